title: The fastest loop that keeps its margins
circuit: |
  Loop gain of a regulator: an integrator with a zero, and two poles
  VT in 0 ac 1
  GEA comp 0 in 0 100u
  RO comp 0 10meg
  RC comp z 10k
  CC z 0 10n
  CP comp 0 20p
  GP out 0 comp 0 2
  RL out 0 5
  CL out 0 10u
  EF x 0 out 0 1
  RF x fb 1k
  CF fb 0 1n
  .ac dec 20 1 100meg
variables:
  RC: { min: 1k, max: 1meg }
  CC: { min: 100p, max: 10n }
maximize: { response: ugf(V(fb)) }
specs:
  - { response: pm(V(fb)), min: 60 }
  - { response: gm(V(fb)), min: 12 }

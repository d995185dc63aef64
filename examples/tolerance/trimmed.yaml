title: A trap with a trimmer
netlist: trap.cir
variables:
  L1: { min: 100n, max: 2u, tolerance: 2% }
  C1: { min: 1p, max: 30p, tolerance: 2%, tune: 10% }
specs:
  - { response: il(S21), at: [100MHz], min: 15 }
  - { response: il(S21), at: [70MHz, 140MHz], max: 0.5 }

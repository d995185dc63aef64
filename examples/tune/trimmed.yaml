# A laser can only raise a resistance. The measurement is synthetic.
#   equiripple tune trimmed.yaml        which resistor to trim, and by how much
#   equiripple tolerance trimmed.yaml   how loose the untrimmed resistors may be
title: A laser-trimmed divider
circuit: |
  Divider
  V1 in 0 ac 1
  R1 in out 1k
  R2 out 0 1k
variables:
  'R*': { tolerance: 5%, tune: 15%, direction: up, fixed: true }
measurements:
  - { at: 0, values: { V(out): 0.48, I(V1): -0.5m } }
specs:
  - { response: mag(V(out)), at: 0, min: 0.499, max: 0.501 }

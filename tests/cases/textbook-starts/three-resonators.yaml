circuit: |
  Capacitively coupled Chebyshev filter, from the textbook formulas
  VP1 n0 0 dc 0 ac 1 portnum 1 z0 50
  CK0 n0 n1 7.1e-12
  L1 n1 0 3e-08
  C1 n1 0 3.196e-11
  CK1 n1 n2 1.769e-12
  L2 n2 0 3e-08
  C2 n2 0 3.662e-11
  CK2 n2 n3 1.769e-12
  L3 n3 0 3e-08
  C3 n3 0 3.196e-11
  CK3 n3 n4 7.1e-12
  VP2 n4 0 dc 0 ac 0 portnum 2 z0 50
variables:
  CK0: { min: 2.37e-13, max: 2.13e-10 }
  L1: { min: 1.00e-09, max: 9.00e-07 }
  C1: { min: 1.07e-12, max: 9.59e-10 }
  CK1: { min: 5.90e-14, max: 5.31e-11 }
  L2: { min: 1.00e-09, max: 9.00e-07 }
  C2: { min: 1.22e-12, max: 1.10e-09 }
  CK2: { min: 5.90e-14, max: 5.31e-11 }
  L3: { min: 1.00e-09, max: 9.00e-07 }
  C3: { min: 1.07e-12, max: 9.59e-10 }
  CK3: { min: 2.37e-13, max: 2.13e-10 }
specs:
  - { response: rl(S11), from: 142.129MHz, to: 147.929MHz, min: 20 }
  - { response: il(S21), from: 123.644MHz, to: 137.931MHz, min: 6 }
  - { response: il(S21), from: 152.431MHz, to: 170.044MHz, min: 6 }

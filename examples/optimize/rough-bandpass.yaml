# Each value is off by up to a factor of two, so at the start the filter passes nothing.
title: A 70 MHz band-pass filter from rough values
circuit: |
  Three resonators
  P1 a 0 port=1 z0=50
  C1 a 0 1.2n
  L1 a 0 10n
  L2 a m 3.5u
  C2 m b 3.9p
  C3 b 0 470p
  L3 b 0 3.9n
  P2 b 0 port=2 z0=50
variables: { 'L*': {}, 'C*': {} }
specs:
  - { response: rl(S11), from: 68.3MHz, to: 71.7MHz, min: 20 }
  - { response: il(S21), from: 50MHz, to: 63MHz, min: 24 }
  - { response: il(S21), from: 78MHz, to: 100MHz, min: 24 }

# The measurement is synthetic: computed from values within these tolerances, with noise.
title: Three trimmers of a 145 MHz band-pass filter
netlist: bandpass.cir
variables:
  'CT*': { tolerance: 10%, tune: 4p }
  CA: { tolerance: 5% }
  CB: { tolerance: 5% }
  CC: { tolerance: 5% }
  CD: { tolerance: 5% }
measurements:
  - { name: built, file: built.s2p }
specs:
  - { response: rl(S11), from: 142MHz, to: 148MHz, min: 16 }
  - { response: il(S21), at: [120MHz, 180MHz], min: 30 }

title: Low-pass filter for 1 GHz
netlist: lowpass.cir
variables:
  'L*': { min: 1n, max: 100n }
  'C*': { min: 0.1p, max: 20p }
specs:
  # With no "points", a limit holds at every frequency of its band.
  - { response: rl(S11), from: 1MHz, to: 1GHz, min: 18 }
  - { response: il(S21), from: 2GHz, to: 4GHz, min: 30 }

title: Low-pass filter with 3% parts
netlist: filter.cir
variables:
  'L*': { min: 1n, max: 100n, tolerance: 3% }
  'C*': { min: 0.5p, max: 20p, tolerance: 0.1p }
specs:
  - { response: rl(S11), from: 10MHz, to: 1GHz, min: 15.5 }
  - { response: il(S21), from: 2GHz, to: 4GHz, min: 30 }

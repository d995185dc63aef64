title: Matching network for a power transistor
netlist: match.cir
variables:
  'L*': { min: 0.3n, max: 20n, tolerance: 10%, distribution: normal }
  'C*': { min: 1p, max: 50p, tolerance: 5%, series: E24 }
  # The load is not ours to choose, but it strays too.
  Rload: { fixed: true, tolerance: 15%, distribution: normal }
specs:
  - { response: rl(S11), from: 850MHz, to: 950MHz, points: 11, min: 19 }

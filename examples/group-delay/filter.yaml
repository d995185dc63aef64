title: Self-equalized cavity filter
netlist: filter.cir
variables:
  n: { min: 0 }
  m12: { min: 0 }
  m23: { min: 0 }
  m34: { min: 0 }
  m25: {}
  m16: {}
specs:
  - { response: rl(S11), from: 3982MHz, to: 4018MHz, min: 20 }
  # The weight makes a nanosecond count as much as 10 dB.
  - { response: gd(S21), from: 3988MHz, to: 4012MHz, min: 32ns, max: 33ns, weight: 1e10 }
  - { response: il(S21), from: 3900MHz, to: 3960MHz, min: 25 }
  - { response: il(S21), from: 4040MHz, to: 4100MHz, min: 25 }

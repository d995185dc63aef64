title: Stepped-impedance low-pass filter for 2 GHz
netlist: filter.cir
variables:
  'l*': { min: 1mm, max: 20mm }
  # The etching limits the thin lines, and the range of the model the wide ones.
  thin: { min: 0.2mm, max: 1mm }
  wide: { min: 3mm, max: 8mm }
specs:
  - { response: rl(S11), from: 10MHz, to: 2GHz, min: 20 }
  - { response: il(S21), from: 10MHz, to: 2GHz, max: 0.8, weight: 10 }
  - { response: il(S21), from: 3.5GHz, to: 6GHz, min: 30 }

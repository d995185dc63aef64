title: A harmonic filter from a catalogue of synthetic inductors
netlist: lowpass.cir
variables:
  'XL*': { choose: { library: inductors.lib, subcircuits: 'SYN_*' } }
  'C*': { min: 1p, max: 10p, series: E12, tolerance: 2% }
  C3: { values: [3.3p, 4.7p, 5.6p, 6.8p] }
specs:
  - { response: rl(S11), from: 850MHz, to: 890MHz, min: 18 }
  - { response: il(S21), from: 1.7GHz, to: 2.7GHz, min: 25 }

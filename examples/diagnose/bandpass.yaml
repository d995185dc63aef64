title: A band-pass filter that failed its test
netlist: bandpass.cir
variables:
  'L*': { tolerance: 5% }
  'C*': { tolerance: 5% }
  R1: { tolerance: 20% }
measurements:
  - { name: unit 7, file: synthetic-unit.s2p }

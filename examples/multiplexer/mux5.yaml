title: 5-channel multiplexer, 20 dB return loss at every frequency of the band
netlist: mux5.cir
variables:
  'XF*.m*': {}
  'XF*.n*': { min: 0 }
  'XW*.len': { min: 0 }
specs:
  - { response: mag(S11), from: 11922MHz, to: 12118MHz, max: 0.1, weight: 100 }
  - { response: 'il(S(2,1))', from: 12084MHz, to: 12116MHz, points: 5, max: 2 }
  - { response: 'il(S(3,1))', from: 12044MHz, to: 12076MHz, points: 5, max: 2 }
  - { response: 'il(S(4,1))', from: 12004MHz, to: 12036MHz, points: 5, max: 2 }
  - { response: 'il(S(5,1))', from: 11964MHz, to: 11996MHz, points: 5, max: 2 }
  - { response: 'il(S(6,1))', from: 11924MHz, to: 11956MHz, points: 5, max: 2 }

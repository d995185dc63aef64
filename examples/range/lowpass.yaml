title: How far may the trap's capacitor stray?
netlist: lowpass.cir
variables:
  C1: { tolerance: 5%, tune: 20% }
specs:
  - { response: rl(S11), from: 1MHz, to: 1GHz, min: 15 }
  - { response: db(S21), from: 1.9GHz, to: 2.1GHz, max: -22 }

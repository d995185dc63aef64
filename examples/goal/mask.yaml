title: A low-pass filter under a sloped mask, with little ripple and small inductors
netlist: lowpass.cir
variables:
  'C*': { min: 1p, max: 300p }
  'L*': { min: 5n, max: 1u }
constraints: [L4 * C3 <= 7.5e-18]
minimize: { response: ripple(db(S21)), from: 1MHz, to: 100MHz }
specs:
  - { name: skirt, response: db(S21), max: [[150MHz, -25], [200MHz, -45], [400MHz, -60]] }
  - { name: inductance, response: L2 + L4 + L6, max: 350nH }

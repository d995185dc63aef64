title: A dipole and its matching network, optimized together
netlist: antenna.cir
blocks:
  dipole: { command: [node, dipole.mjs, '{variables}', '{output}'], output: dipole.s1p }
variables:
  XD.len: { min: 0.7, max: 1.2 }
  XD.gap: { min: 0.15, max: 0.45 }
  'C*': { min: 1p, max: 200p }
  'L*': { min: 5n, max: 500n }
specs:
  - { response: rl(S11), from: 140MHz, to: 150MHz, min: 14 }

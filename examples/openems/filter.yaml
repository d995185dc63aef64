title: A microstrip low-pass filter, finished on openEMS
simulator: { command: [node, solve.mjs, '{variables}', '{output}'], output: filter.s2p }
coarse: coarse.cir
variables:
  stub: { min: 5m, max: 14m }
  spacing: { min: 4m, max: 16m }
specs:
  - { response: rl(S11), from: 2.35GHz, to: 2.45GHz, min: 20 }
  - { response: il(S21), from: 4.5GHz, to: 4.9GHz, min: 32 }

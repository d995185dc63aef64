# equiripple optimize examples/external-command/transformer.yaml
title: A two-section transformer, analysed by another program
simulator: { command: [node, solver.mjs, '{variables}', '{output}'], output: result.s1p }
variables:
  z1: { start: 60, min: 20, max: 250 }
  z2: { start: 100, min: 20, max: 250 }
specs:
  - { response: mag(S11), from: 1.2GHz, to: 2.8GHz, points: 17, max: 0.16 }

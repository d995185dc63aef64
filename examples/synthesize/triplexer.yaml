# Each channel is two lines: a filter to find, and the band that it passes.
title: A manifold multiplexer from a list of channels
netlist: triplexer.cir
synthesize:
  XF1: { form: cavity, order: 4, q: 12000 }
  XF2: { form: cavity, order: 4, q: 12000 }
  XF3: { form: cavity, order: 4, q: 12000 }
variables:
  'XW*.len': { min: 5mm, max: 30mm, tolerance: 20um }
specs:
  - { response: il(S21), from: 12082MHz, to: 12118MHz, max: 1 }
  - { response: il(S31), from: 12022MHz, to: 12058MHz, max: 1 }
  - { response: il(S41), from: 11962MHz, to: 11998MHz, max: 1 }
  - { response: rl(S11), from: 12082MHz, to: 12118MHz, min: 20 }
  - { response: rl(S11), from: 12022MHz, to: 12058MHz, min: 20 }
  - { response: rl(S11), from: 11962MHz, to: 11998MHz, min: 20 }
# The specs ask for no isolation, so a search for more margin would give it away.
optimizer: { stopAt: 0 }

# equiripple optimize examples/ngspice/opamp.yaml
title: The least supply current over temperature and supply
netlist: opamp.cir
simulator: ngspice
states:
  cold-low: { temp: -40, set: { supply: 1.08 } }
  cold-high: { temp: -40, set: { supply: 1.32 } }
  room-low: { temp: 27, set: { supply: 1.08 } }
  room-high: { temp: 27, set: { supply: 1.32 } }
  hot-low: { temp: 125, set: { supply: 1.08 } }
  hot-high: { temp: 125, set: { supply: 1.32 } }
variables:
  'n*': { min: 1, max: 100, step: 1 }
  ccomp: { min: 0.1p, max: 10p, step: 0.1p }
minimize: { response: -op(I(VDD)) }
specs:
  - { name: gain, response: mag(V(out)), at: 1Hz, min: 200 }
  - { response: ugf(V(out)), min: 5MHz }
  - { response: pm(V(out)), min: 60 }

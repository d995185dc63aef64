# equiripple optimize examples/ngspice/driver.yaml --stop-at 0
title: A fast edge that does not ring
netlist: driver.cir
simulator: ngspice
variables:
  wn: { min: 1u, max: 200u }
  RDAMP: { min: 1, max: 200 }
specs:
  - { response: rise(tran(V(out))), max: 0.8ns }
  - { response: overshoot(tran(V(out))), max: 5% }
  - { response: 'settling(tran(V(out)), 2%)', max: 2.5ns }

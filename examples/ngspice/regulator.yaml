# equiripple optimize examples/ngspice/regulator.yaml --stop-at 0
title: A nonlinear regulator, simulated by ngspice
netlist: regulator.cir
simulator: ngspice
variables:
  rfeed: { min: 100, max: 10k }
  rtop: { min: 100, max: 10k }
  cfilter: { min: 1u, max: 47u }
specs:
  # The weights make 50 mV of level, 5 mV of ripple and 5 mA of supply count alike.
  - { response: meas(level), min: 4.95, max: 5.05, weight: 20 }
  - { response: meas(ripple), max: 0.01, weight: 200 }
  - { response: -meas(supply), max: 0.056, weight: 200 }

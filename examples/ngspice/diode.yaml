# equiripple fit examples/ngspice/diode.yaml
title: A diode model from its I-V curve (synthetic data)
netlist: diode.cir
simulator: ngspice
variables:
  saturation: { min: 1p, max: 1u }
  emission: { min: 1, max: 3 }
  series: { min: 0.01, max: 10 }
measurements:
  - { file: diode.csv, columns: { Current: -dc(I(VD)) } }
optimizer: { norm: l2 }

title: A patch antenna for 2.45 GHz, on a stand-in solver
plugins: [equiripple-plugin-example]
simulator: { patch: { permittivity: 4.4, height: 1.6m } }
variables:
  length: { start: 25m, min: 10m, max: 60m }
  width: { start: 30m, min: 10m, max: 60m }
specs:
  - { response: meas(f0), min: 2.44GHz, max: 2.46GHz }
  - { response: meas(aspect), min: 1.2, max: 1.4 }

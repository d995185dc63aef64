title: Low-noise amplifier for 2.4 GHz, with a synthetic transistor
netlist: amplifier.cir
variables:
  'X*.len': { min: 0.2mm, max: 25mm }
  'XC*.c': { min: 0.5pF, max: 10pF }
  RSHUNT: { min: 1, max: 300 }
specs:
  # The weights make a tenth of a dB of noise count as much as a dB of gain or match.
  - { response: db(S21), from: 2.35GHz, to: 2.5GHz, min: 15 }
  - { response: rl(S11), from: 2.35GHz, to: 2.5GHz, min: 12 }
  - { response: rl(S22), from: 2.35GHz, to: 2.5GHz, min: 12 }
  - { response: NF, from: 2.35GHz, to: 2.5GHz, max: 0.6, weight: 10 }
  # Stable with any passive source and load, wherever there are data.
  - { response: mu, from: 0.5GHz, to: 10GHz, min: 1.02, weight: 20 }

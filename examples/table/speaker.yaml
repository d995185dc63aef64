title: A loudspeaker's impedance, from a table
circuit: |
  P1 in 0 port=1 z0=8
  Re in a 8
  Le a b 1m
  Rm b 0 20
  Lm b 0 20m
  Cm b 0 500u
variables: { Re: {}, Le: {}, Rm: {}, Lm: {}, Cm: {} }
measurements:
  - file: speaker.csv
    columns: { Impedance: mag(Zin(1)), Phase: phase(Zin(1)) }

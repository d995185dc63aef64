title: A common-mode choke
circuit: |
  .param l=20n
  P1 inp 0 port=1
  P2 inn 0 port=2
  P3 outp 0 port=3
  P4 outn 0 port=4
  L1 inp outp {l}
  L2 inn outn {l}
  K1 L1 L2 0.95
pairs: [[1, 2], [3, 4]]
variables:
  l: { min: 1n, max: 1u }
specs:
  - { response: db(Sdd21), from: 10MHz, to: 500MHz, min: -0.5 }
  - { response: db(Scc21), from: 800MHz, to: 2GHz, max: -10 }

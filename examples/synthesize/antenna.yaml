title: The most power into a whip, in free space and in the hand
circuit: |
  A whip behind a network that is still to be found
  VP1 in 0 dc 0 ac 1 portnum 1 z0 50
  XM in feed unknown
  XA feed touchstone file=synthetic-whip.s1p
  .end
states:
  free: {}
  hand: { set: { XA.file: synthetic-whip-in-hand.s1p } }
synthesize:
  XM:
    form: match
    parts: 3
    inductors: { min: 1n, max: 220n, q: 60, f0: 450MHz, series: E12, tolerance: 2% }
    capacitors: { min: 0.5p, max: 100p, q: 300, f0: 450MHz, series: E24, tolerance: 2% }
maximize: { response: Gt(XA), from: 430MHz, to: 440MHz }
specs:
  - { response: vswr(S11), from: 430MHz, to: 440MHz, max: 3 }

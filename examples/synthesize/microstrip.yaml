title: A low-pass filter of stubs on FR-4
circuit: |
  A filter that is still to be found
  VP1 in 0 dc 0 ac 1 portnum 1 z0 50
  XF in out unknown
  VP2 out 0 dc 0 ac 0 portnum 2 z0 50
  .end
synthesize:
  XF:
    form: stubs
    board: { h: 0.8mm, er: 4.4, t: 35um, tand: 0.02, rho: 1.72e-8 }
    smallestFeature: 0.2mm
    lines: { min: 30, max: 115 }
specs:
  - { response: rl(S11), from: 10MHz, to: 1.3GHz, min: 16 }
  - { response: il(S21), from: 2.4GHz, to: 3.9GHz, min: 30 }

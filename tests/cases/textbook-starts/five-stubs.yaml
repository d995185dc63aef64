circuit: |
  Quarter-wave shorted stubs between quarter-wave lines
  VP1 n1 0 dc 0 ac 1 portnum 1 z0 50
  .param zs1=50
  .param ds1=90
  Xs1 n1 0 tline z0={zs1} deg={ds1} f0=2e9
  .param zt1=50
  .param dt1=90
  Xt1 n1 n2 tline z0={zt1} deg={dt1} f0=2e9
  .param zs2=25
  .param ds2=90
  Xs2 n2 0 tline z0={zs2} deg={ds2} f0=2e9
  .param zt2=50
  .param dt2=90
  Xt2 n2 n3 tline z0={zt2} deg={dt2} f0=2e9
  .param zs3=25
  .param ds3=90
  Xs3 n3 0 tline z0={zs3} deg={ds3} f0=2e9
  .param zt3=50
  .param dt3=90
  Xt3 n3 n4 tline z0={zt3} deg={dt3} f0=2e9
  .param zs4=25
  .param ds4=90
  Xs4 n4 0 tline z0={zs4} deg={ds4} f0=2e9
  .param zt4=50
  .param dt4=90
  Xt4 n4 n5 tline z0={zt4} deg={dt4} f0=2e9
  .param zs5=50
  .param ds5=90
  Xs5 n5 0 tline z0={zs5} deg={ds5} f0=2e9
  VP2 n5 0 dc 0 ac 0 portnum 2 z0 50
variables:
  zs1: { min: 10, max: 200 }
  ds1: { min: 5, max: 180 }
  zt1: { min: 10, max: 200 }
  dt1: { min: 5, max: 180 }
  zs2: { min: 10, max: 200 }
  ds2: { min: 5, max: 180 }
  zt2: { min: 10, max: 200 }
  dt2: { min: 5, max: 180 }
  zs3: { min: 10, max: 200 }
  ds3: { min: 5, max: 180 }
  zt3: { min: 10, max: 200 }
  dt3: { min: 5, max: 180 }
  zs4: { min: 10, max: 200 }
  ds4: { min: 5, max: 180 }
  zt4: { min: 10, max: 200 }
  dt4: { min: 5, max: 180 }
  zs5: { min: 10, max: 200 }
  ds5: { min: 5, max: 180 }
specs:
  - { response: rl(S11), from: 1600MHz, to: 2400MHz, min: 20 }
  - { response: il(S21), from: 200MHz, to: 1000MHz, min: 34 }
  - { response: il(S21), from: 3000MHz, to: 3800MHz, min: 34 }

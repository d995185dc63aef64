# The most power into the antenna, over the band. Its data are synthetic.
netlist: match.cir
variables:
  C1: { min: 0.2p, max: 20p }
  X1.l: { min: 1n, max: 30n }
maximize: { response: Gt(XA), from: 860MHz, to: 930MHz }

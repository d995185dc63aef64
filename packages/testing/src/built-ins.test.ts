import { builtInPlugins } from '@equiripple/preset';
import { test } from 'vitest';
import { elementChecks, optimizerChecks, type ElementSample } from './index.js';

const PORTS = 'Bench\nP1 a 0 port=1 z0=50\nP2 b 0 port=2 z0=50\n';
const PAD = '# GHz S RI R 50\n0 0 0 0.5 0 0.5 0 0 0\n4 0.1 0 0 -0.5 0 -0.5 0.1 0\n';
const stack = { er: 4.4, h: 0.8e-3, t: 35e-6 };
const losses = { tand: 0.02, rho: 1.7e-8, rough: 1e-6, fref: 2e9 };
const intrinsic = { gm: 0.05, tau: 3e-12, cgs: 3e-13, ri: 2, cdg: 3e-14, cds: 8e-14, rds: 250 };

const samples: Record<string, [Record<string, number>, ElementSample?]> = {
  tline: [{ z0: 70, deg: 180, f0: 3e9, loss: 0.3, dloss: 0.2 }],
  rlgc_line: [{ r: 5, l: 3e-7, g: 1e-3, c: 1e-10, len: 0.2 }],
  coupled_tline: [{ ze: 80, zo: 40, deg: 180, f0: 3e9 }],
  transformer: [{ n: 1.7 }],
  inverter: [{ k: 30 }],
  gyrator: [{ r: 30 }],
  attenuator: [{ loss: 3, z0: 75 }],
  circulator: [{ loss: 0.5, z0: 60 }],
  microstrip: [{ w: 1e-3, len: 0.02, ...stack, ...losses }],
  microstrip_open: [{ w: 1e-3, ...stack }],
  microstrip_step: [{ w1: 0.5e-3, w2: 4e-3, ...stack }],
  microstrip_tee: [{ w1: 1.5e-3, w2: 1e-3, w3: 2e-3, ...stack }],
  microstrip_via: [{ d: 0.4e-3, h: 0.8e-3, t: 2e-5, rho: 1.7e-8 }],
  coupled_microstrip: [{ w: 1e-3, gap: 0.3e-3, len: 0.02, ...stack, ...losses }],
  stripline: [{ w: 0.5e-3, len: 0.02, ...stack, ...losses }],
  coax: [{ din: 1e-3, dout: 3e-3, len: 0.1, er: 2.1, ...losses }],
  waveguide: [{ width: 0.07, len: 0.03, z0: 40 }],
  series_junction: [{ ba: -0.007, bc: 0.002 }],
  parallel_junction: [{ xa: 5, xc: -20 }],
  cavity_filter: [
    { f0: 3e9, bw: 3e8, q: 900, n1: 0.15, n2: 0.13, m1_2: 0.9, m3_2: 0.8, m1_3: 0.1, m2_2: 0.1 },
    { settings: { order: 3 }, omit: ['m2_1', 'm2_3', 'm3_1'] },
  ],
  inductor_q: [{ l: 5e-9, q: 40, f0: 1e9, srf: 6e9, rdc: 0.1 }],
  capacitor_q: [{ c: 2e-12, q: 200, f0: 1e9, srf: 3e9 }],
  opamp: [{ gain: 100, gbw: 5e9, rin: 1e4, rout: 20 }],
  fet: [{ ...intrinsic, rg: 3, rd: 2, rs: 1, lg: 1e-10, ld: 2e-10, ls: 3e-11 }],
  coupling: [{}, { netlist: `${PORTS}L1 a 0 5n\nL2 b 0 8n\nK1 L1 L2 0.5` }],
  cccs: [{}, { netlist: `${PORTS}V1 a c 0\nR1 c 0 20\nF1 b 0 V1 2` }],
  ccvs: [{}, { netlist: `${PORTS}V1 a c 0\nR1 c 0 20\nH1 b 0 V1 2` }],
  touchstone: [
    {},
    { netlist: `${PORTS}X1 a b touchstone file=pad.s2p`, files: { 'pad.s2p': PAD } },
  ],
};

const checks = builtInPlugins.flatMap(({ elements = [], optimizers = [] }) => [
  ...elements.flatMap((element) => {
    // It holds a place for synthesis, and has no model to check.
    if (element.name === 'unknown') return [];
    const [values, rest] = samples[element.name] ?? [];
    return elementChecks(element, { values, ...rest });
  }),
  ...optimizers.flatMap((factory) =>
    optimizerChecks(factory, factory.name === 'biquadratic' ? { maxVariables: 1 } : {}),
  ),
]);
for (const { name, run } of checks) test(name, run);

// Derivatives, 0 Hz, reciprocity and passivity are checked for every part by @equiripple/testing.
import { test } from 'vitest';
import { bench, expectNear } from './bench.fixture.js';

test.each(['microstrip', 'coupled_microstrip', 'stripline'])(
  'a lossless %s in air is a plain delay',
  async (name) => {
    const gap: Record<string, number> = name === 'coupled_microstrip' ? { gap: 1e-3 } : {};
    const { s } = bench(name, { w: 1e-3, h: 1e-3, er: 1, len: 0.299792458, ...gap });
    expectNear(await s(2, 1, 5e8), -1);
  },
);

import { seededRandom } from '@equiripple/core';
import { finalCheck } from '@equiripple/project';
import { expect, test } from 'vitest';
import { openText } from '#support/projects';
import { traceBand } from './band-search.js';

const PORTS = 'Trap\nP1 in 0 port=1\nP2 out 0 port=2';

async function checked(circuit, spec, files = {}, engine = 'auto') {
  const project = openText(
    { 'd.yaml': `netlist: c.cir\nspecs: [${spec}]`, 'c.cir': circuit, ...files },
    { engine },
  );
  return finalCheck(project, new Float64Array());
}

test.each(['nodal', 'cascade'])('%s finds a trap of any Q, however shallow', async (engine) => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 25; trial++) {
    const [f0, q, r] = [1e6 * 100 ** random(), 30 * (1e7 / 30) ** random(), 10 * 1e4 ** random()];
    const w = 2 * Math.PI * f0;
    const { specs } = await checked(
      `${PORTS}\nR1 in out 10\nL1 out a ${(q * r) / w}\nC1 a b ${1 / (w * q * r)}\nR2 b 0 ${r}`,
      '{ response: il(S21), from: 1MHz, to: 100MHz, max: 1 }',
      {},
      engine,
    );
    // At resonance the trap is its resistance alone.
    const load = 1 / (1 / 50 + 1 / r);
    expect(specs[0].worst).toBeCloseTo(-20 * Math.log10((2 * load) / (60 + load)), 6);
    expect(specs[0].resolution).toBeUndefined();
  }
});

test('a resonator that is one formula is found too', async () => {
  const w = 2 * Math.PI * 12.3456e6;
  const { specs } = await checked(
    `${PORTS}\nR1 in out 10\nG1 out 0 laplace {V(out)} = {1e-3 / (1 + 1e7 * (s / ${w} + ${w} / s))}`,
    '{ response: il(S21), from: 1MHz, to: 100MHz, max: 1 }',
  );
  const load = 1 / (1 / 50 + 1e-3);
  expect(specs[0].worst).toBeCloseTo(-20 * Math.log10((2 * load) / (60 + load)), 6);
});

test('a zero beside the band, which no pole is near, makes a spike in the group delay', async () => {
  const [l, c, r] = [1e-6, 1e-10, 1e-5];
  const { specs } = await checked(
    `${PORTS}\nR1 in out 10\nL1 out a ${l}\nC1 a b ${c}\nR2 b 0 ${r}`,
    '{ response: gd(S21), from: 1MHz, to: 100MHz, min: -1us }',
  );
  expect(specs[0].worst / ((-2 * l) / r)).toBeCloseTo(1, 3);
});

test('a spur at one frequency of measured data is found', async () => {
  const rows = Array.from({ length: 5001 }, (_, k) => `${1000 + k} ${k === 3217 ? 0.5 : 0.1} 0`);
  const { specs } = await checked(
    'Data\nP1 in 0 port=1\nX1 in touchstone file=a.s1p',
    '{ response: mag(S11), from: 1GHz, to: 6GHz, max: 0.2 }',
    { 'a.s1p': `# MHz S RI R 50\n${rows.join('\n')}\n` },
  );
  expect(specs[0].worst).toBeCloseTo(0.5, 9);
});

test('a voltage that nothing drives is refused, and one that no source reaches gets a warning', async () => {
  const spec = '{ response: mag(V(out)), from: 1kHz, to: 1MHz, max: 0.1 }';
  await expect(checked('RC\nV1 in 0 dc 5\nR1 in out 1k\nC1 out 0 1n', spec)).rejects.toThrow(
    'Nothing drives the circuit',
  );
  const { warnings } = await checked('RC\nV1 in 0 ac 1\nR0 in 0 1\nR1 0 out 1k\nC1 out 0 1n', spec);
  expect(warnings[0].message).toContain('reads exactly nothing');
});

test('rounding error in a multiple null is not followed', async () => {
  const { network, requirements } = openText({
    'd.yaml': 'netlist: c.cir\nspecs: [{ response: il(S21), from: 9MHz, to: 11MHz, min: 40 }]',
    'c.cir': `${PORTS}
L1 in a 2u\nC1 a 0 128p\nL2 in n 0.4u\nC2 in n 640p\nL3 n b 1u\nC3 b 0 256p
L4 n out 0.2u\nC4 n out 1280p\nL5 out c 4u\nC5 c 0 64p`,
  });
  const [{ response, band }] = requirements;
  const { samples } = await traceBand(network, response, band, new Float64Array());
  expect(samples.length).toBeLessThan(2000);
});

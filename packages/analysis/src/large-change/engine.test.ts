import { openCase, openText } from '#support/projects';
import {
  seededRandom,
  type Circuit,
  type ComplexArray,
  type Probe,
  type Quantity,
  type Sweep,
} from '@equiripple/core';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { modelCircuit } from '../circuit/models.js';
import { nodalEngine } from '../nodal/engine.js';
import { largeChangeEngine } from './engine.js';

/** The values that the large-change engine has left to full analyses. */
const full = vi.hoisted(() => ({ values: 0 }));
vi.mock(import('../nodal/engine.js'), async (original) => {
  const nodal = await original();
  const createNetwork: typeof nodal.createNetwork = (model) => {
    const network = nodal.createNetwork(model);
    const sweep: typeof network.sweep = (probes, by) => {
      const real = network.sweep(probes, by);
      return {
        analyze(values, request) {
          for (const { frequencies } of probes) full.values += frequencies.length;
          return real.analyze(values, request);
        },
      };
    };
    return { ...network, sweep };
  };
  return { ...nodal, createNetwork };
});

const circuitOf = async (lines: string[]) =>
  (await openText({ 'test.cir': ['title', ...lines].join('\n') })).netlist?.circuit as Circuit;
const S = (row: number, column: number): Quantity => ({ kind: 'S', row, column });
const V = (a: string, b = '0'): Quantity => ({ kind: 'V', nodes: [a, b] });
const probesOf = (frequencies: number[], ...quantities: Quantity[]): Probe[] =>
  quantities.map((quantity) => ({ quantity, frequencies: Float64Array.from(frequencies) }));

/** A function that compares the engines at a point, and gives the count of values that were not updates. */
async function comparison(circuit: Circuit, variables: string[], probes: Probe[], by?: number[]) {
  const [updated, direct]: Sweep[] = [largeChangeEngine, nodalEngine].map((engine) =>
    engine.prepare(circuit, variables).sweep(probes, by),
  );
  const { nominal } = modelCircuit(circuit, variables);
  for (let k = 0; k < 3 + variables.length; k++) await updated.analyze(nominal);
  const columns = by ?? [...variables.keys()];

  return async (factors: number[], derivatives = true) => {
    const point = nominal.map((value, v) => value * factors[v]);
    full.values = 0;
    const actual = await updated.analyze(point, { derivatives });
    const expected = await direct.analyze(point, { derivatives });
    expect(actual.failure).toBe(expected.failure);
    expected.readings.forEach((reading, p) => {
      const size = (k: number) => Math.hypot(reading.re[k], reading.im[k]);
      expectClose(actual.readings[p], reading, size);
      expect(actual.readings[p].gradient !== undefined).toBe(derivatives);
      const { gradient } = reading;
      if (!gradient) return;
      const floor = (at: number) =>
        size(Math.floor(at / columns.length)) / Math.abs(point[columns[at % columns.length]]);
      expectClose(actual.readings[p].gradient as ComplexArray, gradient, floor);
    });
    return full.values;
  };
}

function expectClose(actual: ComplexArray, expected: ComplexArray, floor: (at: number) => number) {
  expect(actual.re).toHaveLength(expected.re.length);
  const wrong = [...expected.re.keys()].filter((at) => {
    if (Number.isNaN(expected.re[at])) return !Number.isNaN(actual.re[at]);
    const error = Math.hypot(actual.re[at] - expected.re[at], actual.im[at] - expected.im[at]);
    return !(error <= 1e-8 * (Math.hypot(expected.re[at], expected.im[at]) + (floor(at) || 0)));
  });
  expect(wrong.map((at) => actual.re[at])).toEqual(wrong.map((at) => expected.re[at]));
  expect(wrong).toEqual([]);
}

/** A ring of resistors with parts of many kinds thrown across it, and some of their parameters. */
function randomCircuit(random: () => number) {
  const NODES = 9;
  const around = (value: number) => value * 4 ** (random() - 0.5);
  const pair = () => {
    const a = Math.floor(NODES * random());
    const b = (a + 1 + Math.floor((NODES - 1) * random())) % NODES;
    return `${a} ${b}`;
  };
  const parts = [
    (k: number) => [`R${k} ${pair()} {shared * ${around(1)}}`, 'shared'],
    (k: number) => [`R${k} ${pair()} ${around(80)}`, `r${k}.value`],
    (k: number) => [`C${k} ${pair()} ${around(2e-12)}`, `c${k}.value`],
    (k: number) => [`L${k} ${pair()} ${around(1e-8)}`, `l${k}.value`],
    (k: number) => [`G${k} ${pair()} ${pair()} ${around(3e-3)}`, `g${k}.value`],
    (k: number) => [`E${k} e${k} 0 ${pair()} ${around(0.5)}\nRE${k} e${k} 4 200`, `e${k}.value`],
    (k: number) => [`X${k} ${pair()} tline z0=${around(50)} deg=${around(40)} f0=1g`, `x${k}.deg`],
    (k: number) => [
      `X${k} ${pair()} 0 fet gm=5m tau=3p cgs=1p cds=.1p cdg=.1p rds=250 ri=2 rg=3`,
      `x${k}.cgs`,
    ],
  ];
  const thrown = Array.from({ length: 12 }, (_, k) =>
    parts[Math.floor(parts.length * random())](k),
  );
  const ring = Array.from(
    { length: NODES },
    (_, k) => `RR${k} ${k} ${(k + 1) % NODES} ${around(60)}`,
  );
  const ports = ['VP1 2 0 ac 1 portnum 1 z0 50', 'VP2 6 0 ac 0 portnum 2 z0 75'];
  return {
    lines: ['.param shared=70', ...ports, ...ring, ...thrown.map(([line]) => line)],
    variables: [...new Set(thrown.slice(0, 1 + Math.floor(6 * random())).map(([, key]) => key))],
  };
}

describe('the large-change engine', () => {
  it('agrees with the nodal engine on random circuits, in values and gradients, by updates', async () => {
    let [fallbacks, values] = [0, 0];
    await fc.assert(
      fc.asyncProperty(fc.integer(), async (seed) => {
        const random = seededRandom(seed);
        const { lines, variables } = randomCircuit(random);
        const probes = [
          ...probesOf([2e9, 1e8, 7e8, 1e8], S(1, 1), S(2, 1), V('3', '7'), {
            kind: 'I',
            element: 'rr4',
          }),
          ...probesOf(
            [3e8, 7e8],
            S(1, 2),
            { kind: 'Z', row: 2, column: 1 },
            { kind: 'Y', row: 1, column: 1 },
          ),
        ];
        const by = random() < 0.5 ? undefined : [variables.length - 1];
        const compare = await comparison(await circuitOf(lines), variables, probes, by);
        for (const derivatives of [false, true]) {
          const factors = variables.map(
            () => [1, 1 + 1e-9, 0.5, 1.3, 20][Math.floor(5 * random())],
          );
          fallbacks += await compare(factors, derivatives);
          values += 22;
        }
      }),
      { seed: 1, numRuns: 25 },
    );
    expect(fallbacks).toBeLessThan(0.02 * values);
  });

  const divider = ['V1 in 0 ac 1', 'R1 in out 1k', 'R2 out 0 1k', 'C1 out 0 1n'];

  it('factors afresh where an update would lose its digits', async () => {
    const probes = probesOf([1e3, 1e4], V('out'));
    const compare = await comparison(await circuitOf(divider), ['r1.value', 'r2.value'], probes);
    expect(await compare([3, 0.2])).toBe(0);
    // The output all but vanishes, as the difference of two values near 0.5.
    expect(await compare([1e12, 1], false)).toBe(2);
    expect(await compare([1, 1e-12], false)).toBe(2);
    // Here the value is sound, but its derivative by R2 is not.
    expect([await compare([1, 1e9], false), await compare([1, 1e9])]).toEqual([0, 2]);
  });

  it('factors afresh at the one frequency where the nominal circuit is singular', async () => {
    const lines = ['V1 in 0 ac 1', 'C1 in out 1n', 'C2 out 0 2n', 'R1 in 0 50'];
    const compare = await comparison(
      await circuitOf(lines),
      ['c1.value'],
      probesOf([0, 1e3, 1e6], V('out')),
    );
    expect(await compare([3])).toBe(1);
  });

  it('reports a point where the circuit is singular as the nodal engine does', async () => {
    const lines = ['I1 0 out ac 1', 'R1 out 0 2', 'G1 out 0 out 0 0.5'];
    const compare = await comparison(
      await circuitOf(lines),
      ['g1.value'],
      probesOf([1e3], V('out')),
    );
    expect(await compare([-1])).toBe(1);
  });

  it('leaves to the nodal engine the probes that it cannot serve', async () => {
    const lines = [
      'VP1 a 0 ac 1 portnum 1 z0 50',
      'P2 b 0 port=2 z0={load}',
      '.param load=60',
      'R1 a b 20',
      'C1 b 0 1p',
    ];
    const probes = [
      ...probesOf(
        [1e9],
        S(2, 1),
        S(1, 1),
        { kind: 'I', element: 'c1' },
        { kind: 'noiseFactor', output: 2, input: 1 },
      ),
      { ...probesOf([1e9], S(1, 1))[0], slope: true },
    ];
    const compare = await comparison(await circuitOf(lines), ['load', 'c1.value'], probes);
    expect(await compare([1.5, 2])).toBe(4);
  });

  it('takes a variable that changes nothing', async () => {
    const circuit = await circuitOf([...divider, '.param idle=1']);
    const compare = await comparison(circuit, ['idle'], probesOf([1e3], V('out')));
    expect(await compare([2])).toBe(0);
  });

  it('prepares nothing for a sweep that is read once, or that is too long to keep', async () => {
    const network = largeChangeEngine.prepare(await circuitOf(divider), ['r1.value', 'r2.value']);
    const fullValues = async (points: number, analyses: number) => {
      const sweep = network.sweep(
        probesOf(
          Array.from({ length: points }, (_, k) => 1 + k),
          V('out'),
        ),
      );
      for (let k = 0; k < analyses; k++) {
        full.values = 0;
        await sweep.analyze(Float64Array.of(2e3, 3e3));
      }
      return full.values;
    };
    expect([await fullValues(50, 1), await fullValues(50, 5)]).toEqual([50, 0]);
    expect(await fullValues(230_000, 5)).toBe(230_000);
  });
});

describe('its assessment', () => {
  const isCheaper = (circuit: Circuit, variables: string[]) => {
    const [ours, theirs] = [largeChangeEngine, nodalEngine].map((engine) =>
      engine.assess(circuit, variables),
    );
    return 'cost' in ours && 'cost' in theirs && ours.cost < theirs.cost;
  };

  it('wins only when few parts of a large circuit vary', async () => {
    const mesh = (await openCase('speed/mesh-30.cir')).netlist?.circuit as Circuit;
    const capacitors = (count: number) =>
      Array.from({ length: count }, (_, k) => `c${k % 29}_${Math.floor(k / 29)}.value`);
    expect([0, 1, 5, 60, 200].map((count) => isCheaper(mesh, capacitors(count)))).toEqual([
      false,
      true,
      true,
      false,
      false,
    ]);
    const small = await circuitOf(['V1 in 0 ac 1', 'R1 in out 1k', 'C1 out 0 1n']);
    expect(isCheaper(small, ['r1.value'])).toBe(false);
  });

  it('counts the parts behind one parameter', async () => {
    const rungs = Array.from({ length: 100 }, (_, k) => [
      `R${k} n${k} n${k + 1} 5`,
      `C${k} n${k + 1} 0 {c}`,
    ]);
    const ladder = await circuitOf(['.param c=1p', 'V1 n0 0 ac 1', ...rungs.flat()]);
    expect(largeChangeEngine.assess(ladder, ['c'])).toEqual({
      obstacle: expect.stringMatching(/change 100 equations/),
    });
  });
});

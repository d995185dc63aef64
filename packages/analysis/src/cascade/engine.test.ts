import type { Analysis, ComplexArray, Probe, Reading } from '@equiripple/core';
import { createEquiripple, memoryFiles, openProject } from '@equiripple/preset';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { modelCircuit } from '../circuit/models.js';
import { F, I, PORTS, prepare, probe, S, V, Y, Z } from '../netlists.fixture.js';
import { nodalEngine } from '../nodal/engine.js';
import { randomCascade, skewJunction } from './cascades.fixture.js';
import { cascadeEngine } from './engine.js';
import type { Equivalent } from './equivalents.js';

// The engines would agree trivially if one left its work to the other, so all that it hands over is noted.
const handedOver = vi.hoisted((): number[] => []);
vi.mock(import('../nodal/engine.js'), async (original) => {
  const nodal = await original();
  const createNetwork: typeof nodal.createNetwork = (model) => {
    const network = nodal.createNetwork(model);
    return {
      ...network,
      sweep(probes, by) {
        handedOver.push(...probes.flatMap(({ frequencies }) => [...frequencies]));
        return network.sweep(probes, by);
      },
    };
  };
  return { ...nodal, createNetwork };
});
beforeEach(() => void handedOver.splice(0));

function circuitOf(lines: string) {
  const files = memoryFiles({ 'test.cir': `Test\n${lines}\n` });
  const plugins = [{ name: 'test', elements: [skewJunction] }];
  return openProject(createEquiripple({ files, plugins }), 'test.cir').netlist!.circuit;
}

function expectClose(
  actual: ComplexArray,
  expected: ComplexArray,
  scales?: Float64Array,
  floor = 0,
) {
  const scaled = (k: number, re: number, im: number) =>
    Math.hypot(re, im) * Math.abs(scales?.[k % scales.length] ?? 1);
  expect([...actual.re].map(Number.isNaN)).toEqual([...expected.re].map(Number.isNaN));
  const largest = (sizes: Float64Array) =>
    sizes.reduce((most, size) => Math.max(most, size || 0), 0);
  const size = largest(expected.re.map((re, k) => scaled(k, re, expected.im[k])));
  const error = largest(
    expected.re.map((re, k) => scaled(k, re - actual.re[k], expected.im[k] - actual.im[k])),
  );
  expect(error).toBeLessThanOrEqual(1e-8 * size + floor);
}

/** Holds the engine to the nodal one, away from the netlist's values if `shift` is given. */
function compare(
  text: string,
  variables: string[],
  probes: Probe[],
  { shift = 1, floor = 1e-11, by = [...variables.keys()] } = {},
) {
  const circuit = circuitOf(text);
  const point = modelCircuit(circuit, variables).nominal.map((value) => value * shift);
  const scales = Float64Array.from(by, (v) => point[v]);
  const [actual, expected] = [cascadeEngine, nodalEngine].map(
    (engine) =>
      engine
        .prepare(circuit, variables)
        .sweep(probes, by)
        .analyze(point, { derivatives: true }) as Analysis,
  );
  expect(actual.failure).toBe(expected.failure);
  expected.readings.forEach((reading, k) => {
    const least = probes[k].slope ? floor / Math.max(1, ...probes[k].frequencies) : floor;
    expectClose(actual.readings[k], reading, undefined, least);
    expectClose(actual.readings[k].gradient!, reading.gradient!, scales, least);
  });
  return actual;
}

const withSlopes = (probes: Probe[]) => [
  ...probes,
  ...probes.map((one) => ({ ...one, slope: true })),
];

describe('beside the nodal engine', () => {
  test.each(Array.from({ length: 40 }, (_, seed) => seed))('random cascade %i', (seed) => {
    const { text, nodes, variables, ports } = randomCascade(seed);
    const band = [1.3e9, 4e8, 7e8, 1e9, 4e8, 2e9, 9e8, 1.1e9, 1.6e9, 5e8, 1.2e9];
    const some = [...new Set([1, Math.ceil(ports / 2), ports])];
    const probes = [
      ...some.flatMap((row) => some.map((column) => probe(S(row, column), band.slice(row % 4)))),
      probe(V(nodes.at(-1)!), band),
      probe(V(nodes[1], nodes[0]), [8e8]),
    ];
    compare(text, variables, withSlopes(probes), { shift: 1.03 });
    expect(handedOver).toEqual([]);
  });

  test('gradients by some variables, in any order', () => {
    const { text, variables } = randomCascade(3);
    compare(text, variables, withSlopes([probe(S(1, 1), [1e9, 2e9])]), { by: [3, 1] });
  });

  // At 1/2π Hz the reactances cancel exactly.
  const resonance = 1 / (2 * Math.PI);
  test.each([
    ['a trap in the line', 'L1 in out 1\nC1 in out 1', resonance],
    ['a trap across the line', 'R1 in out 1\nL1 in a 1\nC1 a 0 1', resonance],
    [
      'an open branch of a series junction',
      'X1 in out a series_junction\nL1 a 0 1\nC1 a 0 1',
      resonance,
    ],
  ])('%s has no chain matrix, but a transmission of zero with its derivatives', (_, text, f) => {
    const probes = withSlopes([S(2, 1), S(1, 1), S(2, 2)].map((quantity) => probe(quantity, [f])));
    const [{ re, im }] = compare(`${PORTS}\n${text}`, ['l1.value', 'c1.value'], probes).readings;
    expect(Math.hypot(re[0], im[0])).toBeLessThan(1e-14);
    expect(handedOver).toEqual([]);
  });

  test('a lossless filter at its centre, where every diagonal entry is zero', () => {
    const filter =
      'X1 in out cavity_filter order=3 f0=1g bw=10meg n1=0.14 n2=0.14 m1_2=0.9 m2_3=0.9';
    compare(`${PORTS}\n${filter}`, ['x1.m1_2', 'x1.m2_2'], withSlopes([probe(S(2, 1), [1e9])]));
    expect(handedOver).toEqual([]);
  });

  test('3,000 sections, whose chain matrix would overflow, keep the digits of a deep stop band', () => {
    const sections = Array.from(
      { length: 3000 },
      (_, k) => `L${k} n${k} n${k + 1} 2.5n\nC${k} n${k + 1} 0 1p`,
    );
    const text = [PORTS, 'R1 in n0 1', ...sections, 'R2 n3000 out 1'].join('\n');
    const probes = [probe(S(1, 1), [1e9, 1e11]), probe(S(2, 1), [6.38e9])];
    const { readings } = compare(text, ['l0.value', 'c2999.value'], probes, { floor: 0 });
    expect(Math.hypot(readings[1].re[0], readings[1].im[0])).toBeLessThan(1e-150);
    expect(handedOver).toEqual([]);
  }, 30_000);
});

describe('what it hands to the nodal engine', () => {
  const blocked = `${PORTS}\nC1 in a 1p\nC2 a out 2p`;

  test('the limit at a frequency where a node floats, and that frequency alone', () => {
    const { readings } = compare(blocked, ['c1.value'], [probe(V('a'), [1e9, 0, 2e9])]);
    expect(readings[0].re[1]).toBeCloseTo(1 / 3, 12);
    expect(handedOver).toEqual([0]);
  });

  test.each([188, 189, 190])(
    '0 Hz, where rounding may hide a floating node: random cascade %i',
    (seed) => {
      const { text, nodes, variables } = randomCascade(seed);
      compare(text, variables, withSlopes([probe(V(nodes.at(-1)!), [1e9, 0, 0])]));
      expect(handedOver).toEqual([0, 0, 0, 0]);
    },
  );

  test('a frequency at which a resonance is trapped, and its value is 0/0', () => {
    const text = `${PORTS}\nR1 in out 1\nL1 in a 1\nC1 a 0 1\nL2 in b 1\nC2 b 0 1`;
    compare(text, ['r1.value'], [probe(S(1, 1), [0.1, 1 / (2 * Math.PI)])]);
    expect(handedOver).toEqual([1 / (2 * Math.PI)]);
  });

  test('a failure, with its explanation', () => {
    const text = 'I1 0 a dc 0 ac 1\nR1 a b 1\nC1 b 0 1p';
    expect(compare(text, [], [probe(V('a'), [1e6, 0])]).failure).toMatch(
      /V\(a\) has no value at 0 ?Hz/,
    );
  });

  test('other quantities, in their places among its own', () => {
    const quantities = [
      Y(1, 2),
      S(2, 1),
      Z(1, 1),
      I('r1'),
      V('a'),
      F,
      { kind: 'reference', port: 2 } as const,
    ];
    compare(
      `${blocked}\nR1 a 0 80`,
      ['r1.value'],
      quantities.map((quantity) => probe(quantity, [1e9])),
    );
    expect(handedOver).toHaveLength(4);
  });

  test('a filter with every coupling, which auto then keeps from it', () => {
    const couplings = Array.from({ length: 256 }, (_, k) => [1 + (k >> 4), 1 + (k & 15)])
      .filter(([i, k]) => i < k)
      .map(([i, k]) => `m${i}_${k}=${Math.sin(i * k).toFixed(3)}`);
    const text = `${PORTS}\nX1 in out cavity_filter order=16 f0=1g bw=1g q=99 n1=0.1 n2=0.1 ${couplings.join(' ')}`;
    compare(text, ['x1.m1_2'], [probe(S(2, 1), [1e9])]);
    expect(handedOver).toEqual([1e9]);
    expect(cascadeEngine.assess(circuitOf(text), [])).toEqual({ cost: Infinity });
  });

  test('the checks of probes', () => {
    const network = cascadeEngine.prepare(circuitOf(blocked), []);
    expect(() => network.sweep([probe(S(3, 1), [1e9])])).toThrow('no port 3');
    expect(() => network.sweep([probe(V('ou'), [1e9])])).toThrow(/no node "ou".*out/);
    expect(() => network.sweep([probe(S(1, 1), [-1])])).toThrow('from 0 Hz up');
  });

  test.each([
    ['V1 out 0 1\nV2 out 0 2', 'loop of voltage sources'],
    ['I1 out a ac 1\nC2 a b 1p', 'floating'],
    ['C2 out a 0', 'Node "a" is floating'],
  ])('the fault in %j', (text, cause) => {
    const circuit = circuitOf(`${PORTS}\nC1 in out 1p\n${text}`);
    expect(() => cascadeEngine.prepare(circuit, [])).toThrow(cause);
  });
});

describe('its assessment', () => {
  test.each([
    [
      'R1 in a 1\nR2 a out 1\nC1 in out 1p',
      'C1 closes a loop: another path joins nodes "in" and "out"',
    ],
    ['L1 in 0 1n\nL2 out 0 1n\nK1 L1 L2 0.5', 'K1 is coupled to L1 and L2'],
    ['R1 in 0 1\nR2 out 0 1', 'only ground joins nodes "in" and "out"'],
    ['R1 in out 1\nP3 in out port=3 z0=50', 'P3 is not from a node to ground'],
    ['R1 in out 1\nT1 in 0 a b z0=50 td=1n', 'Node "a" is isolated from ground'],
  ])('names what is in the way of %j', (text, cause) => {
    const circuit = circuitOf(`${PORTS}\n${text}`);
    expect(cascadeEngine.assess(circuit, [])).toEqual({ obstacle: expect.stringContaining(cause) });
    expect(() => cascadeEngine.prepare(circuit, [])).toThrow(cause);
  });

  test('leaves a single sweep to the nodal engine, which is sooner ready', () => {
    const circuit = circuitOf(randomCascade(1).text);
    const [own, nodal] = [cascadeEngine, nodalEngine].map(
      (engine) => engine.assess(circuit, []) as { cost: number },
    );
    expect(own.cost).toBeGreaterThan(nodal.cost);
  });
});

describe('equivalents', () => {
  function equivalent(text: string, quantity: Equivalent, f: number) {
    const probes = [{ quantity, frequencies: Float64Array.of(f) }];
    return cascadeEngine
      .prepare(circuitOf(text), [])
      .equivalents(probes)
      .analyze(new Float64Array()) as Analysis;
  }
  const first = ({ readings: [{ re, im }] }: { readings: readonly Reading[] }) => [re[0], im[0]];
  const near = (parts: number[]) => parts.map((part) => expect.closeTo(part, 9));

  test.each([1, 2, 4, 5, 7])(
    'are what an open and a shorted plane show, in random cascade %i',
    (seed) => {
      const { text, nodes } = randomCascade(seed);
      const node = nodes[nodes.length >> 1];
      const at = (kind: Equivalent['kind']) =>
        first(equivalent(`${text}\nRLOAD ${node} 0 33`, { kind, element: 'Rload', node }, 1e9));
      const shorted = prepare(`${text}\nVSHORT ${node} 0 0`, [], [skewJunction]).read(
        I('vshort'),
        1e9,
      );
      const unloaded = prepare(text, [], [skewJunction]).read(V(node), 1e9);
      const ratio = ([a, b]: number[], [c, d]: number[]) =>
        [a * c + b * d, b * c - a * d].map((x) => x / (c * c + d * d));
      expect(at('theveninVoltage')).toEqual(near(unloaded));
      expect(at('nortonCurrent')).toEqual(near(shorted));
      expect(at('theveninImpedance')).toEqual(near(ratio(unloaded, shorted)));
      expect(at('nortonAdmittance')).toEqual(near(ratio(shorted, unloaded)));
    },
  );

  const divider = `${PORTS}\nR1 in out 25\nC1 out 0 1p`;

  test('look either way from a plane', () => {
    const plane = { kind: 'theveninImpedance', element: 'R1', node: 'in' } as const;
    expect(first(equivalent(divider, plane, 0))).toEqual(near([50, 0]));
    expect(first(equivalent(divider, { ...plane, side: 'element' }, 0))).toEqual(near([75, 0]));
  });

  test('of an open circuit are Norton’s alone', () => {
    const plane = { element: 'C1', node: 'out', side: 'element' } as const;
    expect(first(equivalent(divider, { ...plane, kind: 'nortonAdmittance' }, 0))).toEqual(
      near([0, 0]),
    );
    const missing = equivalent(divider, { ...plane, kind: 'theveninImpedance' }, 0);
    expect(first(missing)).toEqual([NaN, NaN]);
    expect(missing.failure).toMatch(/between C1 and "out" has no value at 0 ?Hz/);
  });

  test('need a plane that exists', () => {
    const at = (element: string, node: string) => () =>
      equivalent(divider, { kind: 'nortonCurrent', element, node }, 1);
    expect(at('R11', 'in')).toThrow(/no element "R11".*R1/);
    expect(at('C1', 'in')).toThrow('C1 has no reference plane at "in", only at "out".');
  });
});

import { defineProblem, seededRandom, type Network } from '@equiripple/core';
import { multiply, qr } from '@equiripple/linalg';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { correctedNetwork, learnSlopes } from './correction.js';
import { largeChangeTuning } from './large-change.js';
import { sequentialTuning } from './riccati.js';

test('the Riccati recursion gives the minimum of (3.64)', () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 5 }), (seed, n) => {
    const random = seededRandom(seed);
    const numbers = (length: number) => Float64Array.from({ length }, () => 2 * random() - 1);
    const [deviation, data, penalty] = [numbers(7), numbers(7 * n), 0.3];
    const open = (end: number) => Array.from({ length: n }, () => end);
    const jacobian = { rows: 7, columns: n, data };
    const found = sequentialTuning({
      deviation,
      jacobian,
      penalty,
      lower: open(-1e9),
      upper: open(1e9),
    });

    const ridge = Array.from({ length: n * n }, (_, at) => (at % (n + 1) ? 0 : Math.sqrt(penalty)));
    const stacked = { rows: 7 + n, columns: n, data: Float64Array.of(...data, ...ridge) };
    const direct = qr(stacked).solve([...deviation.map((value) => -value), ...open(0)]);
    found.forEach((value, k) => expect(value).toBeCloseTo(direct[k], 10));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test('a later variable makes up for one at the end of its range', () => {
  const jacobian = { rows: 1, columns: 2, data: Float64Array.of(1, 1) };
  const model = { deviation: Float64Array.of(-1), jacobian, penalty: 1e-9 };
  const [first, second] = sequentialTuning({ ...model, lower: [-0.1, -2], upper: [0.1, 2] });
  expect([first, second]).toEqual([0.1, expect.closeTo(0.9, 6)]);
});

test('large changes restore the shape of a response, whatever its gain', async () => {
  const response = (gain: number, pole: number) =>
    [0.2, 1, 3, 9].map((w) => gain / (1 + (w / pole) ** 2));
  const nominal = Float64Array.from(response(1, 1));
  const problem = defineProblem({
    variables: [{ start: 1.8, min: 0.5, max: 3 }],
    errors: ([pole]) => response(0.7, pole).map((value, k) => value - nominal[k]),
  });
  const context = { evaluate: async (_: unknown, x: Float64Array) => problem.evaluate(x) };
  const [pole] = await largeChangeTuning({ problem, nominal }, context);
  expect(pole).toBeCloseTo(1, 2);
});

const quantity = { kind: 'S', row: 1, column: 1 } as const;
const correction = {
  monitored: [{ quantity, frequencies: Float64Array.of(1, 3) }],
  anchor: Float64Array.of(5, 7),
  offset: Float64Array.of(1, 10, 3, 30),
};

test("Broyden's update reproduces the move that it learnt from", () => {
  const [move, after] = [Float64Array.of(0.5, -2), Float64Array.of(2, 8, 3, 31)];
  const slopes = learnSlopes(correction, move, after, [1, 4]);
  expect([...multiply(slopes, move)]).toEqual([1, -2, 0, 1].map((x) => expect.closeTo(x, 12)));
});

test('a correction is interpolated, with its slope and its gradient', async () => {
  const zeros = (length: number) => ({
    re: new Float64Array(length),
    im: new Float64Array(length),
  });
  const model: Network = {
    engine: 'zero',
    differentiable: true,
    sweep: (probes) => ({
      analyze: () => ({ readings: probes.map(() => ({ ...zeros(1), gradient: zeros(1) })) }),
    }),
  };
  const slopes = { rows: 4, columns: 2, data: Float64Array.of(0, 2, 0, 0, 0, 4, 0, 0) };
  const network = correctedNetwork(model, { ...correction, slopes });
  const frequencies = Float64Array.of(2);
  const sweep = network.sweep(
    [
      { quantity, frequencies },
      { quantity, frequencies, slope: true },
    ],
    [1],
  );
  const { readings } = await sweep.analyze(Float64Array.of(5, 8));
  expect(readings.map(({ re, im, gradient }) => [re[0], im[0], gradient?.re[0]])).toEqual([
    [5, 20, 3],
    [2, 10, 1],
  ]);
  expect(() => network.sweep([{ quantity, frequencies: Float64Array.of(4) }])).toThrow(
    /Nothing was measured/,
  );
});

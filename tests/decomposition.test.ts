import { readFileSync } from 'node:fs';
import { casePath, equiripple } from '#support';
import { openCase } from '#support/projects';
import { nodalEngine } from '@equiripple/analysis';
import { defineProblem, type Circuit, type RunEvent } from '@equiripple/core';
import { analyzeInteractions } from '@equiripple/decomposition';
import { evaluate } from '@equiripple/expressions';
import { optimize } from '@equiripple/preset';
import { describe, expect, it } from 'vitest';

describe("Kondoh's FET model, Table 6.3", () => {
  const expected = JSON.parse(readFileSync(casePath('fet/kondoh-groups.json'), 'utf8')) as Record<
    string,
    Record<string, string[]>
  >;
  const responses = ['S11', 'S21', 'S12', 'S22'];

  /** The errors are the real and imaginary parts of ln S, every gigahertz or half of one. */
  async function groupsFrom(lowest: number, names: string[], seed: number) {
    const circuit = (await openCase('fet/kondoh.cir')).netlist?.circuit as Circuit;
    const all = [expected.wholeBand, expected.from14GHz].flatMap((groups) =>
      Object.values(groups).flat(),
    );
    const frequencies = Float64Array.from(
      { length: 26 },
      (_, k) => lowest + (k * (26.5e9 - lowest)) / 25,
    );
    const sweep = nodalEngine
      .prepare(
        circuit,
        all.map((name) => `xq.${name}`),
      )
      .sweep(
        responses.map((name) => ({
          quantity: { kind: 'S', row: +name[1], column: +name[2] },
          frequencies,
        })),
      );
    const logarithms = async (x: Float64Array) =>
      (await sweep.analyze(x, { derivatives: true })).readings.flatMap(({ re, im, gradient }) =>
        [...frequencies.keys()].flatMap((k) => {
          const [a, b, square] = [re[k], im[k], re[k] ** 2 + im[k] ** 2];
          const slopes = all.map((_, v) => [
            gradient!.re[k * all.length + v],
            gradient!.im[k * all.length + v],
          ]);
          return [
            { value: Math.log(square) / 2, row: slopes.map(([c, d]) => (a * c + b * d) / square) },
            { value: Math.atan2(b, a), row: slopes.map(([c, d]) => (a * d - b * c) / square) },
          ];
        }),
      );
    const problem = defineProblem({
      variables: all.map((name) => evaluate(circuit.parameters.get(`xq.${name}`)!.formula).re),
      errors: async (x) => (await logarithms(x)).map(({ value }) => value),
      jacobian: async (x) => (await logarithms(x)).map(({ row }) => row),
      norm: 2,
    });
    const errorGroups = responses.map((_, l) => Array.from({ length: 52 }, (_, j) => 52 * l + j));
    const { variableGroups, values } = await analyzeInteractions(problem, { errorGroups, seed });
    return Object.fromEntries(
      variableGroups.map((group, k) => [
        responses[values[k].findIndex(Boolean)],
        group.map((i) => all[i]).filter((name) => names.includes(name)),
      ]),
    );
  }

  it.each([
    ['wholeBand', 1.5e9],
    ['from14GHz', 14e9],
  ])('has the published groups: %s', async (band, lowest) => {
    for (const seed of [1, 2, 3]) {
      expect(await groupsFrom(lowest, Object.values(expected[band]).flat(), seed)).toEqual(
        expected[band],
      );
    }
  });
});

describe('--decompose', () => {
  it('meets the limits of the 5-channel multiplexer', async () => {
    const path = casePath('multiplexer/mux5-sampled.yaml');
    const { stdout } = await equiripple([
      'optimize',
      path,
      '--decompose',
      '--stop-at',
      '0',
      '--json',
    ]);
    expect(JSON.parse(stdout)).toMatchObject({ status: 'target-reached', specsMet: true });
  });

  it('meets those of the 16-channel one, after subproblems of a few channels', async () => {
    const events: RunEvent[] = [];
    const project = await openCase('multiplexer/mux16-sampled.yaml');
    const { result } = await optimize(project, {
      decompose: true,
      stopAt: 0,
      onEvent: (event) => events.push(event),
    });
    expect(result.specsMet).toBe(true);
    const sizes = events.flatMap((event) =>
      event.type === 'start' && event.label.startsWith('subproblem')
        ? [Object.keys(event.variables).length]
        : [],
    );
    expect(sizes.length).toBeGreaterThan(1);
    expect(sizes[0]).toBeLessThan(40);
  }, 120_000);
});

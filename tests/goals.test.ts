import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { analyze, estimateYield, optimize, range } from '@equiripple/preset';
import { describe, expect, test } from 'vitest';
import { root, sharedPath } from '#support';
import { openCase, openText } from '#support/projects';

const example = (name) => join(root, 'examples', name);
const LOW_PASS = readFileSync(example('goal/lowpass.cir'), 'utf8');
const lowPass = (text, files = {}) =>
  openText({
    'd.yaml': `netlist: c.cir
variables: { "C*": { min: 1p, max: 300p }, "L*": { min: 5n, max: 1u } }
${text}`,
    'c.cir': LOW_PASS,
    ...files,
  });
const REJECTION = 'maximize: { response: il(S21), at: 150MHz }';
const MATCH = 'name: match, response: rl(S11), from: 1MHz, to: 100MHz';

/** Chebyshev's bound on the loss of a seventh-order filter at 1.5 times its edge. */
const bound = (returnLoss) =>
  10 * Math.log10(1 + Math.cosh(7 * Math.acosh(1.5)) ** 2 / (10 ** (returnLoss / 10) - 1));

describe('a goal under hard limits', () => {
  test("reaches Chebyshev's bound, and prices the limit by its slope", async () => {
    const { result, present } = await optimize(openCase(example('goal/lowpass.yaml')));
    expect(result).toMatchObject({ status: 'converged', specsMet: true, checkAnalyses: 1 });
    expect(result.analyses).toBeLessThanOrEqual(60);
    expect(result.goal.value).toBeLessThanOrEqual(bound(20));
    expect(result.goal.value).toBeGreaterThan(bound(20) - 0.001);
    expect(result.objective).toBe(-result.specs[0].margin);
    expect(result.specs[0].price).toBeCloseTo((bound(20.01) - bound(19.99)) / 0.02, 2);
    expect((await present()).summary[1].rows[0].cells).toEqual([
      'match',
      '≥ 20 dB',
      '-1 dB',
      '+1.01 dB',
    ]);
  });

  test('is told with its own sign in events and messages', async () => {
    const events = [];
    const text = `${REJECTION}\nspecs: [{ ${MATCH}, min: 20 }]`;
    const { result } = await optimize(lowPass(text), {
      stopAt: 30,
      onEvent: (event) => events.push(event),
    });
    expect(result.message).toMatch(/^The goal, 3\d[.\d]*, reached the target, 30\./);
    const last = (type) => events.findLast((event) => event.type === type);
    expect(last('improvement').goal).toBeCloseTo(result.goal.value, 4);
    expect(last('iteration').goal).toBe(-last('iteration').objective);
  });

  test('goes on while a peak that moves between the samples still buys some of it', async () => {
    const { result, present } = await optimize(
      openText({
        'd.yaml': `${readFileSync(example('states/preselector.yaml'), 'utf8')
          .replaceAll('points: 7, ', '')
          .replace(/.*il\(S21\).*\n/g, '')}maximize:
  - { states: low, response: il(S21), at: [118.6MHz, 161.4MHz] }
  - { states: middle, response: il(S21), at: [134.6MHz, 177.4MHz] }
  - { states: high, response: il(S21), at: [150.6MHz, 193.4MHz] }`,
        'preselector.cir': readFileSync(example('states/preselector.cir')),
      }),
    );
    expect(result).toMatchObject({ status: 'converged', specsMet: true });
    expect(result.goal.value).toBeGreaterThan(19.6);
    const [, prices] = (await present()).summary;
    expect(prices.columns[2].heading).toBe('State');
    expect(prices.rows[0].cells[2]).toBe('low');
  });

  test('has the same answer whatever the weights', async () => {
    const goals = [];
    for (const weight of [1e-3, 1e4]) {
      const { result } = await optimize(
        lowPass(`${REJECTION}\nspecs: [{ ${MATCH}, min: 20, weight: ${weight} }]`),
      );
      goals.push(result.goal.value);
    }
    expect(goals[0]).toBe(goals[1]);
  });

  test('finds the least noise figure that SLSQP finds', async (context) => {
    const { result } = await optimize(openCase(sharedPath(context, 'cases/goals/lna.yaml')));
    expect(result.specsMet).toBe(true);
    expect(result.goal.value).toBeCloseTo(0.9724045, 6);
    expect(result.analyses).toBeLessThanOrEqual(60);
    expect(result.specs[1].price).toBe(0);
  });

  test('names the limits that conflict, with the miss of each', async () => {
    const { result, outcome, present } = await optimize(
      lowPass(`minimize: { response: L2 + L4 + L6 }
specs:
  - { ${MATCH}, min: 20 }
  - { name: stop, response: il(S21), at: 150MHz, min: 40 }
  - { name: easy, response: il(S21), at: 1GHz, min: 10 }`),
    );
    expect(outcome).toBe('unmet');
    expect(result.conflicts).toEqual(['match', 'stop']);
    // The nearest design misses both by the same share, and lies on the bound.
    const [match, stop] = result.specs;
    expect(match.margin / 20).toBeCloseTo(stop.margin / 40, 3);
    expect(stop.worst).toBeCloseTo(bound(match.worst), 1);
    expect((await present()).report.verdict.detail).toMatch(
      /match \(missed by [\d.]+ dB\) and stop \(missed by/,
    );
  });

  test('keeps to nonlinear constraints, and needs no specs', async () => {
    const { result } = await optimize(
      openText({
        'd.yaml': `netlist: c.cir
variables: { L2: { min: 1n }, C1: { min: 1p } }
constraints: [L2 * C1 >= 2e-18]
minimize: { response: L2 + 2500 * C1 }`,
        'c.cir': LOW_PASS,
      }),
    );
    expect(result).toMatchObject({ specsMet: true, objective: 0, specs: [] });
    expect(result.goal.value / Math.sqrt(2500 * 2e-18)).toBeCloseTo(2, 6);
  });

  test('is refused or left aside, in words, by the jobs that cannot use it', async () => {
    const text = `${REJECTION}\nspecs: [{ ${MATCH}, min: 10 }]`;
    await expect(optimize(lowPass(text), { forYield: true })).rejects.toThrow(
      'cannot go with a goal',
    );
    await expect(range(lowPass(`${text}\nconstraints: [L2 * C1 >= 1e-18]`))).rejects.toThrow(
      'not linear',
    );
    const project = openText({
      'd.yaml': `netlist: c.cir\nvariables: { L2: { tolerance: 1% } }\n${text}`,
      'c.cir': LOW_PASS,
    });
    const { warnings } = await estimateYield(project, { samples: 5 });
    expect(warnings[0].message).toContain('The goal is left aside');
  });

  test('is refused if its entries are in different units', async () => {
    const project = lowPass('maximize: [{ response: il(S21), at: 150MHz }, { response: L2 }]');
    await expect(optimize(project)).rejects.toThrow('il(S21) is in dB and L2 is in H');
  });

  test('is pointed to by a goal that stands beside limits', async () => {
    const { warnings } = await optimize(
      lowPass(`specs: [{ ${MATCH}, min: 20 }, { response: il(S21), at: 150MHz, goal: maximize }]`),
      { maxAnalyses: 2 },
    );
    expect(warnings[0].message).toContain('"maximize: { response: il(S21)');
  });
});

test('the least ripple for a given rejection is that of Chebyshev', async () => {
  const { result } = await optimize(
    lowPass(`minimize: { response: ripple(db(S21)), from: 1kHz, to: 100MHz }
specs: [{ response: il(S21), at: 150MHz, min: ${bound(15)} }]`),
  );
  expect(result.specsMet).toBe(true);
  expect(result.goal.value).toBeCloseTo(-10 * Math.log10(1 - 10 ** -1.5), 4);
  expect(result.analyses).toBeLessThan(100);
});

test('a mask holds between its corners and at its step, from a file as from the design', async () => {
  const corners = [
    [130e6, -10],
    [160e6, -30],
    [160e6, -36],
    [300e6, -75],
  ];
  const results = [];
  for (const mask of [JSON.stringify(corners).replaceAll(',', ', '), '{ file: mask.csv }']) {
    const specs = `specs: [{ ${MATCH}, min: 20 }, { response: db(S21), max: ${mask} }]`;
    results.push((await optimize(lowPass(specs, { 'mask.csv': corners.join('\n') }))).result);
  }
  expect(results[1].variables).toEqual(results[0].variables);
  const frequencies = Array.from({ length: 1701 }, (_, k) => 130e6 + 1e5 * k);
  const { result } = await analyze(lowPass(''), {
    responses: ['db(S21)'],
    frequencies,
    set: results[0].variables,
  });
  const level = (f) => (f < 160e6 ? -10 - (f - 130e6) / 1.5e6 : -36 - (39 * (f - 160e6)) / 140e6);
  const margins = frequencies.map((f, k) => level(f) - result.responses['db(S21)'][k]);
  expect(results[0].specs[1].margin).toBeCloseTo(Math.min(...margins), 6);
});

test('with balance, each margin is the same share of its limit', async () => {
  const { result } = await optimize(
    lowPass(`optimizer: { balance: auto }
specs: [{ ${MATCH}, min: 15 }, { response: mag(S21), at: 150MHz, max: 0.03 }]`),
  );
  expect(result.specs[0].margin / 15).toBeCloseTo(-result.objective, 4);
  expect(result.specs[1].margin / 0.03).toBeCloseTo(-result.objective, 4);
});

test.each(['goal/mask.yaml', 'margins/loop.yaml'])(
  'the example %s meets its limits',
  async (name) => {
    const { result } = await optimize(openCase(example(name)));
    expect(result).toMatchObject({ status: 'converged', specsMet: true });
  },
);

describe('limits in hertz beside limits in farads', () => {
  const loop = readFileSync(example('margins/loop.yaml'), 'utf8').replace(
    /maximize:[^]*/,
    `specs:
  - { response: ugf(V(fb)), min: 60kHz }
  - { response: pm(V(fb)), min: 55 }
  - { response: CC, max: 4nF }`,
  );

  test('are met with no weights, and the objective is still the largest error', async () => {
    const { result } = await optimize(openText({ 'd.yaml': loop }));
    expect(result.specsMet).toBe(true);
    expect(result.analyses).toBeLessThan(60);
    expect(result.objective).toBe(-Math.min(...result.specs.map(({ margin }) => margin)));
    // The margin in farads is the least, so the optimum has the smallest capacitor that will do.
    expect(result.specs[0].worst).toBeCloseTo(60e3, 1);
    expect(result.specs[1].worst).toBeCloseTo(55, 4);
  });

  test.each([1, 2, 3, 6])('give a result within a budget of %d', async (maxAnalyses) => {
    const { result } = await optimize(openText({ 'd.yaml': loop }), { maxAnalyses });
    expect(result.analyses).toBeLessThanOrEqual(maxAnalyses);
    expect(result.specs).toHaveLength(3);
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom, type Network } from '@equiripple/core';
import { analyze, diagnose, type DiagnosisResult } from '@equiripple/preset';
import { describe, expect, it } from 'vitest';
import { casePath, equiripple } from '#support';
import { openCase, openText } from '#support/projects';

const {
  mesh,
  source: _,
  ...ladders
} = JSON.parse(readFileSync(casePath('diagnosis/expected.json'), 'utf8'));
const faultyOf = ({ ranking, elements }: DiagnosisResult) =>
  ranking.filter((name) => elements[name].faulty);

describe.each(Object.keys(ladders))('the ladder %s', (name) => {
  const table: Record<string, number[]> = ladders[name];
  const tied = table.l1.some((change, i) => change !== table.qp[i]);

  it.each(['l2', 'qp', 'l1'])('is diagnosed as published by %s', async (method) => {
    const { result, warnings } = await diagnose(openCase(`diagnosis/${name}.yaml`), { method });
    const gap = (column: number[], values: number[]) =>
      Math.max(...values.map((value, i) => Math.abs(100 * (1 / value - 1) - column[i])));
    const answers = [
      Object.values(result.elements).map(({ value }) => value),
      ...result.alternatives.map(Object.values),
    ];
    // Where the columns are tied, the answer is one of them and its alternative is the other.
    for (const column of method === 'l2' ? [table.l2] : [table.l1, table.qp])
      expect(Math.min(...answers.map((values) => gap(column, values)))).toBeLessThan(0.05);
    expect(answers.length).toBe(tied && method !== 'l2' ? 2 : 1);
    expect(result.unique).toBe(answers.length === 1);
    expect(warnings.some(({ message }) => message.includes('not unique'))).toBe(!result.unique);
  });
});

it.each([{ method: 'nonlinear' }, {}, { method: 'qp' }, { method: 'l2', model: 'connection' }])(
  'ranks the four faults of the mesh first with %o',
  async (options) => {
    const { result } = await diagnose(openCase('diagnosis/mesh.yaml'), options);
    expect(result.ranking.slice(0, 4).sort()).toEqual(mesh.faulty.toSorted());
  },
);

it('names a lone fault that the least sum of changes passes over', async () => {
  const ladder = (R7: number) =>
    `t\nI1 0 1 ac 1\nR1 1 0 1\nR2 1 2 1\nR3 2 0 1\nR4 1 2 0.1\nR5 2 3 1\nR6 3 0 1\nR7 1 3 ${R7}`;
  const responses = ['V(1)', 'V(2)', 'V(3)'];
  const built = openText({ 'c.cir': ladder(50) });
  const read = (await analyze(built, { frequencies: [0], responses })).result.responses;
  const values = Object.fromEntries(responses.map((text) => [text, read[text][0]]));
  const variables = { 'R*': { tolerance: '5%' } };
  const design = { circuit: ladder(5), variables, measurements: [{ at: 0, values }] };
  const { result, warnings } = await diagnose(openText({ 'd.json': JSON.stringify(design) }));
  expect(faultyOf(result)).not.toContain('R7');
  expect(result.loneFaults.R7).toBeCloseTo(50, 2);
  expect(result.elements.R7.cleared).toBe(false);
  expect(warnings.map(({ message }) => message).join()).toContain('A fault in R7 alone');
});

describe('synthetic faults in a band-pass filter', () => {
  const PARTS = {
    L1: ['in a', 80e-9],
    C1: ['a b', 3e-12],
    L2: ['b 0', 8e-9],
    C2: ['b 0', 32e-12],
    R1: ['b 0', 1000],
    L3: ['b c', 80e-9],
    C3: ['c out', 3e-12],
  } as const;
  const variables = {
    'L*': { tolerance: '5%' },
    'C*': { tolerance: '5%' },
    'R*': { tolerance: '5%' },
  };
  const netlist = (ratio: (name: string) => number) =>
    ['filter', 'P1 in 0 port=1 z0=50', 'P2 out 0 port=2 z0=75']
      .concat(
        Object.entries(PARTS).map(
          ([name, [nodes, value]]) => `${name} ${nodes} ${value * ratio(name)}`,
        ),
      )
      .join('\n');

  /** The other parts drift by up to 1%, and the analyser adds noise. */
  async function measured(faults: Record<string, number>, points: number, noise: number) {
    const random = seededRandom(5);
    const built = netlist((name) => faults[name] ?? 0.99 + 0.02 * random());
    const frequencies = Array.from({ length: points }, (_, k) => 290e6 + (160e6 * k) / points);
    // Taken at 50 Ω, though the circuit's second port is 75 Ω.
    const { result } = await analyze(openText({ 'c.cir': built.replace('z0=75', 'z0=50') }), {
      frequencies,
    });
    const rows = frequencies.map((frequency, k) => {
      const parts = ['S(1,1)', 'S(2,1)', 'S(1,2)', 'S(2,2)'].flatMap(
        (key) => result.responses[key][k],
      );
      return [frequency, ...parts.map((part) => Number(part) + noise * (2 * random() - 1))].join(
        ' ',
      );
    });
    const design = { netlist: 'c.cir', variables, measurements: [{ file: 'unit.s2p' }] };
    return openText({
      'd.json': JSON.stringify(design),
      'c.cir': netlist(() => 1),
      'unit.s2p': ['# Hz S RI R 50', ...rows].join('\n'),
    });
  }

  it.each(Object.keys(PARTS))(
    'finds %s, low or high, from a noisy Touchstone file',
    async (name) => {
      for (const ratio of [0.5, 1.3]) {
        const { result, warnings } = await diagnose(await measured({ [name]: ratio }, 21, 1e-4));
        expect(faultyOf(result)).toEqual([name]);
        expect(result.elements[name].value / result.elements[name].nominal).toBeCloseTo(ratio, 1);
        expect(warnings).toEqual([]);
      }
    },
  );

  it.each(
    ['l1', 'l2', 'qp', 'nonlinear'].flatMap((method) =>
      ['substitution', 'connection'].map((model) => ({ method, model })),
    ),
  )('finds two faults by $method on the $model model', async (options) => {
    const { result } = await diagnose(await measured({ C1: 1.15, L2: 0.9 }, 5, 0), options);
    expect(faultyOf(result)).toEqual(['C1', 'L2']);
    expect(result.elements.C1.value / 3e-12).toBeCloseTo(1.15, 3);
    expect(result.rank).toBe(7);
  });

  it('finds a fault at one frequency', async () => {
    const { result } = await diagnose(await measured({ R1: 0.2 }, 1, 0));
    expect(faultyOf(result)).toEqual(['R1']);
    expect(result.rank).toBeLessThan(7);
  });

  it('accuses nothing in a sound unit', async () => {
    expect(faultyOf((await diagnose(await measured({}, 21, 2e-3))).result)).toEqual([]);
  });

  it('never clears a part whose fault it has missed', async () => {
    const missed: string[] = [];
    for (const name of Object.keys(PARTS)) {
      const { result, warnings } = await diagnose(await measured({ [name]: 1.2 }, 1, 2e-3));
      expect(result.elements[name].cleared).toBe(false);
      if (result.elements[name].faulty) continue;
      missed.push(name);
      expect(warnings.at(-1)?.message).toMatch(new RegExp(`do not clear .*${name}`));
    }
    expect(missed).not.toEqual([]);
  });

  it('clears only the parts that stand out of the noise', async () => {
    const verdictWith = async (noise: number) =>
      (await (await diagnose(await measured({}, 21, noise))).present()).report.verdict;
    expect(await verdictWith(1e-4)).toMatchObject({ tone: 'pass' });
    expect((await verdictWith(0.01)).headline).toBe(
      'No fault is found, but 1 part cannot be cleared',
    );
  });

  it('says that any part of a tank may be the short', async () => {
    const { result } = await diagnose(await measured({ C2: 1e6 }, 21, 1e-3));
    expect(result.indistinguishable).toEqual([['L2', 'C2', 'R1']]);
    expect(result.unique).toBe(false);
  });
});

describe('typed values', () => {
  const design = (circuit: string, variables: object, values: object, at = 0) =>
    openText({
      'd.json': JSON.stringify({
        circuit: `title\n${circuit}`,
        variables,
        measurements: [{ at, values }],
      }),
    });
  const RESISTORS = { 'R*': { tolerance: '5%' } };
  const DIVIDER = 'V1 in 0 ac 1\nR1 in out 1k\nR2 out 0 2k\nR3 out 0 2k';

  it('name the parts that they cannot tell apart, or see at all', async () => {
    const variables = { ...RESISTORS, C1: { tolerance: '10%' } };
    const project = design(`${DIVIDER}\nC1 out 0 1n`, variables, {
      'V(out)': 0.4,
      'I(V1)': -0.6e-3,
    });
    const { result, warnings } = await diagnose(project);
    expect(result).toMatchObject({
      unique: false,
      indistinguishable: [['R2', 'R3']],
      withoutEffect: ['C1'],
    });
    const { R1, R2, R3 } = result.elements;
    expect(R1.faulty).toBe(false);
    expect(1 / R2.value + 1 / R3.value).toBeCloseTo(1.5e-3, 9);
    expect(warnings.map(({ message }) => message).join()).toContain('cannot tell R2 and R3 apart');
  });

  it('show an open as a large finite value', async () => {
    const circuit = 'I1 0 a ac 1\nR1 a 0 1\nR2 a b 1\nR3 b 0 1';
    const output = await diagnose(design(circuit, RESISTORS, { 'V(a)': 1, 'V(b)': 1 }));
    expect(faultyOf(output.result)).toEqual(['R3']);
    expect(output.result.elements.R3.value).toBeLessThan(Infinity);
    expect((await output.present()).report.verdict.detail).toContain('R3 is open');
  });

  it('diagnose a transconductance from decibels', async () => {
    const circuit = 'V1 in 0 ac 1\nR1 in g 1k\nC1 g 0 1n\nG1 out 0 g 0 10m\nR2 out 0 1k';
    const corner = 1 / (2 * Math.PI * 1e-6);
    const values = { 'db(V(out))': 20 * Math.log10(6 / Math.SQRT2), 'phase(V(g))': -45 };
    const project = design(
      circuit,
      { G1: { tolerance: '10%' }, C1: { tolerance: '5%' } },
      values,
      corner,
    );
    const { result } = await diagnose(project);
    expect(faultyOf(result)).toEqual(['G1']);
    expect(result.elements.G1.value).toBeCloseTo(6e-3, 8);
    await expect(diagnose(project, { model: 'substitution' })).rejects.toThrow('G1 is not');
  });

  it('that no suspect explains are said to be so', async () => {
    const output = await diagnose(design(DIVIDER, RESISTORS, { 'V(out)': 1.5 }));
    expect(output.warnings[0].message).toContain('No values of the suspects');
    expect((await output.present()).report.verdict.headline).toContain('do not explain');
  });

  it('that the bounds of a design forbid are blamed on those bounds', async () => {
    const variables = { R1: { tolerance: '5%', max: 1040 } };
    const { result, warnings } = await diagnose(design(DIVIDER, variables, { 'V(out)': 0.3 }));
    expect(result).toMatchObject({ explained: false, elements: { R1: { cleared: false } } });
    expect(warnings[1].message).toContain('Try without them');
  });

  it('do not clear a part that only its bound keeps within tolerance', async () => {
    const ratio = (r3: number) => 1 / (1 + 1000 / 2000 + 1000 / r3);
    const measurements = Array.from({ length: 200 }, (_, at) => ({
      at,
      values: { 'V(out)': ratio(2140) },
    }));
    const variables = { R3: { tolerance: '5%', max: 2040 } };
    const text = JSON.stringify({ circuit: `title\n${DIVIDER}`, variables, measurements });
    const { result } = await diagnose(openText({ 'd.json': text }));
    expect(result).toMatchObject({
      explained: true,
      elements: { R3: { faulty: false, cleared: false } },
    });
  });

  it('are refused with their cause', async () => {
    const values = { 'V(out)': 0.4 };
    const refused = (project: ReturnType<typeof design>, options = {}) =>
      expect(diagnose(project, options)).rejects;
    await refused(design(DIVIDER, RESISTORS, { 'V(ot)': 0.4 })).toThrow(/ot.*out/);
    await refused(design(DIVIDER, {}, values)).toThrow('No part is suspect');
    await refused(design(DIVIDER, RESISTORS, values), { method: 'l3' }).toThrow(
      'l1, l2, qp and nonlinear',
    );
    await refused(design(DIVIDER.replace('ac 1', 'dc 1'), RESISTORS, values)).toThrow(
      'an AC value',
    );
    await refused(design(DIVIDER, { R1: { per: 'measurement' } }, values)).toThrow('one circuit');
    const farads = design(`${DIVIDER}\nC1 out 0 1n`, { C1: { tolerance: 5 } }, values);
    await refused(farads).toThrow(/tolerance of C1 is 5 F, .* write "%"/);
    await refused(openCase('tunable-filter/100hz.yaml')).toThrow('no "measurements"');
    const { warnings } = await diagnose(design(DIVIDER, { R1: {} }, values));
    expect(warnings[0].message).toContain('No tolerance is given for R1');
  });
});

it('keeps its best answer when the budget runs out', async () => {
  const { result, warnings } = await diagnose(openCase('diagnosis/mesh.yaml'), { maxAnalyses: 4 });
  expect(result).toMatchObject({ version: 1, status: 'budget-spent', analyses: 4 });
  expect(result.misfit).toBeLessThan(1e-6);
  expect(warnings[0].message).toContain('unfinished');
});

it("takes no fact from the error of a simulator's differences", async () => {
  // Only the product of the two shows, in seven digits.
  const gain = (product: number, f: number) =>
    Number((-10 * Math.log10(1 + (product * f) ** 2)).toPrecision(7));
  const design = {
    simulator: { command: ['unused', '{variables}', '{output}'], output: 'out.csv' },
    variables: {
      r: { start: 1, min: 0, tolerance: '5%' },
      c: { start: 0.6, min: 0, tolerance: '5%' },
    },
    measurements: [
      { at: 0, values: { 'meas(f1)': gain(0.84, 1) + 0.003, 'meas(f10)': gain(0.84, 10) } },
    ],
  };
  const network: Network = {
    engine: 'stand-in',
    differentiable: false,
    precision: 5e-7,
    sweep: (probes) => ({
      analyze: ([r, c]) => ({
        precision: 5e-7,
        readings: probes.map(({ quantity }) => ({
          re: Float64Array.of(
            gain(r * c, 'name' in quantity ? Number(quantity.name.slice(1)) : NaN),
          ),
          im: Float64Array.of(0),
        })),
      }),
    }),
  };
  const { result } = await diagnose(
    openText({ 'd.json': JSON.stringify(design) }, { simulate: () => network }),
  );
  const { r, c } = result.elements;
  expect(r.value * c.value).toBeCloseTo(0.84, 2);
  expect(Math.min(r.deviation, c.deviation)).toBeCloseTo(0, 1);
  expect(result).toMatchObject({ rank: 1, indistinguishable: [['r', 'c']] });
  expect(result.analyses).toBeLessThan(40);
});

it('is a command, with a report', async () => {
  const { status, stdout, cwd } = await equiripple([
    'diagnose',
    casePath('diagnosis/fault-1.yaml'),
  ]);
  expect(status).toBe(0);
  expect(stdout).toContain('The likeliest fault is in R2');
  const saved = (name: string) => readFileSync(join(cwd, 'fault-1-result', name), 'utf8');
  expect(JSON.parse(saved('result.json')).elements.R2).toMatchObject({
    nominal: 1,
    value: expect.closeTo(1 / 3, 6),
    faulty: true,
  });
  expect(saved('report.html')).toContain('Ranked suspects');
});

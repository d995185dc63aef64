import { join } from 'node:path';
import { satisfies } from '@equiripple/core';
import { analyze, designProblem, optimize } from '@equiripple/preset';
import { describe, expect, test } from 'vitest';
import { root } from '#support';
import { openCase, openText } from '#support/projects';

const PAD = `Pad and filter
.param rval=20 len=3
.subckt half a b r=5
R1 a b {r}
.ends
VP1 in 0 dc 0 ac 1 portnum 1 z0 50
R1 in a {rval}
L1 a b 8n
C1 b 0 3p
R2 b 0 200
XA b out half
VP2 out 0 dc 0 ac 0 portnum 2 z0 75
`;
const open = (design: string, netlist = PAD) =>
  openText({ 'd.yaml': `netlist: c.cir\n${design}`, 'c.cir': netlist });
const names = (design: string) => open(design).variables.map(({ name }) => name);

describe('variables', () => {
  test('a pattern matches within one part of a name, in any case', () => {
    expect(names('variables: { "c*": {}, "XA.R*": {} }').map((name) => name.toLowerCase())).toEqual(
      ['c1', 'xa.r'],
    );
  });

  test('an element that follows a matched .param is not set free of it', () => {
    expect(names('variables: { "R*": {} }').toSorted()).toEqual(['R2', 'rval']);
  });

  test('a full name overrides a pattern, and a .param takes the unit and sign of what it feeds', () => {
    const { variables } = open(
      'variables: { rval: { max: 30 }, "r*": { max: 500, tolerance: 5% } }',
    );
    expect(variables.find(({ name }) => name === 'rval')).toMatchObject({
      min: 0,
      max: 30,
      unit: 'Ω',
      tolerance: { amount: 0.05 },
    });
  });

  test('a netlist value outside its bounds is moved, with a warning', () => {
    const { variables, warnings } = open('variables: { L1: { min: 10n } }');
    expect(variables[0].start).toBe(1e-8);
    expect(warnings[0].message).toMatch(/L1 starts at 8 nH/);
  });

  test.each([
    ['variables:\n  rvl: {}', /d.yaml:3: The variable "rvl" matches no.*"rval"/],
    [
      'variables:\n  "L*": { max: 9n }\n  L1: { min: 10n }',
      /d.yaml:4: The bounds of L1 are crossed/,
    ],
    ['variables: { L1: {}, C1: {} }\nconstraints: [L1 * C1 < 1]', /d.yaml:3: .*must compare/],
    ['variables: { L1: {} }\nconstraints: [L1 < 1]', /d.yaml:3: .*<=, >= and ==/],
    ['variables: { L1: { fixed: true } }\nconstraints: [L1 <= 7n]', /d.yaml:3: .*are fixed/],
    ['specs: [{ response: S21, at: [1GHz], max: 1 }]', /d.yaml:2: S21 is complex/],
    ['specs: [{ response: dbb(S21), at: [1GHz], max: 1 }]', /d.yaml:2: .*Did you mean "db"/],
    ['specs: [{ response: db(S121), at: [1GHz], max: 1 }]', /ambiguous/],
    ['specs: [{ response: db(S21), max: 1 }]', /needs frequencies/],
  ])('%j is refused', (design, message) => expect(() => open(design)).toThrow(message));
});

describe('starts of zero', () => {
  const SPEC = 'specs: [{ response: mag(S11), at: [100MHz], max: 0 }]';
  const [L, C] = [50 * Math.sqrt(3), Math.sqrt(3) / 200].map((x) => x / (2e8 * Math.PI));

  test.each([
    ['elements with no slope there', 'L1: {}, C1: {}', '0', '0', [L, C]],
    ['parameters in proportion', 'a: {}, b: {}', '{2*a}', '{b/4}', [L / 2, 4 * C]],
    ['offsets', 'a: {}, b: {}', '{200n+a}', '{10p+b}', [L - 200e-9, C - 10e-12]],
  ])('%s reach the exact L match', async (_, variables, inductance, capacitance, expected) => {
    const netlist = `L match\n.param a=0 b=0\nP1 in 0 port=1 z0=50\nL1 in out ${inductance}\nC1 out 0 ${capacitance}\nR1 out 0 200`;
    const { result } = await optimize(open(`variables: { ${variables} }\n${SPEC}`, netlist));
    Object.values(result.variables).forEach((value, i) =>
      expect(value / expected[i]).toBeCloseTo(1, 5),
    );
  });

  test('a series capacitor of zero, which lets nothing through, is no failed start', async () => {
    const { result } = await optimize(
      open(
        'variables: { C1: {} }\nspecs: [{ response: db(S21), from: 1GHz, to: 2GHz, min: -1 }]',
        'Block\nP1 a 0 port=1\nC1 a b 0\nP2 b 0 port=2',
      ),
      { stopAt: 0 },
    );
    expect(result.specsMet).toBe(true);
  });

  test('a line of no length grows to a quarter wave, and one of half a wave leaves that maximum too', async () => {
    const from = (deg: number) =>
      optimize(
        open(
          `variables: { X1.deg: {} }\n${SPEC}`,
          `Line\nP1 a 0 port=1\nX1 a b tline z0=100 deg=${deg} f0=100meg\nR1 b 0 200`,
        ),
      );
    expect((await from(0)).result.variables['X1.deg']).toBeCloseTo(90, 4);
    expect((await from(180)).result.variables['X1.deg'] % 180).toBeCloseTo(90, 4);
  });

  test('a capacitor takes its size from the frequencies and the resistances', async () => {
    const { result } = await optimize(
      open(
        'variables: { C1: {} }\nspecs: [{ response: mag(V(b))^2, at: [50], equals: 0.5 }]',
        'Hum\nV1 a 0 ac 1\nR1 a b 2\nC1 b 0 0',
      ),
    );
    expect(result.variables.C1 * 2 * 2 * Math.PI * 50).toBeCloseTo(1, 6);
  });
});

test('a parameter that gives a part its sign stays positive, and an offset does not', () => {
  const netlist = 'Signs\n.param l=1n d=2p\nP1 a 0 port=1\nC1 a 0 {1/(1e19*l)}\nC2 a 0 {1p+d}';
  const { variables } = open('variables: { l: {}, d: {} }', netlist);
  expect(variables.map(({ min }) => min)).toEqual([0, -Infinity]);
});

test('of constraints that contradict one another, the last is blamed by its line', () => {
  const project = open(`variables: { R2: {}, rval: { fixed: true } }
constraints:
  - R2 + rval <= 100
  - R2 >= 90
specs: [{ response: db(S21), at: [1MHz], goal: maximize }]`);
  expect(() => designProblem(project)).toThrow(
    /d.yaml:5: No values meet the constraint "R2 >= 90"/,
  );
});

test('a part that its formula takes below zero gets a warning', async () => {
  const { warnings } = await optimize(
    open(
      'variables: { d: {} }\nspecs: [{ response: mag(S11), at: [1GHz], max: 0.05 }]',
      'Trim\n.param d=1p\nP1 a 0 port=1\nC1 a 0 {2p+d}\nC2 a 0 1p\nR1 a 0 50',
    ),
  );
  expect(warnings[0].message).toMatch(/C1 has become negative: -1 pF/);
});

test('rounding does not break a constraint whose terms all vanish', () => {
  const { constraints } = open('variables: { C1: {}, L1: {} }\nconstraints: [L1 == 2500 * C1]');
  expect(satisfies(constraints, [0, 1e-24])).toBe(true);
  expect(satisfies(constraints, [0, 1e-15])).toBe(false);
});

test('a constraint is read into coefficients, and holds at the optimum', async () => {
  const project = open(`variables: { rval: {}, R2: { max: 1k } }
constraints: [2 * rval + len >= R2 / 10]
specs: [{ response: db(S21), at: [1MHz], goal: maximize }]`);
  expect(project.constraints).toMatchObject([{ coefficients: [2, -0.1], min: -3, max: Infinity }]);
  const { variables, specsMet } = (await optimize(project)).result;
  expect(2 * variables.rval + 3).toBeCloseTo(variables.R2 / 10, 6);
  expect(specsMet).toBe(true);
});

describe('responses', () => {
  const RESPONSES = [
    'db(S21)',
    'vswr(S11)',
    'phase(S21)',
    'gd(S21)',
    'slope(S21)',
    'K',
    'mu',
    'Gmax',
    'NF',
    're(Zin(1))',
    'im(Y21) * f',
    'mag(V(b) / I(R2))',
  ];

  test.each(RESPONSES)('%s has exact derivatives', async (response) => {
    const project = open(
      `variables: { rval: {}, L1: {}, C1: {}, R2: {} }\nspecs: [{ response: "${response}", at: [0.3GHz, 1.1GHz], max: 0 }]`,
    );
    const problem = designProblem(project);
    const x = Float64Array.from(problem.variables, ({ start }) => start);
    const { errors, derivatives } = await problem.evaluate(x, { derivatives: true });
    for (let i = 0; i < x.length; i++) {
      const [up, down] = await Promise.all(
        [1e-5, -1e-5].map(async (step) => problem.evaluate(x.with(i, x[i] * (1 + step)))),
      );
      errors.forEach((error, j) => {
        const exact = (derivatives?.jacobian.data[j * x.length + i] ?? NaN) * x[i];
        expect(Math.abs((up.errors[j] - down.errors[j]) / 2e-5 - exact)).toBeLessThan(
          1e-6 * (Math.abs(error) + Math.abs(exact)),
        );
      });
    }
  });

  test('two-port figures of a matched 6 dB pad behind a 1 ns line', async () => {
    const pad =
      'Pad\nP1 in 0 port=1 z0=50\nT1 in 0 a 0 z0=50 td=1n\nR1 a b {50/3}\nR2 b 0 {200/3}\nR3 b out {50/3}\nP2 out 0 port=2 z0=50';
    const responses = ['il(S21)', 'gd(S21)', 'K', 'mu', 'Gmax', 'NF', 're(Zin(1))'];
    const { result } = await analyze(openText({ 'pad.cir': pad }), {
      frequencies: [1e8],
      responses,
    });
    const loss = 20 * Math.log10(2);
    [loss, 1e-9, 17 / 8, 4, -loss, loss, 50].forEach((value, k) =>
      expect(Number(result.responses[responses[k]][0]) / value).toBeCloseTo(1, 9),
    );
  });

  test("NF outside a file's noise data is refused, and its gain there is not", async () => {
    const rows = [1, 2, 3].map((f) => `${f} 0.1 0 4 0 0.01 0 0.1 0`).join('\n');
    const project = openText({
      'amp.cir': 'Amp\nP1 a 0 port=1\nX1 a b touchstone file=q.s2p\nP2 b 0 port=2',
      'q.s2p': `# GHz S MA R 50\n${rows}\n1 1 0.3 20 0.2\n2 1.2 0.3 40 0.2\n`,
    });
    const at = (response) => analyze(project, { frequencies: [2.5e9], responses: [response] });
    await expect(at('NF')).rejects.toThrow(/amp.cir:3: .*noise data from 1 GHz to 2 GHz/);
    expect((await at('mag(S21)')).result.responses['mag(S21)'][0]).toBeCloseTo(4, 12);
  });

  test('the curvature row completes the Hessian of a modulus that is linear inside', async () => {
    // V(b) = 1 + j·k is linear in k, so the Hessian of its modulus is all in that row: 1 / |V|³.
    const circuit = 'Linear\nV1 a 0 ac 1\nV2 c 0 ac 1 90\nE1 b a c 0 2\nR1 b 0 1';
    const problem = designProblem(
      open(
        'variables: { E1: {} }\nspecs: [{ response: mag(V(b)), at: [1], max: 1, weight: 3 }]',
        circuit,
      ),
    );
    const { derivatives } = await problem.evaluate(Float64Array.of(2), { derivatives: true });
    expect((derivatives?.curvature?.rows.data[0] ?? NaN) ** 2).toBeCloseTo(3 / 5 ** 1.5, 12);
  });
});

describe('continuous bands', () => {
  // A trap with a Q of 38,000, at a frequency that no grid holds.
  const TRAP =
    'Trap\nP1 a 0 port=1 z0=50\nR1 a b 5\nL1 b c 5m\nC1 c d 0.0033331f\nR2 d 0 1k\nP2 b 0 port=2 z0=50';
  const resonance = 1 / (2 * Math.PI * Math.sqrt(5e-3 * 3.3331e-18));

  test('the objective is that of a notch which the samples miss', async () => {
    const { result } = await optimize(
      open(
        'variables: { R1: { min: 4 } }\nspecs: [{ response: il(S21), from: 1MHz, to: 3GHz, max: 0.5 }]',
        TRAP,
      ),
    );
    const shunt = 1 / (1 / 50 + 1 / 1000);
    expect(result.objective).toBeCloseTo(-20 * Math.log10((2 * shunt) / (54 + shunt)) - 0.5, 6);
    expect((result.specs[0].at ?? NaN) / resonance).toBeCloseTo(1, 6);
    expect(result.specsMet).toBe(false);
  });

  test('a spur too faint for the grid to follow is still climbed to its top', async () => {
    const spur = 'Spur\nP1 a 0 port=1\nR1 a b 500\nL1 b c 50m\nC1 c 0 3.3331e-19\nP2 a 0 port=2';
    const { result } = await optimize(
      open(
        'variables: { R1: { max: 500 } }\nspecs: [{ response: il(S21), from: 1MHz, to: 3GHz, max: 0.2 }]',
        spur,
      ),
    );
    expect(result.specs[0].worst).toBeCloseTo(20 * Math.log10(1 + 25 / 500), 3);
  });

  test('a band from 0 Hz is searched far below its first sample', async () => {
    // A hum trap, all over long before the first sample of an even grid.
    const hum = 'Hum\nP1 a 0 port=1 z0=50\nR1 a b 5\nL1 b c 100\nC1 c 0 100n\nP2 a 0 port=2 z0=50';
    const { result } = await optimize(
      open(
        'variables: { R1: { max: 25 } }\nspecs: [{ response: mag(S21), from: 0, to: 3GHz, min: 0.9 }]',
        hum,
      ),
    );
    expect(result.objective).toBeCloseTo(0.4, 6);
    expect(result.specs[0].at).toBeCloseTo(1 / (2 * Math.PI * Math.sqrt(1e-5)), 3);
  });

  const LOW_PASS =
    'Low-pass\nP1 a 0 port=1 z0=50\nC1 a 0 3p\nL1 a b 8n\nC2 b 0 5p\nL2 b c 8n\nC3 c 0 3p\nP2 c 0 port=2 z0=50';
  const lowPass = (spec = '{ response: il(S21), from: 2GHz, to: 5GHz, min: 30 }') =>
    open(
      `variables: { "L*": {}, "C*": {} }\nspecs: [{ response: rl(S11), from: 0, to: 1GHz, min: 20 }, ${spec}]`,
      LOW_PASS,
    );

  test('a target just above the optimum ends the run early, and a start that meets it counts', async () => {
    const { result: whole } = await optimize(lowPass());
    const { result: near } = await optimize(lowPass(), { stopAt: whole.objective + 0.01 });
    expect(near.status).toBe('target-reached');
    expect(near.analyses).toBeLessThan(0.75 * whole.analyses);
    expect(whole.history[0].analyses).toBe(1);
    expect((await optimize(lowPass(), { stopAt: 100 })).result.analyses).toBe(1);
  });

  test('a narrow window about a large delay is polished as far as SciPy takes it', async () => {
    const { result } = await optimize(openCase(join(root, 'examples/group-delay/filter.yaml')));
    // SLSQP reaches -3.17545 in the shallowest of this filter's minima.
    expect(result.objective).toBeLessThan(-3.1753);
  });

  test('a phase that wraps inside its band gets a warning', async () => {
    const project = lowPass('{ response: phase(S21), from: 1GHz, to: 2GHz, min: -170 }');
    const { warnings } = await optimize(project, { maxAnalyses: 1 });
    expect(warnings[0].message).toMatch(/phase\(S21\) wraps/);
  });

  test('a sampled limit that breaks between its samples gets a warning', async () => {
    const { result, warnings } = await optimize(
      open(
        'variables: { R1: { min: 4 } }\nspecs: [{ response: il(S21), from: 1MHz, to: 3GHz, points: 101, max: 0.5 }]',
        TRAP,
      ),
    );
    expect(result.specsMet).toBe(true);
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/breaks it between them: 0.563\d* dB at 1.23/),
    ]);
  });
});

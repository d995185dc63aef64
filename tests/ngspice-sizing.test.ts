import { join } from 'node:path';
import type { RunEvent } from '@equiripple/core';
import { fit, optimize } from '@equiripple/preset';
import { beforeEach, expect, test } from 'vitest';
import { program, root } from '#support';
import { design, openSimulated } from './ngspice.fixture.js';

beforeEach((context) => void program(context, 'ngspice'));

const example = (name: string) => openSimulated(join(root, 'examples/ngspice', name));

test('the driver meets its rise time and overshoot, with no weights', async () => {
  const { result } = await optimize(example('driver.yaml'), { stopAt: 0, maxAnalyses: 40 });
  expect(result.specsMet).toBe(true);
}, 120_000);

test('the diode gives back the values that made its table', async () => {
  const { result } = await fit(example('diode.yaml'));
  for (const [name, made] of Object.entries({ saturation: 4e-9, emission: 1.9, series: 0.65 }))
    expect(Math.abs(result.variables[name] / made - 1)).toBeLessThan(
      name === 'saturation' ? 0.3 : 0.03,
    );
}, 120_000);

test('corners that do not bind are only checked, and one that comes to bind joins the search', async () => {
  // Hot, the output is lowest. Cold with a high supply it is highest, and at first far from its limit.
  const states = Object.fromEntries(
    [27, -23, 127].flatMap((temp) =>
      [9, 11].map((supply) => [`t${temp + 23}v${supply}`, { temp, set: { supply } }]),
    ),
  );
  const project = design(
    '.param supply=10 | V1 in 0 {supply} | R1 in out 9k | R2 out 0 1k tc1=-0.002 | .op',
    {
      states,
      variables: { R1: { min: 100, max: 1e4 } },
      maximize: { response: 'op(V(out))' },
      specs: [
        { response: '-op(I(V1))', min: 0.0008 },
        { response: 'op(V(out))', max: 3, states: ['t0v11', 't50v11'] },
      ],
    },
  ).open();
  expect((await optimize(project, { maxAnalyses: 1 })).result.specs).toHaveLength(2);
  const searched: unknown[] = [];
  const { result } = await optimize(project, {
    onEvent: (event) =>
      event.type === 'note' && event.topic === 'binding states' && searched.push(event.data.states),
  });
  expect(result.specsMet).toBe(true);
  expect(result.variables.R1 / (1100 * (11 / 3 - 1))).toBeCloseTo(1, 3);
  expect([searched[0], searched.at(-1)]).toEqual([
    expect.not.arrayContaining(['t0v11']),
    expect.arrayContaining(['t150v9', 't0v11']),
  ]);
  expect(result.simulations).toBeLessThan(0.7 * 6 * result.analyses);
}, 120_000);

test('stepped values in three corners end on the best so far, however the run is cut short', async () => {
  const { open } = design('V1 in 0 10 | R1 in out 9k | R2 out 0 1k tc1=-0.002 | .op', {
    states: { cold: { temp: -23 }, room: { temp: 27 }, hot: { temp: 127 } },
    variables: { 'R*': { min: 100, max: 1e4, step: 100 } },
    specs: [{ response: 'op(V(out))', min: 4, max: 7 }],
  });
  const controller = new AbortController();
  const { result: interrupted } = await optimize(open(), {
    signal: controller.signal,
    onEvent: (event) => event.type === 'improvement' && event.objective < 0 && controller.abort(),
  });
  expect(interrupted).toMatchObject({ status: 'interrupted', specsMet: true });
  expect(interrupted.objective).toBeCloseTo(-interrupted.specs[0].margin!, 6);
  const { result: spent } = await optimize(open(), { maxAnalyses: 6 });
  expect(spent).toMatchObject({ status: 'budget-spent', specsMet: true, analyses: 6 });
}, 120_000);

test('a parameter inside a subcircuit is sized in steps, and the report lists the devices', async () => {
  const stage = '.subckt stage d | .param fingers=2 | M1 d d 0 0 n w=1u l=1u m={fingers} | .ends';
  const project = design(
    `${stage} | XA a stage | I1 0 a 1m | .model n nmos kp=100u vto=0.5 | .op`,
    {
      variables: { 'XA.fingers': { min: 1, max: 100, step: 1 } },
      specs: [{ response: 'op(V(a))', min: 1.49, max: 1.51 }],
    },
  ).open();
  const { result, present } = await optimize(project, { stopAt: 0 });
  expect(result.variables).toEqual({ 'XA.fingers': 20 });
  const { sections } = (await present()).report;
  const [{ rows }] = sections.find(({ heading }) => heading === 'Operating points')?.tables ?? [];
  expect(rows[0].cells.slice(0, 6)).toEqual(['XA.M1', '1 mA', '1.5 V', '1.5 V', '1 V', '2 mS']);
}, 120_000);

test('restarts with a simulator keep to their allowance, and to the budget', async () => {
  const { open } = design('V1 in 0 10 | R1 in out 1k | R2 out 0 1k | .op', {
    variables: { R2: { min: 100, max: 2e3 } },
    specs: [{ response: 'op(V(out))', min: 9 }],
  });
  const runWithin = async (maxAnalyses?: number) => {
    const events: RunEvent[] = [];
    const { result } = await optimize(open(), { maxAnalyses, onEvent: (one) => events.push(one) });
    const note = events
      .filter((one) => one.type === 'note')
      .find((one) => one.topic === 'rough start')!;
    const [before, allowance] = [note.analyses, Number(note.data.allowance)];
    expect(result.analyses - before).toBeLessThanOrEqual(allowance);
    expect(result).toMatchObject({ specsMet: false, variables: { R2: 2e3 } });
    return { before, allowance };
  };
  const { before, allowance } = await runWithin();
  expect(allowance).toBe(40);
  expect((await runWithin(before + 10)).allowance).toBe(8);
}, 120_000);

import { join } from 'node:path';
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

import { openCase, openText } from '#support/projects';
import { optimize } from '@equiripple/preset';
import { expect, test } from 'vitest';

// The optima are those that plain trust-region steps reach, in about 400 analyses each.
test.each([
  ['three-resonators', -4.226388],
  ['four-resonators', -4.625641],
])('%s follows its curved valley to the end within 150 analyses', async (name, optimum) => {
  const { result } = await optimize(openCase(`textbook-starts/${name}.yaml`));
  expect(result.status).toBe('converged');
  expect(result.objective).toBeCloseTo(optimum, 4);
  expect(result.analyses).toBeLessThanOrEqual(150);
});

test('five stubs that start on an exact reflection zero are optimized', async () => {
  const project = openCase('textbook-starts/five-stubs.yaml');
  const { result } = await optimize(project, { stopAt: -3 });
  expect(result.status).toBe('target-reached');
  expect(result.analyses).toBeLessThan(30);
});

test('a stub that starts at the maximum of its transmission leaves it', async () => {
  const { result } = await optimize(
    openText({
      'd.yaml': `netlist: c.cir
variables: { X1.deg: { min: 10, max: 170 } }
specs: [{ response: db(S21), at: 1GHz, max: -6 }]`,
      'c.cir': 'Stub\nP1 a 0 port=1\nP2 a 0 port=2\nX1 a 0 tline z0=50 deg=90 f0=1g',
    }),
  );
  const atBound = 20 * Math.log10(2 / Math.hypot(2, 1 / Math.tan(Math.PI / 18)));
  expect(result.objective).toBeCloseTo(atBound + 6, 8);
});

test.each(['mag(S11), max: 0.1', 'db(S11), max: -20'])(
  'a perfect match under %s has converged, though it is a kink',
  async (spec) => {
    const { result } = await optimize(
      openText({
        'd.yaml': `netlist: c.cir
variables: { R1: { min: 10, max: 200 } }
specs: [{ at: 1GHz, response: ${spec} }]`,
        'c.cir': 'Load\nP1 a 0 port=1\nR1 a 0 45',
      }),
    );
    expect(result).toMatchObject({ status: 'converged', variables: { R1: expect.closeTo(50, 4) } });
  },
);

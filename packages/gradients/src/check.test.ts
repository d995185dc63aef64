import { defineProblem } from '@equiripple/core';
import { expect, it } from 'vitest';
import { checkGradients } from './check.js';

/** Kilohms beside picofarads, a steep error, and one that hardly moves. */
const lowPass = (slip = 1) =>
  defineProblem({
    variables: [
      { name: 'R', start: 4.7e3, min: 100, max: 1e6 },
      { name: 'C', start: 2e-12, min: 2e-12 },
    ],
    errors: ([r, c]) => [1 / (r * c), Math.sin(r), 1e6 + 1e-12 * r],
    jacobian: ([r, c]) => [
      [-1 / (r * r * c), -slip / (r * c * c)],
      [Math.cos(r), 0],
      [1e-12, 0],
    ],
  });

it('passes right derivatives, at the start or elsewhere', async () => {
  expect(await checkGradients(lowPass())).toMatchObject({ ok: true, mismatches: [] });
  expect((await checkGradients(lowPass(), { at: [200, 1e-9] })).ok).toBe(true);
});

it.each([1.0001, -1, 0, NaN])('names a derivative that is off by a factor of %d', async (slip) => {
  const { ok, mismatches, message } = await checkGradients(lowPass(slip));
  expect(ok).toBe(false);
  expect(mismatches).toMatchObject([{ error: 0, variable: 'C' }]);
  expect(mismatches[0].differenced * 4.7e3 * 4e-24).toBeCloseTo(-1, 7);
  expect(message).toContain('errors[0] by C');
});

it('refuses a problem without derivatives, and a point of the wrong length', async () => {
  await expect(checkGradients(defineProblem({ variables: [1], errors: (x) => x }))).rejects.toThrow(
    'no derivatives',
  );
  await expect(checkGradients(lowPass(), { at: [1] })).rejects.toThrow('1 values for 2 variables');
});

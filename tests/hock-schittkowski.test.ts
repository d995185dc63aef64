import { minimax } from '@equiripple/optimizers';
import { expect, test } from 'vitest';
import { hockSchittkowski } from '../bench/problems/hock-schittkowski.mjs';

/** SciPy 1.17's SLSQP with its default tolerance, from `npm run bench hock-schittkowski`. */
const SLSQP_EVALUATIONS = 508;

test.each([true, false])('every published optimum is reached (Jacobians: %s)', async (exact) => {
  let analyses = 0;
  for (const {
    number,
    errors,
    variables,
    constraints,
    jacobians,
    isSolvedBy,
  } of hockSchittkowski) {
    const result = await minimax(errors, variables, { ...constraints, ...(exact && jacobians) });
    const { status, violation, point } = result;
    expect([number, status, violation, isSolvedBy(point)]).toEqual([number, 'converged', 0, true]);
    analyses += result.analyses;
  }
  if (process.env.FIGURES) console.log(hockSchittkowski.length, 'problems:', analyses);
  expect(analyses).toBeLessThanOrEqual(exact ? SLSQP_EVALUATIONS : 5 * SLSQP_EVALUATIONS);
});

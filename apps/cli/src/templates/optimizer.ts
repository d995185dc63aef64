import type { PluginTemplate } from './package.js';

export function optimizerTemplate(name: string): PluginTemplate {
  return {
    kind: 'optimizer',
    name,
    imports: ['core', 'linalg'],
    source: `import {
  InputError,
  type Factory,
  type ScaledProblem,
  type Optimizer,
  type Outcome,
  type Step,
} from '@equiripple/core';
import { linearMinimaxStep, solveQuadratic, type Limits } from '@equiripple/linalg';

const name = '${name}';
const description = 'Minimax by linear programs in a trust box';

export const optimizer: Factory<Optimizer> = {
  name,
  description,
  options: { tolerance: 'Stop when a step would gain less than this (1e-9)' },
  create: ({ tolerance = 1e-9 }) => ({
    name,
    description,
    supports: (norm) => norm === 'minimax',
    iterate: (problem) => iterate(problem, Number(tolerance)),
  }),
};

// A working method to replace with your own. The variables arrive scaled to order one. The run
// counts, keeps the best point, and stops the method by throwing from \`problem\`: let that pass.
async function* iterate(problem: ScaledProblem, tolerance: number): AsyncGenerator<Step, Outcome> {
  const { variables } = problem;
  const moved = (x: Float64Array, step: Float64Array) =>
    x.map((value, i) => Math.min(variables[i].max, Math.max(variables[i].min, value + step[i])));

  // The start may break a constraint, so begin at the nearest point that does not.
  const start = Float64Array.from(variables, (variable) => variable.start);
  const gradient = new Float64Array(start.length);
  const nearest = solveQuadratic({ damping: 1, gradient, ...limits(problem, start, Infinity) });
  if (nearest.status !== 'optimal') throw new InputError('No values meet the constraints.');
  let point = await problem.evaluate(moved(start, nearest.x));

  for (let trustRadius = 0.25, fresh = false; ; ) {
    const { jacobian, quality } = await problem.linearize(point, { fresh });
    const box = limits(problem, point.x, trustRadius);
    const plan = linearMinimaxStep({ errors: point.errors, jacobian, ...box });
    if (plan.status !== 'optimal') return { status: 'stalled', message: 'No step was found.' };

    const promised = point.objective - plan.value;
    fresh = promised < tolerance;
    // Derivatives that were carried over from other points are too rough to stop on.
    if (fresh && quality === 'updated') continue;
    if (fresh) {
      const message = \`The gain in sight, \${promised.toPrecision(2)}, fell below \${tolerance}.\`;
      return { status: 'converged', message };
    }

    // Where the analysis fails the objective is Infinity, which rejects the step.
    const trial = await problem.evaluate(moved(point.x, plan.step));
    const gainRatio = (point.objective - trial.objective) / promised;
    if (gainRatio > 0) point = trial;
    yield { accepted: gainRatio > 0, gainRatio, trustRadius };
    trustRadius *= gainRatio > 0.75 ? 2 : gainRatio > 0.25 ? 1 : 0.5;
  }
}

/** The bounds and the linear constraints, as limits on a step from x. */
function limits({ variables, constraints }: ScaledProblem, x: Float64Array, radius: number) {
  return {
    lower: variables.map(({ min }, i) => Math.max(-radius, min - x[i])),
    upper: variables.map(({ max }, i) => Math.min(radius, max - x[i])),
    constraints: constraints.map(({ coefficients, min, max }) => {
      const value = coefficients.reduce((sum, coefficient, i) => sum + coefficient * x[i], 0);
      return { coefficients, min: min - value, max: max - value };
    }),
  } satisfies Limits;
}
`,
    example: `circuit: |
  A match from 50 to 100 ohms
  P1 in 0 port=1 z0=50
  L1 in out 5n
  C1 out 0 1p
  P2 out 0 port=2 z0=100
variables:
  L1: { min: 1n, max: 100n }
  C1: { min: 0.1p, max: 10p }
specs:
  - { response: mag(S11), from: 0.9GHz, to: 1.1GHz, max: 0.1 }
optimizer: { method: ${name} }
`,
    usage: `Choose it with \`--method ${name}\`, or with \`optimizer: { method: ${name} }\` in the design file.`,
  };
}

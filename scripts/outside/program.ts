// A user's program: an optimizer of their own, on Broyden's gradients, inside decomposition.
import {
  defineProblem,
  resultOf,
  run,
  stopWhen,
  type Optimizer,
  type RunEvent,
} from '@equiripple/core';
import { decompose } from '@equiripple/decomposition';
import { broyden } from '@equiripple/gradients';
import { tap } from 'rxjs';

/** Polyak's method: steps to where the worst error would be zero, and shorter until that helps. */
const polyak: Optimizer = {
  name: 'polyak',
  description: 'Subgradient steps on the worst error',
  supports: (norm) => norm === 'minimax',
  async *iterate(scaled) {
    let point = await scaled.evaluate(Float64Array.from(scaled.variables, (v) => v.start));
    for (let share = 1; share > 1e-3 && point.objective > 1e-6;) {
      const { columns, data } = (await scaled.linearize(point)).jacobian;
      const worst = point.errors.indexOf(point.objective);
      const slope = data.subarray(worst * columns, (worst + 1) * columns);
      const length = (share * point.objective) / (Math.hypot(...slope) ** 2 || 1);
      const trial = await scaled.evaluate(point.x.map((value, i) => value - length * slope[i]));
      const accepted = trial.objective < point.objective;
      [point, share] = accepted ? [trial, 1] : [point, share / 2];
      yield { accepted };
    }
    return { status: 'converged', message: 'No step helps.' };
  },
};

// Six pairs of variables, each tied weakly to the next. Every error can be brought to zero.
const pairs = [0, 1, 2, 3, 4, 5];
const problem = defineProblem({
  variables: pairs.flatMap((k) => [2 + k / 3, 1 + k / 5]),
  errors: (x) =>
    pairs.flatMap((k) => {
      const [a, b, next] = [x[2 * k], x[2 * k + 1], x[(2 * k + 2) % x.length]];
      const [product, difference] = [a * b - 1 + 1e-3 * next, a - b];
      return [product, -product, difference, -difference];
    }),
});

const nested: string[] = [];
const result = await resultOf(
  run(problem, { method: decompose(polyak), gradient: broyden() }).pipe(
    tap((event: RunEvent) => {
      if (event.type === 'start' && event.parent !== null) nested.push(event.method);
    }),
    stopWhen((event) => event.type === 'improvement' && event.run === 0 && event.objective < 0.01),
  ),
);
console.log(JSON.stringify({ ...result, nested }));

import { exactGradients, solve, type GradientProvider } from '@equiripple/core';
import { broyden, perturbation } from '@equiripple/gradients';
import { describe, expect, it } from 'vitest';
import { eventsOf, reflections, withSlopes } from '../models.fixture.js';
import { haldMadsen } from './index.js';

const method = haldMadsen();

/** At the l1 optimum, (√½, √½), only the circle's error is zero: too few for two variables. */
const singular = withSlopes({
  variables: [1.5, -0.2],
  errors: ([a, b]) => [5 * (a * a + b * b - 1), 3 - a - b],
  norm: 1,
});

describe('haldMadsen', () => {
  it('finishes a singular l1 problem in stage 2, which asks for precise derivatives', async () => {
    const requests: boolean[] = [];
    const gradient: GradientProvider = {
      ...exactGradients,
      wrap(problem, context) {
        const exact = exactGradients.wrap(problem, context);
        return {
          ...exact,
          linearize: (point, request) => (
            requests.push(!!request?.precise),
            exact.linearize(point)
          ),
        };
      },
    };
    const events = await eventsOf(singular, { method, gradient });
    const stages = events.flatMap((event) => (event.type === 'iteration' ? [event.stage] : []));
    expect([stages[0], stages.at(-1)]).toEqual([1, 2]);
    expect([requests[0], requests.at(-1)]).toEqual([false, true]);
    const { objective, analyses } = await solve(singular, { method });
    expect(objective).toBeCloseTo(3 - Math.SQRT2, 11);
    expect(analyses).toBeLessThan(35);
  });

  // Bandler, Chen, Daijavad and Madsen, 1988, Figs. 4 and 5.
  it('identifies the two-section transformer in l1 without derivatives', async () => {
    const band = Array.from({ length: 11 }, (_, k) => 0.5 + k / 10);
    const truth = [Math.sqrt(5), Math.sqrt(20)];
    const measured = reflections(truth, [1, 1], band);
    const errors = (z: Float64Array) =>
      reflections([...z], [1, 1], band).map((value, k) => value - measured[k]);
    const problem = withSlopes({ variables: [1, 3], errors, norm: 1 });
    // Scaling both impedances changes the errors to second order only, so the impedances are found
    // to half the digits of the errors: of 16 by perturbation, and of the 8 at which broyden stops.
    for (const [gradient, digits] of [
      [perturbation(), 6],
      [broyden(), 3],
    ] as const) {
      const { point, status, analyses, objective } = await solve(problem, { method, gradient });
      if (process.env.FIGURES) console.log(gradient.name, analyses);
      expect([status, ...point]).toEqual([
        'converged',
        ...truth.map((z) => expect.closeTo(z, digits)),
      ]);
      expect(objective).toBeLessThan(1e-7);
    }
  });

  it('refuses other norms and bad options', async () => {
    await expect(solve({ ...singular, norm: 2 }, { method })).rejects.toThrow('cannot minimize');
    expect(() => haldMadsen({ radius: 0 })).toThrow('"radius" of hald-madsen');
  });
});

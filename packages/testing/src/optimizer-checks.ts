import {
  defineProblem,
  guardPlugin,
  instantiate,
  solve,
  type Factory,
  type ScaledProblem,
  type Optimizer,
  type Options,
  type RunOptions,
  type RunResult,
} from '@equiripple/core';
import { demand, type Check } from './check.js';
import {
  boundedProblems,
  constrainedProblems,
  unconstrainedProblems,
  type KnownProblem,
} from './known-problems.js';

/** How to try an optimizer. */
export interface OptimizerSample {
  readonly options?: Options;
  /** How far above a known optimum it may end. 1e-4 by default. */
  readonly tolerance?: number;
  /** How many analyses it may take to end there. 5,000 by default. */
  readonly maxAnalyses?: number;
  /** For a method that takes only so many variables: larger problems are left out. */
  readonly maxVariables?: number;
}

/** The checks that every optimizer must pass, on problems in each norm that it supports. */
export function optimizerChecks(
  factory: Factory<Optimizer>,
  sample: OptimizerSample = {},
): Check[] {
  const { options, tolerance = 1e-4, maxAnalyses = 5000, maxVariables = Infinity } = sample;
  const { optimizers = [] } = guardPlugin({ name: 'under test', optimizers: [factory] });
  const optimizer = instantiate(optimizers[0], options);
  const fits = ({ norm = 'minimax', variables }: KnownProblem): boolean =>
    optimizer.supports(norm) && variables.length <= maxVariables;
  const [free, bounded, constrained] = [
    unconstrainedProblems(),
    boundedProblems(),
    constrainedProblems(),
  ].map((problems) => problems.filter(fits));
  demand(free.length > 0, `"${factory.name}" supports none of the norms minimax, 1 and 2.`);

  const attempt = (problem: KnownProblem, settings?: Partial<RunOptions>): Promise<RunResult> =>
    supervised(optimizer, problem, { maxAnalyses, ...settings });
  const reach = async (problem: KnownProblem): Promise<void> => {
    const { status, objective, analyses } = await attempt(problem);
    demand(
      objective - problem.optimum <= tolerance && status !== 'budget-spent',
      `It ended as ${status} at ${objective} after ${analyses} analyses. The optimum is ${problem.optimum}.`,
    );
  };
  const check = (claim: string, run: Check['run']): Check => ({
    name: `${factory.name} ${claim}`,
    run,
  });
  const [first] = free;

  return [
    ...free.map((problem) => check(`solves ${problem.title}`, () => reach(problem))),
    ...bounded.map((problem) => check(`keeps to bounds: ${problem.title}`, () => reach(problem))),
    ...constrained.map((problem) => check(`meets ${problem.title}`, () => reach(problem))),
    check('survives a failed analysis', () => reach(failingOnce(first))),
    check('stops when its budget is spent', async () => {
      const { analyses } = await attempt(first);
      for (const budget of new Set([1, 2, 3, analyses >> 1, analyses - 1])) {
        if (budget < 1 || budget >= analyses) continue;
        const { status } = await attempt(first, { maxAnalyses: budget });
        demand(status === 'budget-spent', `With ${budget} analyses it ended as ${status}.`);
      }
    }),
    check('stops when it is cancelled', async () => {
      const controller = new AbortController();
      const errors: KnownProblem['errors'] = (x) => (controller.abort(), first.errors(x));
      const { status } = await attempt({ ...first, errors }, { signal: controller.signal });
      demand(status === 'interrupted', `It ended as ${status}.`);
    }),
    check('repeats itself, also in two runs at once', async () => {
      const alone = await attempt(first);
      const [beside] = await Promise.all([attempt(first), attempt(bounded[0])]);
      demand(
        JSON.stringify(alone.history) === JSON.stringify(beside.history),
        'Two runs with one seed differ. Keep all state inside "iterate", and use "context.random".',
      );
    }),
  ];
}

/** The problem, with no answer at the first point that is tried after the start. */
function failingOnce(problem: KnownProblem): KnownProblem {
  const points: string[] = [];
  return {
    ...problem,
    async errors(x) {
      if (!points.includes(x.join())) points.push(x.join());
      return Array.from(await problem.errors(x), (error) => (points[1] === x.join() ? NaN : error));
    },
  };
}

/** How far rounding may take a scaled variable past its bound. */
const ROUNDING = 1e-12;
/** Iterations in a row that analyse nothing, beyond which no budget would ever end the method. */
const MOST_IDLE_ITERATIONS = 10_000;

/** Solves a problem, and rejects at the first breach of the contract that the run would paper over. */
function supervised(
  optimizer: Optimizer,
  problem: KnownProblem,
  settings: Partial<RunOptions>,
): Promise<RunResult> {
  return new Promise((resolve, reject) => {
    // To throw at a method that catches everything would only spin it, so it is left waiting.
    const breach = (complaint: string): Promise<never> => {
      reject(new Error(complaint));
      return new Promise(() => {});
    };
    let [stopped, idle] = [false, 0];
    const relay = <T>(call: () => Promise<T>): Promise<T> =>
      stopped
        ? breach('It went on after the run had stopped it. Let what the problem throws pass.')
        : call().catch((error: unknown) => {
            stopped = true;
            throw error;
          });
    const watch = (scaled: ScaledProblem): ScaledProblem => ({
      ...scaled,
      linearize: (point, request) => relay(() => scaled.linearize(point, request)),
      evaluate(x) {
        idle = 0;
        const outside = scaled.variables.find(
          ({ min, max }, i) => !(x[i] >= min - ROUNDING && x[i] <= max + ROUNDING),
        );
        if (outside) return breach(`It asked for ${outside.name} outside its bounds, or as NaN.`);
        return relay(() => scaled.evaluate(x));
      },
    });
    const method: Optimizer = {
      ...optimizer,
      async *iterate(scaled, context) {
        const steps = optimizer.iterate(watch(scaled), context);
        for (;;) {
          const { done, value } = await steps.next();
          if (done) return value;
          if (++idle > MOST_IDLE_ITERATIONS) return breach('It iterates without analysing.');
          yield value;
        }
      },
    };
    const { title: _, optimum: __, ...definition } = problem;
    solve(defineProblem(definition), { ...settings, method }).then(resolve, reject);
  });
}

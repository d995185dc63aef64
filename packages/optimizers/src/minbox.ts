import {
  InputError,
  outcomeOf,
  pickOptions,
  RunError,
  satisfies,
  solve,
  submatrix,
  warnOfUnknownOptions,
  zeroMatrix,
  type Derivatives,
  type Evaluation,
  type Matrix,
  type Method,
  type Outcome,
  type Point,
  type Problem,
  type RunOptions,
  type StrategyContext,
} from '@equiripple/core';
import { maximumNorm, rowOf } from '@equiripple/linalg';
import { sqp } from './sqp/index.js';
import { sizeOf } from './strategies/projection.js';

export interface SmallestChange {
  /** If not, `point` is the nearest miss, and `message` says why the search ended. */
  readonly achieved: boolean;
  readonly message: string;
  readonly point: readonly number[];
  /** The largest change of a variable, as a fraction of its `scale`, or else of its start. */
  readonly change: number;
  readonly analyses: number;
}

export type SmallestChangeOptions = Partial<Omit<RunOptions, 'start' | 'stopAt'>>;

export const MINBOX_OPTIONS = [
  'method',
  'gradient',
  'maxAnalyses',
  'seed',
  'signal',
  'checkpoint',
] as const;

/** The penalty is exact once it is above the multipliers, which are of order one as scaled here. */
const PENALTIES = [10, 1e3, 1e5];
/** A shortfall that a relative change this small would make up is none. */
const TOLERANCE = 1e-7;

/**
 * MINBOX (Hachtel, Scott and Zug, 1980): the smallest box around the start that holds a point where
 * each error is lower by its improvement. A negative improvement allows a rise, and `-Infinity` any.
 * Their step is linear; here it is repeated until the errors themselves have improved.
 */
export async function smallestChange(
  problem: Problem,
  improvements: ArrayLike<number>,
  options: SmallestChangeOptions = {},
): Promise<SmallestChange> {
  warnOfUnknownOptions('smallestChange', options, MINBOX_OPTIONS);
  if (problem.constraintOf) throw new InputError('minbox cannot keep to nonlinear constraints.');
  if (Array.from(improvements).some((improvement) => !(improvement < Infinity))) {
    throw new InputError('Each improvement must be a finite number, or -Infinity.');
  }
  const search = new BoxSearch(problem, improvements, options.method ?? sqp());
  const { status, message, analyses } = await solve(problem, {
    ...pickOptions(options, MINBOX_OPTIONS),
    method: { name: 'minbox', solve: (_, context) => search.run(context) },
  });
  const { point, change, shortfall } = search.best;
  const achieved = shortfall === 0;
  const verdict = achieved
    ? `A change of ${Number((100 * change).toPrecision(4))}% achieves the improvements.`
    : 'No change that the limits allow was found to achieve the improvements.';
  const ended = status === 'converged' ? '' : ` ${message}`;
  return { achieved, message: verdict + ended, point, change, analyses };
}

/** What one error must come down to, and how much a unit box could change it at the start. */
interface Goal {
  readonly error: number;
  readonly level: number;
  readonly reach: number;
}

class BoxSearch {
  best: { point: readonly number[]; change: number; shortfall: number };
  private readonly sizes: number[];
  private origin: readonly number[];

  constructor(
    private readonly problem: Problem,
    private readonly improvements: ArrayLike<number>,
    private readonly method: Method,
  ) {
    this.sizes = problem.variables.map(sizeOf);
    this.origin = problem.variables.map(({ start }) => start);
    this.best = { point: this.origin, change: 0, shortfall: Infinity };
  }

  async run(context: StrategyContext): Promise<Outcome> {
    this.origin = [...context.start];
    const goals = this.goalsAt(await context.differentiate(this.problem, context.start));
    let start = [...this.origin, 0];
    let outcome: Outcome | undefined;
    for (const penalty of PENALTIES) {
      const run = { label: `penalty ${penalty}`, method: this.method, start };
      const result = await context.solve(this.penalized(goals, penalty), run);
      [start, outcome] = [[...result.point], outcomeOf(result)];
      // Only then has the penalty been seen to suffice: an earlier hit may have been by the way.
      if (this.best.shortfall === 0 && this.best.change <= start.at(-1)! + 1e3 * TOLERANCE) break;
    }
    return outcome!;
  }

  private goalsAt({ errors, objective, jacobian }: Point & Derivatives): Goal[] {
    const { improvements, sizes } = this;
    if (objective === Infinity) throw new RunError('The starting point cannot be evaluated.');
    if (improvements.length !== errors.length) {
      throw new InputError(
        `There are ${improvements.length} improvements for ${errors.length} errors.`,
      );
    }
    return Array.from(errors, (value, error) => {
      const slopes = rowOf(jacobian, error).reduce((sum, g, i) => sum + Math.abs(g) * sizes[i], 0);
      const reach = Math.max(slopes, improvements[error]) || Math.abs(value) || 1;
      return { error, level: value - improvements[error], reach };
    }).filter(({ level }) => level < Infinity);
  }

  /** With the half-width t as a last variable: minimize the largest of t and t + penalty · shortfall. */
  private penalized(goals: readonly Goal[], penalty: number): Problem {
    const { problem, origin, sizes } = this;
    const n = sizes.length;
    const walls = sizes.flatMap((size, i) =>
      [1, -1].map((sign) => ({
        coefficients: [...sizes.map((_, k) => (k === i ? sign / size : 0)), -1],
        min: -Infinity,
        max: (sign * origin[i]) / size,
      })),
    );
    const widened = problem.constraints.map((c) => ({
      ...c,
      coefficients: [...c.coefficients, 0],
    }));
    const chain = (jacobian: Matrix): Matrix => {
      const slopes = submatrix(
        jacobian,
        goals.map(({ error }) => error),
      );
      const whole = zeroMatrix(goals.length + 1, n + 1);
      for (let j = 0; j < whole.rows; j++) rowOf(whole, j)[n] = 1;
      goals.forEach(({ reach }, j) => {
        rowOf(whole, j).set(rowOf(slopes, j).map((slope) => (penalty * slope) / reach));
      });
      return whole;
    };
    return {
      variables: [
        ...problem.variables.map((variable, i) => ({ ...variable, scale: sizes[i] })),
        { name: 'change', start: 0, min: 0, max: Infinity, scale: 1 },
      ],
      constraints: [...widened, ...walls],
      norm: 'minimax',
      differentiable: problem.differentiable,
      precision: problem.precision,
      evaluate: async (point, request): Promise<Evaluation> => {
        const x = point.slice(0, n);
        const { errors, derivatives, failure, analyses } = await problem.evaluate(x, request);
        const shortfalls = goals.map(({ error, level, reach }) => (errors[error] - level) / reach);
        if (errors.every(Number.isFinite)) this.consider(x, shortfalls);
        return {
          errors: Float64Array.from([...shortfalls, 0], (value) => point[n] + penalty * value),
          derivatives: derivatives && { jacobian: chain(derivatives.jacobian) },
          failure,
          analyses,
        };
      },
    };
  }

  private consider(x: Float64Array, shortfalls: readonly number[]): void {
    const { best, origin, sizes, problem } = this;
    if (!satisfies(problem.constraints, x)) return;
    const worst = shortfalls.reduce((a, b) => Math.max(a, b), 0);
    const shortfall = worst <= Math.max(TOLERANCE, problem.precision ?? 0) ? 0 : worst;
    const change = maximumNorm(x.map((value, i) => (value - origin[i]) / sizes[i]));
    if (shortfall < best.shortfall || (shortfall === best.shortfall && change < best.change)) {
      this.best = { point: [...x], change, shortfall };
    }
  }
}

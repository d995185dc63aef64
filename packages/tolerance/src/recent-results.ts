import type { Problem } from '@equiripple/core';

/** The most numbers that are kept, which bounds the size of a checkpoint. */
const MOST_NUMBERS = 50_000;

/** The results of the latest analyses, which a checkpoint keeps so that a full check is not repeated. */
export class RecentResults {
  private readonly results: Map<string, readonly number[]>;

  constructor(saved: readonly (readonly [string, readonly number[]])[] = []) {
    this.results = new Map(saved);
  }

  /** A problem whose errors alone are wanted, and which takes no analysis at a recent point. */
  around(problem: Problem): Problem {
    if (!isWorthKeeping(problem)) return problem;
    const { variables, constraints, norm } = problem;
    const evaluate: Problem['evaluate'] = async (point, request) => {
      const errors = this.get(point.join());
      const evaluation = errors ? { errors, analyses: 0 } : await problem.evaluate(point, request);
      this.set(problem, point.join(), evaluation.errors);
      return evaluation;
    };
    return { variables, constraints, norm, differentiable: false, evaluate };
  }

  get(key: string): Float64Array | undefined {
    const numbers = this.results.get(key);
    return numbers && Float64Array.from(numbers);
  }

  set(problem: Problem, key: string, numbers: Float64Array): void {
    if (!isWorthKeeping(problem) || !numbers.every(Number.isFinite)) return;
    this.results.set(key, [...numbers]);
    for (const oldest of this.results.keys()) {
      if (this.results.size * numbers.length <= MOST_NUMBERS) return;
      this.results.delete(oldest);
    }
  }

  saved(): [string, readonly number[]][] {
    return [...this.results];
  }
}

/** A band's samples differ from one run to the next, and a simulator remembers its own runs. */
function isWorthKeeping(problem: Problem): boolean {
  return problem.differentiable && !problem.refine;
}

import type { LinearizationRequest } from '@equiripple/core';

export interface Intervals {
  /** The most iterations between corrections. By default the analyses that one takes, and at least 5. */
  readonly interval?: number;
  /** The same in an optimizer's final stage. By default half of `interval`. */
  readonly preciseInterval?: number;
}

/** Progress is slow below this share of its average. */
const SLOW = 0.3;

/** Decides, from one correction by perturbations on, when the next is worth its cost. */
export class Schedule {
  /** The best objective at the correction, and after each iteration since. */
  private readonly objectives: number[];
  private failures = 0;
  /** The failures in a row that call for a correction: two, or more where one is costly. */
  private readonly mostFailures: number;

  /** `cost` is the analyses that a correction takes. */
  constructor(
    objective: number,
    private readonly cost: number,
    private readonly intervals: Intervals,
  ) {
    this.objectives = [objective];
    this.mostFailures = Math.max(2, Math.ceil(cost / 4));
  }

  /** Takes in an iteration, and whether its step was accepted. */
  record(objective: number, moved: boolean): void {
    this.objectives.push(Math.min(objective, this.objectives[this.objectives.length - 1]));
    this.failures = moved ? 0 : this.failures + 1;
  }

  isCorrectionDue({ precise }: LinearizationRequest): boolean {
    const { interval = Math.max(5, this.cost), preciseInterval = Math.ceil(interval / 2) } =
      this.intervals;
    const overdue = this.objectives.length > (precise ? preciseInterval : interval);
    return overdue || this.failures >= this.mostFailures || this.isSlow();
  }

  /**
   * A stale Jacobian can yield short steps that never quite fail. Perturbations pay once the gain
   * per analysis is well below the average since the last ones, with their own cost counted in.
   */
  private isSlow(): boolean {
    const { objectives, cost } = this;
    const [last, span] = [objectives.length - 1, Math.max(3, this.mostFailures)];
    if (last <= span) return false;
    const recent = (objectives[last - span] - objectives[last]) / span;
    return recent < (SLOW * (objectives[0] - objectives[last])) / (last + cost);
  }
}

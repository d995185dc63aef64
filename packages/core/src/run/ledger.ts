import type {
  EventBase,
  HistoryEntry,
  RunEvent,
  RunResult,
  RunStatus,
} from '../contracts/events.js';
import type { Variable } from '../contracts/problem.js';

export interface Ending {
  readonly status: RunStatus;
  readonly message: string;
}

/** What a run and all the runs inside it have in common. */
export interface Shared {
  readonly signal: AbortSignal;
  readonly emit: (event: RunEvent) => void;
  analyses: number;
  runs: number;
}

export interface Terms {
  readonly stopAt?: number;
  readonly maxAnalyses?: number;
  readonly sameProblem?: boolean;
}

/** One run's accounts: its budget, its best point so far, and whether it must stop. */
export class Ledger {
  iterations = 0;
  objective = Infinity;
  private point: readonly number[];
  private readonly id: number;
  private readonly history: HistoryEntry[] = [];
  private readonly startedAt = performance.now();
  private readonly analysesBefore: number;
  /** Set once the budget has refused an analysis: to have just used it up is no failure. */
  private refused = false;

  constructor(
    readonly shared: Shared,
    private readonly variables: readonly Variable[],
    start: Float64Array,
    private readonly terms: Terms,
    private readonly parent?: Ledger,
  ) {
    this.id = shared.runs++;
    this.point = [...start];
    this.analysesBefore = shared.analyses;
  }

  get analyses(): number {
    return this.shared.analyses - this.analysesBefore;
  }

  /** How many of `wanted` analyses the budgets of this run and of those around it allow. */
  allow(wanted: number): number {
    const room = Math.max(0, (this.terms.maxAnalyses ?? Infinity) - this.analyses);
    if (room < wanted) this.refused = true;
    const allowed = Math.min(wanted, room);
    return this.parent ? this.parent.allow(allowed) : allowed;
  }

  offer(x: ArrayLike<number>, objective: number): void {
    if (!(objective < this.objective)) return;
    this.objective = objective;
    this.point = Array.from(x);
    this.history.push(Object.freeze({ analyses: this.analyses, objective }));
    this.shared.emit({ type: 'improvement', ...this.origin(), objective, variables: this.named() });
    if (this.terms.sameProblem) this.parent?.offer(x, objective);
  }

  /** Why this run must stop, if it must. */
  ending(): Ending | undefined {
    const { stopAt, maxAnalyses } = this.terms;
    if (stopAt !== undefined && this.objective <= stopAt) {
      const message = `The objective, ${Number(this.objective.toPrecision(6))}, reached the target, ${stopAt}.`;
      return { status: 'target-reached', message };
    }
    if (this.shared.signal.aborted)
      return { status: 'interrupted', message: 'The run was interrupted.' };
    if (this.refused)
      return { status: 'budget-spent', message: `The budget of ${maxAnalyses} analyses is spent.` };
    return this.parent?.ending();
  }

  origin(): EventBase {
    return { run: this.id, parent: this.parent?.id ?? null, analyses: this.shared.analyses };
  }

  named(): Readonly<Record<string, number>> {
    return Object.freeze(
      Object.fromEntries(this.variables.map(({ name }, i) => [name, this.point[i]])),
    );
  }

  close({ status, message }: Ending): RunResult {
    const result: RunResult = Object.freeze({
      status,
      message,
      objective: this.objective,
      variables: this.named(),
      point: Object.freeze(this.point),
      analyses: this.analyses,
      iterations: this.iterations,
      seconds: (performance.now() - this.startedAt) / 1000,
      history: Object.freeze(this.history),
    });
    this.shared.emit({ type: 'end', ...this.origin(), result });
    return result;
  }
}

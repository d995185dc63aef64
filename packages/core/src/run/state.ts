import type {
  EventBase,
  HistoryEntry,
  NoteEvent,
  RunEvent,
  RunRecord,
  RunResult,
  RunStatus,
} from '../contracts/events.js';
import type { NestedRun, Outcome } from '../contracts/method.js';
import type { Variable } from '../contracts/problem.js';

export interface Ending {
  readonly status: RunStatus;
  readonly message: string;
}

/** What a run and all the runs inside it have in common. */
export interface RunTree {
  readonly signal: AbortSignal;
  readonly emit: (event: RunEvent) => void;
  analyses: number;
  runs: number;
}

export type RunSettings = Pick<NestedRun, 'stopAt' | 'maxAnalyses' | 'sameProblem' | 'review'>;

/** One run's accounts: its budget, its best point so far, and whether it must stop. */
export class RunState {
  iterations = 0;
  objective = Infinity;
  /** The run inside it that is under way. */
  inner: RunState | undefined;
  /** The records of the runs inside it that a checkpoint keeps apart, by label. */
  readonly parts = new Map<string, () => RunRecord>();
  private point: readonly number[];
  /** The latest improvement of any run inside it that has the same variables. */
  private position: readonly number[] | undefined;
  private final: RunRecord | undefined;
  private readonly notes: RunRecord['notes'][number][] = [];
  private readonly id: number;
  private readonly history: HistoryEntry[] = [];
  private startedAt = performance.now();
  private readonly analysesBefore: number;
  /** Set once the budget has refused an analysis: to have just used it up is no failure. */
  private refused = false;
  /** What its review has ended it with. */
  private verdict: Outcome | undefined;

  constructor(
    readonly shared: RunTree,
    private readonly variables: readonly Variable[],
    start: Float64Array,
    private readonly terms: RunSettings,
    private readonly parent?: RunState,
  ) {
    this.id = shared.runs++;
    this.point = [...start];
    this.analysesBefore = shared.analyses;
  }

  get analyses(): number {
    return this.shared.analyses - this.analysesBefore;
  }

  private get room(): number {
    return Math.max(0, (this.terms.maxAnalyses ?? Infinity) - this.analyses);
  }

  /** How many of `wanted` analyses the budgets of this run and of those around it allow. */
  allow(wanted: number): number {
    if (this.room < wanted) this.refused = true;
    const allowed = Math.min(wanted, this.room);
    return this.parent ? this.parent.allow(allowed) : allowed;
  }

  offer(x: ArrayLike<number>, objective: number): void {
    if (!(objective < this.objective)) return;
    this.improve(objective);
    this.point = Array.from(x);
    this.move(this.point);
    this.shared.emit({ type: 'improvement', ...this.origin(), objective, variables: this.named() });
    if (this.terms.sameProblem) this.parent?.offer(x, objective);
  }

  private improve(objective: number): void {
    this.objective = objective;
    // A check of the start comes just before the analysis that pays for it.
    this.history.push(Object.freeze({ analyses: Math.max(1, this.analyses), objective }));
  }

  private move(position: readonly number[]): void {
    this.position = position;
    const outer = this.parent?.variables;
    const same = (variable: Variable, i: number): boolean => variable.name === outer?.[i].name;
    if (outer?.length === position.length && this.variables.every(same))
      this.parent?.move(position);
  }

  note(topic: string, data: NoteEvent['data']): void {
    for (const state of this.lineage()) state.notes.push({ topic, data });
    this.shared.emit({ type: 'note', ...this.origin(), topic, data });
  }

  /** This run and those around it, as far as `joined` holds. */
  private lineage(joined?: (terms: RunSettings) => unknown): RunState[] {
    const outer = !joined || joined(this.terms) ? this.parent?.lineage(joined) : undefined;
    return [this, ...(outer ?? [])];
  }

  /** Whether a run that was done elsewhere would have ended in the same way on these budgets. */
  affords({ analyses, ending }: RunRecord): boolean {
    const room = Math.min(...this.lineage().map((state) => state.room));
    return ending?.status === 'budget-spent' ? analyses === room : analyses < room;
  }

  /** Takes a record's work as its own, and gives its ending if that leaves nothing to do. */
  adopt(record: RunRecord): Ending | undefined {
    const { history, ending } = record;
    const sharers = this.lineage(({ sameProblem }) => sameProblem);
    history.forEach(({ analyses, objective }, k) => {
      this.shared.analyses = this.analysesBefore + analyses;
      // Of the improvements, only the last has its point on record.
      if (k === history.length - 1) this.offer(record.point, objective);
      else for (const state of sharers) if (objective < state.objective) state.improve(objective);
    });
    this.shared.analyses = this.analysesBefore + record.analyses;
    this.iterations = record.iterations;
    this.startedAt -= 1000 * record.seconds;
    this.position = record.position;
    for (const { topic, data } of record.notes) this.note(topic, data);
    if (ending?.status === 'converged' || ending?.status === 'stalled') return ending;
    if (ending?.status === 'budget-spent') this.allow(1);
    return this.ending();
  }

  record(): RunRecord {
    if (this.final) return this.final;
    const { point, position, analyses, seconds } = this;
    // A nested run's iterations pass to its parent only when it ends.
    const iterations = this.iterations + (this.inner?.record().iterations ?? 0);
    return {
      point,
      position: position === point ? undefined : position,
      analyses,
      iterations,
      seconds,
      history: [...this.history],
      notes: [...this.notes],
      parts: Object.fromEntries([...this.parts].map(([label, part]) => [label, part()])),
    };
  }

  private get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  /** Shows this run, and those around it, to the strategies that asked to follow them. */
  async review(): Promise<void> {
    for (const state of this.lineage()) {
      const { terms, point, objective } = state;
      if (terms.review && !this.ending()) state.verdict = await terms.review({ point, objective });
    }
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
    if (this.refused) {
      const budget = maxAnalyses === 1 ? '1 analysis' : `${maxAnalyses} analyses`;
      return { status: 'budget-spent', message: `The budget of ${budget} is spent.` };
    }
    return this.verdict ?? this.parent?.ending();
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
      seconds: this.seconds,
      history: Object.freeze(this.history),
    });
    this.final = { ...this.record(), ending: { status, message } };
    this.shared.emit({ type: 'end', ...this.origin(), result });
    return result;
  }
}

import type { Clock } from '../clock.js';
import type {
  BestSoFar,
  EventBase,
  HistoryEntry,
  NoteEvent,
  Outcome,
  RunEvent,
  RunRecord,
  RunResult,
} from '../contracts/events.js';
import type { NestedRun } from '../contracts/method.js';
import type { Problem, Score, Variable } from '../contracts/problem.js';
import { isBetter } from '../problem/score.js';

export type Ending = NonNullable<RunRecord['ending']>;

/** What a run and all the runs inside it have in common. */
export interface RunTree {
  readonly signal: AbortSignal;
  readonly emit: (event: RunEvent) => void;
  readonly clock: Clock;
  analyses: number;
  runs: number;
}

export type RunSettings = Pick<NestedRun, 'stopAt' | 'maxAnalyses' | 'sameProblem' | 'review'>;

/** One run's budget, its best point so far, and whether it must stop. */
export class RunState {
  iterations = 0;
  best: Score = { objective: Infinity };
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
  private startedAt: number;
  private readonly analysesBefore: number;
  /** Set once the budget has refused an analysis: to have just used it up is no failure. */
  private budgetExceeded = false;
  /** What its review has ended it with. */
  private reviewOutcome: Outcome | undefined;

  constructor(
    readonly tree: RunTree,
    private readonly problem: Problem,
    start: Float64Array,
    private readonly settings: RunSettings,
    private readonly parent?: RunState,
  ) {
    this.id = tree.runs++;
    this.startedAt = tree.clock.now();
    this.point = [...start];
    this.analysesBefore = tree.analyses;
  }

  get analyses(): number {
    return this.tree.analyses - this.analysesBefore;
  }

  private get ownRemaining(): number {
    return Math.max(0, (this.settings.maxAnalyses ?? Infinity) - this.analyses);
  }

  /** What the budgets of this run and of those around it still allow. */
  get remaining(): number {
    return Math.min(this.ownRemaining, this.parent?.remaining ?? Infinity);
  }

  /** How many of `wanted` analyses the budgets of this run and of those around it allow. */
  allow(wanted: number): number {
    if (this.ownRemaining < wanted) this.budgetExceeded = true;
    const allowed = Math.min(wanted, this.ownRemaining);
    return this.parent ? this.parent.allow(allowed) : allowed;
  }

  /** `isBest` overrules `isBetter`, for a caller that knows more of the points than their scores. */
  offer(x: ArrayLike<number>, { objective, violation }: Score, isBest?: boolean): void {
    const score = violation ? { objective, violation } : { objective };
    if (!(isBest ?? isBetter(score, this.best))) return;
    this.improve(score);
    this.point = Array.from(x);
    this.move(this.point);
    this.tree.emit({
      type: 'improvement',
      ...this.origin(),
      ...this.progress(),
      variables: this.named(),
    });
    if (this.settings.sameProblem)
      this.parent?.offer(x, score, violation === this.parent.best.violation ? isBest : undefined);
  }

  /** The best score as events give it: with the goal's own value, if the problem has one. */
  progress(): Score & { goal?: number } {
    const { goalSign } = this.problem;
    return goalSign ? { ...this.best, goal: goalSign * this.best.objective } : this.best;
  }

  private improve(score: Score): void {
    this.best = score;
    // A check of the start comes just before the analysis that pays for it.
    this.history.push(Object.freeze({ analyses: Math.max(1, this.analyses), ...score }));
  }

  private move(position: readonly number[]): void {
    this.position = position;
    const outer = this.parent?.problem.variables;
    const same = (variable: Variable, i: number): boolean => variable.name === outer?.[i].name;
    if (outer?.length === position.length && this.problem.variables.every(same))
      this.parent?.move(position);
  }

  note(topic: string, data: NoteEvent['data']): void {
    for (const state of this.ancestry()) state.notes.push({ topic, data });
    this.tree.emit({ type: 'note', ...this.origin(), topic, data });
  }

  /** This run and those around it, as far as `joined` holds. */
  private ancestry(joined?: (settings: RunSettings) => unknown): RunState[] {
    const outer = !joined || joined(this.settings) ? this.parent?.ancestry(joined) : undefined;
    return [this, ...(outer ?? [])];
  }

  /** Whether a run that was done elsewhere would have ended in the same way on these budgets. */
  affords({ analyses, ending }: RunRecord): boolean {
    const { remaining } = this;
    return ending?.status === 'budget-spent' ? analyses === remaining : analyses < remaining;
  }

  /** Takes a record's work as its own, and gives its ending if that leaves nothing to do. */
  resumeFrom(record: RunRecord): Ending | undefined {
    const { history, ending } = record;
    const sharers = this.ancestry(({ sameProblem }) => sameProblem);
    history.forEach(({ analyses, ...score }, k) => {
      this.tree.analyses = this.analysesBefore + analyses;
      // Of the improvements, only the last has its point on record.
      if (k === history.length - 1) this.offer(record.point, score);
      else for (const state of sharers) if (isBetter(score, state.best)) state.improve(score);
    });
    this.tree.analyses = this.analysesBefore + record.analyses;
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
    return (this.tree.clock.now() - this.startedAt) / 1000;
  }

  /** Shows this run, and those around it, to the strategies that asked to follow them. */
  async review(): Promise<void> {
    for (const state of this.ancestry()) {
      const { settings, point, best } = state;
      if (settings.review && !this.ending())
        state.reviewOutcome = await settings.review({ point, ...best }, this.best);
    }
  }

  /** Why this run must stop, if it must. */
  ending(): Ending | undefined {
    const { stopAt, maxAnalyses } = this.settings;
    const { objective, violation } = this.best;
    if (stopAt !== undefined && objective <= stopAt && !violation) {
      const { goalSign } = this.problem;
      const [name, sign] = goalSign ? ['goal', goalSign] : ['objective', 1];
      const message = `The ${name}, ${sign * Number(objective.toPrecision(6))}, reached the target, ${sign * stopAt}.`;
      return { status: 'target-reached', message };
    }
    if (this.tree.signal.aborted)
      return { status: 'interrupted', message: 'The run was interrupted.' };
    if (this.budgetExceeded) {
      const budget = maxAnalyses === 1 ? '1 analysis' : `${maxAnalyses} analyses`;
      return { status: 'budget-spent', message: `The budget of ${budget} is spent.` };
    }
    return this.reviewOutcome ?? this.parent?.ending();
  }

  origin(): EventBase {
    return { run: this.id, parent: this.parent?.id ?? null, analyses: this.tree.analyses };
  }

  named(): Readonly<Record<string, number>> {
    return Object.freeze(
      Object.fromEntries(this.problem.variables.map(({ name }, i) => [name, this.point[i]])),
    );
  }

  private summary(): BestSoFar {
    const { objective, violation = objective < Infinity ? 0 : Infinity } = this.best;
    return {
      objective,
      ...(this.problem.constraintOf && { violation }),
      variables: this.named(),
      point: Object.freeze(this.point),
      analyses: this.analyses,
    };
  }

  /** So that an error from the user's function does not cost the work before it. */
  attachBestTo(error: unknown): void {
    if (error instanceof Object && this.best.objective < Infinity)
      Reflect.set(error, 'bestSoFar', this.summary());
  }

  close(reported: Ending): RunResult {
    const ending = checkedEnding(reported, this.best);
    const result: RunResult = Object.freeze({
      ...ending,
      ...this.summary(),
      iterations: this.iterations,
      seconds: this.seconds,
      history: Object.freeze(this.history),
    });
    this.final = { ...this.record(), ending };
    this.tree.emit({ type: 'end', ...this.origin(), result });
    return result;
  }
}

/** Whatever a method says, a run whose best point misses a constraint has not converged. */
function checkedEnding(ending: Ending, { violation }: Score): Ending {
  const { status, message, multipliers, conflicts } = ending;
  if (!violation) return { status, message, ...(multipliers && { multipliers }) };
  return {
    status: status === 'converged' ? 'stalled' : status,
    message: `${message.split(NOT_FEASIBLE)[0]}${NOT_FEASIBLE}${Number(violation.toPrecision(3))}.`,
    ...(conflicts && { conflicts }),
  };
}

const NOT_FEASIBLE = ' No point was found that meets every constraint: the nearest misses by ';

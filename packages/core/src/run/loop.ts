import type { Checkpoint, RunResult } from '../contracts/events.js';
import type { NestedRun, StrategyContext } from '../contracts/method.js';
import type { Problem } from '../contracts/problem.js';
import { InputError } from '../errors.js';
import { scaleColumns } from '../problem/matrix.js';
import { evaluateAll } from '../problem/objective.js';
import { seededRandom } from '../random.js';
import { countingProblem, RunStopped, throwIfStopped } from './counting.js';
import { runOptimizer, type Run } from './optimize.js';
import { scaleProblem } from './scaling.js';
import { RunState } from './state.js';

/** One run from its start to its result. A strategy's nested runs come through here too. */
export async function execute(
  environment: Run['environment'],
  problem: Problem,
  settings: NestedRun,
  checkpoint?: Checkpoint,
  parent?: Run,
): Promise<RunResult> {
  const { method, label, stopAt, seed, done, memory = new Map() } = settings;
  // A run that has parts is gone through again, and each of them resumes in its turn.
  const savedParts = new Map(Object.entries(checkpoint?.earlier?.parts ?? {}));
  const earlier = savedParts.size > 0 ? undefined : checkpoint?.earlier;
  const start = startingPoint(problem, earlier?.position ?? earlier?.point ?? settings.start);
  const state = new RunState(environment.tree, problem, start, settings, parent?.state);
  for (const [name, part] of savedParts) state.parts.set(name, () => part);
  checkpoint?.follow(() => state.record());
  if (parent) parent.state.inner = state;
  const random = seed === undefined ? (parent?.random ?? environment.random) : seededRandom(seed);
  const run: Run = { environment, problem, start, stopAt, state, memory, random, savedParts };

  environment.tree.emit({
    type: 'start',
    ...state.origin(),
    label,
    method: method.name,
    variables: state.named(),
  });
  try {
    const record = earlier ?? (done && state.affords(done) ? done : undefined);
    const ending = record && state.resumeFrom(record);
    if (ending) return state.close(ending);
    const outcome = await ('iterate' in method
      ? runOptimizer(method, run)
      : method.solve(problem, strategyContext(run)));
    return state.close(state.ending() ?? outcome);
  } catch (error) {
    if (error instanceof RunStopped) return state.close(error.ending);
    if (!parent) state.attachBestTo(error);
    throw error;
  } finally {
    if (parent) {
      parent.state.iterations += state.iterations;
      parent.state.inner = undefined;
    }
  }
}

function startingPoint({ variables }: Problem, given?: ArrayLike<number>): Float64Array {
  if (variables.length === 0) throw new InputError('There are no variables to optimize.');
  return Float64Array.from(variables, ({ name, start, min, max, scale = 1 }, i) => {
    const value = given?.[i] ?? start;
    if (!(min <= max))
      throw new InputError(`The bounds of ${name} are crossed: ${min} is above ${max}.`);
    if (!Number.isFinite(value))
      throw new InputError(`${name} starts at ${value}, which is not a finite number.`);
    if (!(scale > 0 && scale < Infinity))
      throw new InputError(`The scale of ${name} must be a number above 0, not ${scale}.`);
    return Math.min(max, Math.max(min, value));
  });
}

function strategyContext(run: Run): StrategyContext {
  const { environment, state, start, stopAt, random, memory, savedParts } = run;
  const { tree, gradient, yieldIfDue } = environment;
  const reserve = async (analyses: number): Promise<void> => {
    await yieldIfDue();
    state.allow(analyses);
    throwIfStopped(state);
  };
  return {
    start,
    stopAt,
    random,
    memory,
    signal: tree.signal,
    budget: () => ({ spent: state.analyses, remaining: state.remaining }),
    async solve(problem, settings) {
      await reserve(1);
      if (settings.seed === undefined)
        return execute(environment, problem, settings, undefined, run);
      const { label } = settings;
      const checkpoint: Checkpoint = {
        earlier: savedParts.get(label),
        follow: (record) => state.parts.set(label, record),
      };
      savedParts.delete(label);
      return execute(environment, problem, settings, checkpoint, run).catch((error: unknown) => {
        // It will fail again, and its analyses must count only once.
        state.parts.delete(label);
        throw error;
      });
    },
    recalls: (label) => savedParts.has(label),
    async evaluate(problem, x, request) {
      await yieldIfDue();
      return countingProblem(problem, state).evaluate(x, request);
    },
    async evaluateAll(problem, points, request) {
      await yieldIfDue();
      return evaluateAll(countingProblem(problem, state), points, request);
    },
    async differentiate(problem, x) {
      await yieldIfDue();
      const { problem: scaled, rates } = scaleProblem(countingProblem(problem, state), x);
      const wrapped = gradient.wrap(scaled, { random, memory: new Map(), rates });
      const point = await wrapped.evaluate(Float64Array.from(scaled.variables, (v) => v.start));
      const derivatives = await wrapped.linearize(point, { fresh: true });
      const perNaturalUnit = rates(point.x).map((rate) => 1 / rate);
      return { ...point, x, ...scaleColumns(derivatives, perNaturalUnit) };
    },
    reserve,
    spend: (analyses) => void (tree.analyses += analyses),
    offer: (x, objective, violation) => state.offer(x, { objective, violation }),
    note: (topic, data) => state.note(topic, data),
  };
}

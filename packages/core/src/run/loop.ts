import type { Checkpoint, RunRecord, RunResult } from '../contracts/events.js';
import type {
  GradientProvider,
  MethodContext,
  NestedRun,
  Optimizer,
  Outcome,
  Strategy,
  StrategyContext,
} from '../contracts/method.js';
import type { Problem } from '../contracts/problem.js';
import { InputError, RunError } from '../errors.js';
import { scaleColumns } from '../problem/matrix.js';
import { objectiveOf, satisfies } from '../problem/objective.js';
import { seededRandom } from '../random.js';
import { RunState, type RunTree } from './state.js';
import { RunStopped, throwIfStopped, countingProblem } from './counting.js';
import { scaleProblem } from './scaling.js';

/** What every run of one tree is given. */
export interface Environment {
  readonly shared: RunTree;
  readonly gradient: GradientProvider;
  readonly random: () => number;
  readonly yieldIfDue: () => Promise<void>;
}

interface Run extends MethodContext {
  readonly environment: Environment;
  readonly problem: Problem;
  readonly start: Float64Array;
  readonly stopAt: number | undefined;
  readonly state: RunState;
  /** The parts that a checkpoint holds and that have not been taken up yet. */
  readonly recalled: Map<string, RunRecord>;
}

/** One run from its start to its result. A strategy's nested runs come through here too. */
export async function execute(
  environment: Environment,
  problem: Problem,
  order: NestedRun,
  checkpoint?: Checkpoint,
  parent?: Run,
): Promise<RunResult> {
  const { method, label, stopAt, seed, done } = order;
  // A run that has parts is gone through again, and each of them is taken up in its turn.
  const parts = Object.entries(checkpoint?.earlier?.parts ?? {});
  const earlier = parts.length > 0 ? undefined : checkpoint?.earlier;
  const start = startingPoint(problem, earlier?.position ?? earlier?.point ?? order.start);
  const state = new RunState(environment.shared, problem.variables, start, order, parent?.state);
  for (const [name, part] of parts) state.parts.set(name, () => part);
  checkpoint?.follow(() => state.record());
  if (parent) parent.state.inner = state;
  const memory = order.memory ?? new Map();
  const random = seed === undefined ? (parent?.random ?? environment.random) : seededRandom(seed);
  const run: Run = {
    environment,
    problem,
    start,
    stopAt,
    state,
    memory,
    random,
    recalled: new Map(parts),
  };

  environment.shared.emit({
    type: 'start',
    ...state.origin(),
    label,
    method: method.name,
    variables: state.named(),
  });
  try {
    const record = earlier ?? (done && state.affords(done) ? done : undefined);
    const ending = record && state.adopt(record);
    if (ending) return state.close(ending);
    const outcome = 'iterate' in method ? await iterate(method, run) : await delegate(method, run);
    return state.close(state.ending() ?? outcome);
  } catch (error) {
    if (error instanceof RunStopped) return state.close(error.ending);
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

async function iterate(optimizer: Optimizer, run: Run): Promise<Outcome> {
  const { environment, problem, state, random, memory } = run;
  if (!optimizer.supports(problem.norm)) {
    throw new InputError(
      `The method "${optimizer.name}" cannot minimize the norm "${problem.norm}".`,
    );
  }
  let first = true;
  const counted = countingProblem(problem, state, (x, { errors, failure }) => {
    const objective = objectiveOf(errors, problem.norm);
    // Later, such a point is only a rejected step. At the start there is nowhere to go back to.
    if (first && !Number.isFinite(objective)) {
      const cause =
        errors.length === 0 && !failure
          ? 'There are no errors.'
          : (failure ?? 'An error is not finite.');
      throw new RunError(`The starting point cannot be evaluated. ${cause}`);
    }
    first = false;
    if (objective < state.objective && satisfies(problem.constraints, x)) state.offer(x, objective);
  });
  const { problem: scaled, rates } = scaleProblem(counted, run.start);
  const withGradients = environment.gradient.wrap(scaled, { random, memory, rates });
  const steps = optimizer.iterate(withGradients, { random, memory });

  for (;;) {
    const { done, value } = await steps.next();
    if (done) return value;
    const [iteration, objective] = [++state.iterations, state.objective];
    environment.shared.emit({
      type: 'iteration',
      ...state.origin(),
      iteration,
      objective,
      ...finiteOnly(value),
    });
    await environment.yieldIfDue();
    await state.review();
    throwIfStopped(state);
  }
}

/** JSON has no infinity, so an event leaves such a figure out. */
function finiteOnly<T extends object>(record: T): T {
  const kept = Object.entries(record).filter(
    ([, value]) => typeof value !== 'number' || Number.isFinite(value),
  );
  return Object.fromEntries(kept) as T;
}

function delegate(strategy: Strategy, run: Run): Promise<Outcome> {
  const { environment, state, start, stopAt, random, memory } = run;
  const context: StrategyContext = {
    start,
    stopAt,
    random,
    memory,
    signal: environment.shared.signal,
    async solve(problem, order) {
      await environment.yieldIfDue();
      state.allow(1);
      throwIfStopped(state);
      if (order.seed === undefined) return execute(environment, problem, order, undefined, run);
      const { label } = order;
      const checkpoint: Checkpoint = {
        earlier: run.recalled.get(label),
        follow: (record) => state.parts.set(label, record),
      };
      run.recalled.delete(label);
      return execute(environment, problem, order, checkpoint, run).catch((error: unknown) => {
        // It will fail again, and its analyses must count only once.
        state.parts.delete(label);
        throw error;
      });
    },
    recalls: (label) => run.recalled.has(label),
    async evaluate(problem, x, request) {
      await environment.yieldIfDue();
      return countingProblem(problem, state).evaluate(x, request);
    },
    async differentiate(problem, x) {
      await environment.yieldIfDue();
      const { problem: scaled, rates } = scaleProblem(countingProblem(problem, state), x);
      const withGradients = environment.gradient.wrap(scaled, { random, memory: new Map(), rates });
      const point = await withGradients.evaluate(
        Float64Array.from(withGradients.variables, (variable) => variable.start),
      );
      const derivatives = await withGradients.linearize(point, { fresh: true });
      return {
        ...point,
        x,
        ...scaleColumns(
          derivatives,
          rates(point.x).map((rate) => 1 / rate),
        ),
      };
    },
    spend: (analyses) => void (environment.shared.analyses += analyses),
    offer: (x, objective) => state.offer(x, objective),
    note: (topic, data) => state.note(topic, data),
  };
  return strategy.solve(run.problem, context);
}

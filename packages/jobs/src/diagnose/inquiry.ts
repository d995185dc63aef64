import {
  InputError,
  RunError,
  unlessItFails,
  type Evaluation,
  type StrategyContext,
} from '@equiripple/core';
import {
  ambiguityOf,
  CATASTROPHIC,
  type Ambiguity,
  type Explanation,
  type Linearize,
  type Linearized,
} from '@equiripple/identification';
import { euclideanNorm } from '@equiripple/linalg';
import { jacobianErrorOf } from '../measured/linearize.js';
import { faultyAmong, type LoneFault } from './lone-faults.js';
import type { UnderTest } from './under-test.js';

export type CircuitModel = 'substitution' | 'connection';

export interface Finding extends Explanation {
  /** Absent for the nonlinear form, which analyses the circuit itself. */
  readonly model?: CircuitModel;
  /** The root mean square of the misses, as a share of the largest reading. */
  readonly misfit: number;
  /** With derivatives at the values or, where those are dear, at the last point that had any. */
  readonly linearized: Linearized;
  readonly ambiguity: Ambiguity;
  /** Other explanations: one fault each, with every other part within its tolerance. */
  readonly loneFaults?: readonly LoneFault[];
}

/** Weighs explanations against each other, and holds the best. */
export interface Inquiry {
  readonly subject: UnderTest;
  /** At the nominal values. */
  readonly nominal: Linearized;
  readonly best: Finding;
  /** The values of every explanation that was considered. */
  readonly opinions: readonly Float64Array[];
  readonly linearize: Linearize;
  readonly misfitAt: (values: Float64Array) => Promise<number>;
  /** Whether a closer explanation could still be found. */
  isOpen(): boolean;
  /** Whether a misfit is about as small as the best. */
  isRival(misfit: number): boolean;
  /** Adopts an explanation if it is the first, or clearly closer or simpler. Gives its misfit. */
  consider(explanation: Explanation, model: CircuitModel): Promise<number>;
  adopt(finding: Finding): void;
}

/** A misfit below this needs no second opinion: the end of the scale leaves as much of an open. */
const MATCHED = 10 / CATASTROPHIC;
/** A second opinion counts if it leaves no more than this share of the misfit. */
const BETTER = 0.7;
/** It also counts if it matches as well with this many fewer faults. */
export const SIMPLER = 2;

/** Analyses the nominal circuit, which is the first finding. Each that is adopted goes to `keep`. */
export async function openInquiry(
  subject: UnderTest,
  accuracy: number | undefined,
  context: StrategyContext,
  keep: (finding: Finding) => void,
): Promise<Inquiry> {
  const { suspects, problem, project } = subject;
  const matched = Math.max(MATCHED, accuracy ?? 0);
  let latest: Linearized;
  const linearize: Linearize = async (values) => {
    const found = await unlessItFails(context.differentiate(problem, values));
    if (!(found && found.objective < Infinity)) return undefined;
    const { errors, jacobian } = found;
    return (latest = { errors, jacobian, jacobianError: jacobianErrorOf(project.network) });
  };

  const values = Float64Array.from(suspects, (suspect) => suspect.nominal);
  const nominal = await linearize(values);
  if (!nominal) {
    const { failure = 'Its derivatives are not finite.' } = await context.evaluate(problem, values);
    throw new RunError(`The nominal circuit cannot be analysed. ${failure}`);
  }
  const ambiguity = ambiguityOf(nominal, suspects);
  if (ambiguity.rank === 0) {
    throw new InputError(
      'No measurement depends on any suspect. V() and I() need a source with an "ac" value, even at 0 Hz.',
      { file: project.design.file },
    );
  }
  let best: Finding = {
    values,
    ties: [],
    converged: false,
    ambiguity,
    ...matchOf(nominal, nominal),
  };
  keep(best);

  const opinions: Float64Array[] = [];
  const faultsIn = (one: Explanation): number => faultyAmong(suspects, one.values).length;
  const adopt = (finding: Finding): void => keep((best = finding));
  return {
    subject,
    nominal,
    get best() {
      return best;
    },
    opinions,
    linearize,
    misfitAt: async (at) => rootMeanSquare((await context.evaluate(problem, at)).errors),
    isOpen: () => opinions.length === 0 || best.misfit > matched,
    isRival: (misfit) => misfit <= 2 * Math.max(best.misfit, matched),
    async consider(explanation, model) {
      const request = { derivatives: problem.differentiable };
      const match = matchOf(await context.evaluate(problem, explanation.values, request), latest);
      const { misfit } = match;
      const closer = Math.max(misfit, matched) < BETTER * best.misfit;
      const asClose = BETTER * misfit <= Math.max(best.misfit, matched);
      const sounder = explanation.converged && !best.converged;
      const simpler = explanation.converged && faultsIn(explanation) <= faultsIn(best) - SIMPLER;
      if (opinions.length === 0 || closer || (asClose && (sounder || simpler)))
        adopt({ ...explanation, ...match, model, ambiguity });
      opinions.push(explanation.values, ...explanation.ties);
      return misfit;
    },
    adopt,
  };
}

export function matchOf(
  { errors, derivatives }: Evaluation,
  nearby: Linearized,
): Pick<Finding, 'misfit' | 'linearized'> {
  const jacobian = derivatives?.jacobian ?? nearby.jacobian;
  return { misfit: rootMeanSquare(errors), linearized: { ...nearby, errors, jacobian } };
}

/** Imaginary parts at 0 Hz are zero whatever the circuit, and are not counted. */
function rootMeanSquare(errors: Float64Array): number {
  const size = euclideanNorm(errors) / Math.sqrt(errors.filter(Boolean).length || 1);
  return Number.isNaN(size) ? Infinity : size;
}

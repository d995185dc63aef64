import type { RunResult, Warning } from '@equiripple/core';
import {
  allowingRounding,
  assess,
  assessOverBand,
  isEquality,
  meetsLimits,
  type Requirement,
  type SpecOutcome,
} from '@equiripple/design';
import { evaluate, formatNumber, parameterResolution, symbolsOf } from '@equiripple/expressions';
import type { JobOutput } from './job.js';
import type { Project } from './project.js';

export const RESULT_VERSION = 1;

/** What `result.json` holds. */
export interface DesignResult extends Omit<RunResult, 'point'> {
  readonly version: typeof RESULT_VERSION;
  /** Whether every limit holds. A goal is no limit. */
  readonly specsMet: boolean;
  /** Searches of a band, which are not analyses. */
  readonly bandChecks: number;
  readonly specs: readonly SpecOutcome[];
}

export function designResult(
  run: RunResult,
  specs: readonly SpecOutcome[],
  bandChecks: number,
): DesignResult {
  const { status, message, objective, analyses, iterations, seconds, variables, history } = run;
  const specsMet = objective < Infinity && meetsLimits(specs);
  return {
    version: RESULT_VERSION,
    status,
    message,
    objective,
    specsMet,
    analyses,
    bandChecks,
    iterations,
    seconds,
    variables,
    specs: specs.map((spec) => ({
      ...spec,
      worst: finite(spec.worst),
      margin: spec.margin === null ? null : finite(spec.margin),
    })),
    history,
  };
}

/** JSON has no infinity, which is what an exact null is in decibels. */
function finite(value: number): number {
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, value));
}

export function outcomeOf({ status, specsMet }: DesignResult): JobOutput<unknown>['outcome'] {
  return status === 'interrupted' ? 'interrupted' : specsMet ? 'done' : 'unmet';
}

export interface Assessment {
  readonly specs: readonly SpecOutcome[];
  /** Limits that break between their samples, wrapped phases and negative parts. */
  readonly warnings: readonly Warning[];
  readonly bandChecks: number;
}

/** A worst phase beyond this, in degrees, is taken for one side of a jump. */
const WRAPPED = 179.9;

/** How every specification of a project stands at a point. */
export async function assessProject(project: Project, point: Float64Array): Promise<Assessment> {
  const { network, requirements } = project;
  const specs: SpecOutcome[] = [];
  const warnings = negativeParts(project, point);
  // An equality keeps the objective from going below zero, so beside it any limit may end on its edge.
  const rounded = requirements.some(isEquality);
  const judged = async (requirement: Requirement, outcome: SpecOutcome): Promise<SpecOutcome> =>
    rounded ? allowingRounding(network, requirement, outcome, point) : outcome;
  let searched = false;
  for (const requirement of requirements) {
    const { samples, band, response, location } = requirement;
    const outcome = await judged(requirement, await assess(network, requirement, point));
    specs.push(outcome);
    searched ||= !samples;
    if (!samples && response.unit === 'deg' && Math.abs(outcome.worst) > WRAPPED) {
      const message = `${response.text} wraps from -180 to 180 degrees at ${formatNumber(outcome.at ?? NaN, 'Hz', 7)}, and no method can follow a jump. Take the delay out first, as in phase(S21 * exp(j * 2 * pi * f * 1ns)), or limit gd instead.`;
      warnings.push({ message, location });
    }
    if (!samples || !band || !((outcome.margin ?? -1) >= 0)) continue;
    searched = true;
    const { margin, worst, at } = await judged(
      requirement,
      await assessOverBand(network, requirement, band, point),
    );
    if ((margin ?? 0) >= 0) continue;
    const breach = `${formatNumber(worst, response.unit)} at ${formatNumber(at ?? NaN, 'Hz', 7)}`;
    const message = `${response.text} meets its limit at the samples but breaks it between them: ${breach}. Leave out "points" to hold it at every frequency.`;
    warnings.push({ message, location });
  }
  return { specs, warnings, bandChecks: Number(searched) };
}

/** A part whose value is a formula, such as `{1p + trim}`, has no bound to keep it above zero. */
function negativeParts({ netlist, variables }: Project, point: Float64Array): Warning[] {
  if (!netlist) return [];
  const indices = new Map(variables.map(({ key }, i) => [key, i]));
  const resolve = parameterResolution(netlist.circuit, indices.keys());
  return [...netlist.circuit.parameters].flatMap(([key, { name, definition, formula }]) => {
    const unit = definition?.unit ?? '';
    if (!['Ω', 'H', 'F'].includes(unit) || indices.has(key) || formula.kind === 'constant')
      return [];
    const resolved = resolve(formula);
    const used = [...symbolsOf(resolved)].flatMap((symbol) => indices.get(symbol) ?? []);
    const valueAt = (of: (i: number) => number): number =>
      evaluate(resolved, Object.fromEntries(used.map((i) => [variables[i].key, of(i)]))).re;
    const value = valueAt((i) => point[i]);
    if (!(value < 0 && valueAt((i) => variables[i].start) >= 0)) return [];
    const message = `${name} has become negative: ${formatNumber(value, unit)}. If no such part can be made, give bounds to the variables in its formula.`;
    return [{ message }];
  });
}

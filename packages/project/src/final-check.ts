import type { Network, Warning } from '@equiripple/core';
import {
  assess,
  assessAll,
  isEquality,
  measurementProblem,
  meetsLimits,
  withSweep,
  worstError,
  type Measurement,
  type Requirement,
  type SpecOutcome,
} from '@equiripple/design';
import { formatNumber } from '@equiripple/expressions';
import { asWritten } from './as-written.js';
import { chosenParts } from './choices/variables.js';
import { negativeParts } from './negative-parts.js';
import type { Project } from './project.js';
import { pointIn, statesOf } from './states/state.js';

/** A nonlinear equality holds if it is within this share of its size. */
const EQUALITY = 1e-6;

declare const checked: unique symbol;

/** The only source of a verdict. No other module can make one. */
export interface FinalCheck {
  readonly [checked]: true;
  /** Whether every limit and nonlinear constraint holds. It is false when there was no point to check. */
  readonly specsMet: boolean;
  /** For each requirement, at the point that is worst for it. */
  readonly specs: readonly SpecOutcome[];
  /** For each requirement, which of its `outcomes` is the worst; -1 for the design itself. */
  readonly worstOutcomes: readonly number[];
  /** The largest weighted error of the requirements, and 0 if there are none. */
  readonly objective: number;
  /** For each entry of the project's goal, at the design itself. */
  readonly goals: readonly SpecOutcome[];
  /** The worst value of them all, if there is a goal. */
  readonly goal?: number;
  /** Limits that break between their samples, broken constraints and negative parts. */
  readonly warnings: readonly Warning[];
  /** The errors of a fit of the written circuits to the `measurements`, less any penalty. */
  readonly residuals?: Float64Array;
  /** The points that were analysed, less those whose simulation was at hand. */
  readonly analyses: number;
  readonly bandChecks: number;
  /** The runs of external simulators so far, those of the search among them. */
  readonly simulations?: number;
  /** The catalogue parts that the written netlist names, by their variables. */
  readonly choices?: Readonly<Record<string, string>>;
}

export interface CheckOptions {
  /** For each requirement, other points at which it must hold, such as its worst cases. */
  readonly outcomes?: readonly (readonly Float64Array[])[];
  /** Only the `outcomes` count, as when every unit is tuned after it is built. */
  readonly outcomesOnly?: boolean;
  /** Data to compare with: all with the one design, or each with its own. */
  readonly measurements?: readonly Measurement[];
  /** From the written circuit to the one that is judged, as when a measurement corrects it. */
  readonly correct?: (written: Network) => Network;
}

/**
 * Judges a design with no help from the search that found it: the netlist is written, read again and
 * analysed afresh, every band over all its frequencies. Several points are several designs, each
 * written by itself, and the worst counts. With no point, nothing is met.
 */
export async function finalCheck(
  project: Project,
  points: Float64Array | readonly Float64Array[] | undefined,
  options: CheckOptions = {},
): Promise<FinalCheck> {
  const { measurements, correct = (network) => network } = options;
  const designs = points instanceof Float64Array ? [points] : (points ?? []);
  const { requirements, goals = [], nonlinearConstraints = [] } = project;
  const isPosed = requirements.length + goals.length + nonlinearConstraints.length > 0;
  const analysed = new Set<string>();
  const warnings = new Map<string, Warning>();
  const worst: { outcome: SpecOutcome; severity: number; index: number }[] = [];
  const residuals: Float64Array[] = [];
  let choices = chosenParts(project.netlist?.circuit, project.variables, designs[0] ?? []);
  let goalOutcomes: readonly SpecOutcome[] = [];
  const broken: Warning[] = [];
  let bandChecks = 0;

  for (const [d, design] of isPosed || measurements ? designs.entries() : []) {
    const written = asWritten(project, design);
    choices = chosenParts(written.project.netlist?.circuit, project.variables, written.point);
    // New values may take a part outside its model, or give couplings that no windings have.
    for (const { message, location } of written.project.netlist?.warnings ?? [])
      if (!project.warnings.some((known) => known.message === message))
        warnings.set(message, { message: `At the result: ${message}`, location });
    const network = correct(counting(written.project.network, analysed));
    const data = designs.length > 1 ? measurements?.slice(d, d + 1) : measurements;
    if (data) residuals.push(await residualsOf(written, network, data));
    for (const { point, indices } of pointsToCheck(requirements.length, written.point, options)) {
      const found = await assessAll(network, requirements, point, [...indices.keys()]);
      [...indices].forEach(([k, index], n) => {
        const outcome = found.specs[n];
        const severity = worstError(requirements[k], outcome);
        if (!worst[k] || severity > worst[k].severity) worst[k] = { outcome, severity, index };
      });
      for (const warning of found.warnings) warnings.set(warningKey(warning), warning);
      bandChecks += Number(found.searched);
    }
    const reached = await assessAll(network, goals, written.point);
    goalOutcomes = reached.specs;
    for (const warning of reached.warnings) warnings.set(warningKey(warning), warning);
    broken.push(...(await brokenConstraints(network, nonlinearConstraints, written.point)));
  }
  for (const warning of designs.flatMap((design) =>
    statesOf(project).flatMap((state) => negativeParts(state.project, pointIn(state, design))),
  ))
    warnings.set(warning.message, warning);

  const { failures = [], simulations } = project.scheduler ?? {};
  if (failures.length > 0) {
    const message = `${failures.length} of ${simulations} simulations failed, and their points were passed over. The first: ${failures[0]}`;
    warnings.set(message, { message });
  }

  const specs = worst.map(({ outcome }) => outcome);
  const sign = goals[0]?.limits[0].sign;
  const goal =
    goalOutcomes.length > 0
      ? sign * Math.max(...goalOutcomes.map((one) => sign * one.worst))
      : undefined;
  const check: Omit<FinalCheck, typeof checked> = {
    specsMet:
      designs.length > 0 && meetsLimits(specs) && broken.length === 0 && !Number.isNaN(goal),
    specs,
    worstOutcomes: worst.map(({ index }) => index),
    objective: worst.length > 0 ? Math.max(...worst.map(({ severity }) => severity)) : 0,
    goals: goalOutcomes,
    goal,
    warnings: [...broken, ...warnings.values()],
    residuals:
      residuals.length > 0 ? Float64Array.from(residuals.flatMap((one) => [...one])) : undefined,
    analyses: analysed.size,
    simulations,
    bandChecks,
    choices,
  };
  return check as FinalCheck;
}

/** Each distinct point, with the requirements that are checked there and its index among their outcomes. */
function pointsToCheck(
  requirements: number,
  design: Float64Array,
  { outcomes = [], outcomesOnly }: CheckOptions,
): Iterable<{ point: Float64Array; indices: Map<number, number> }> {
  const points = new Map<string, { point: Float64Array; indices: Map<number, number> }>();
  for (let k = 0; k < requirements; k++) {
    const own = outcomes[k] ?? [];
    for (let index = outcomesOnly && own.length > 0 ? 0 : -1; index < own.length; index++) {
      const point = own[index] ?? design;
      const known = points.get(point.join()) ?? { point, indices: new Map<number, number>() };
      if (!known.indices.has(k)) known.indices.set(k, index);
      points.set(point.join(), known);
    }
  }
  return points.values();
}

async function brokenConstraints(
  network: Network,
  constraints: readonly Requirement[],
  point: Float64Array,
): Promise<Warning[]> {
  const broken: Warning[] = [];
  for (const constraint of constraints) {
    const miss = worstError(constraint, await assess(network, constraint, point));
    if (miss <= (isEquality(constraint) ? EQUALITY : 0)) continue;
    const message = `The constraint "${constraint.name}" is missed by ${formatNumber(100 * miss, '', 3)}%.`;
    broken.push({ message, location: constraint.location });
  }
  return broken;
}

async function residualsOf(
  { project, point }: ReturnType<typeof asWritten>,
  network: Network,
  measurements: readonly Measurement[],
): Promise<Float64Array> {
  const variables = project.variables.map((variable) => ({ ...variable, per: undefined }));
  const problem = measurementProblem({
    network,
    variables,
    constraints: [],
    measurements,
    norm: 2,
  });
  return (await problem.evaluate(point)).errors;
}

/** The same warning at another point differs only in its numbers. */
function warningKey({ message, location }: Warning): string {
  return `${location?.line} ${message.replace(/[-\d.]+/g, '')}`;
}

/** Adds to `analysed` each point that the network did not answer from memory. */
function counting(network: Network, analysed: Set<string>): Network {
  const sweep: Network['sweep'] = (...request) => {
    const inner = network.sweep(...request);
    return {
      async analyze(values, options) {
        const analysis = await inner.analyze(values, options);
        if (!analysis.cached) analysed.add(values.join());
        return analysis;
      },
    };
  };
  return withSweep(network, sweep);
}

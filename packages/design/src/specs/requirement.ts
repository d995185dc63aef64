import {
  InputError,
  locating,
  type Location,
  type Mask,
  type Registry,
  type ResponseDefinition,
  type Spec,
} from '@equiripple/core';
import { checkUnit, formatNumber, unitOfNumber } from '@equiripple/expressions';
import { axisOf } from '../responses/analyses.js';
import { parseResponse, type ResponseContext } from '../responses/language.js';
import { isScalar, type Response } from '../responses/response.js';
import { spanOf, type Coverage } from './band.js';
import { levelAt, type Limit } from './limit.js';
import { onCircle } from './phase.js';

/** A specification with its response parsed and its frequencies settled. */
export interface Requirement extends Coverage {
  readonly name?: string;
  readonly response: Response;
  /** In a design with states: the response in each state in which it holds. `response` is the first. */
  readonly states?: readonly Response[];
  readonly limits: readonly Limit[];
  readonly weight: number;
  readonly group?: string;
  readonly location?: Location;
}

export function errorOf(
  { weight }: Pick<Requirement, 'weight'>,
  limit: Limit,
  value: number,
  frequency: number,
): number {
  return limit.sign * weight * (value - levelAt(limit, frequency));
}

export function isEquality({ limits }: Requirement): boolean {
  const [upper, lower] = limits.filter(({ goal }) => !goal);
  return (
    lower !== undefined && String(upper.mask ?? upper.level) === String(lower.mask ?? lower.level)
  );
}

/** What a margin is relative to: the size of its limits, or 1 if they are all 0. */
export function sizeOfLimits({ limits }: Requirement): number {
  const levels = limits.flatMap(({ level, mask }) => mask?.map(([, at]) => at) ?? level);
  return levels.reduce((most, level) => Math.max(most, Math.abs(level)), 0) || 1;
}

/** `context.sweep` is the netlist's own, which serves a specification that gives no frequencies. */
export function resolveSpec(
  spec: Spec,
  definitions: Registry<ResponseDefinition>,
  context: ResponseContext = {},
): Requirement {
  const { name, weight, group, location, typed } = spec;
  return locating(location, () => {
    const limits = limitsOf(spec);
    const over = coverageOf(spec);
    const parsed = parseResponse(spec.response, definitions, {
      ...context,
      over,
      badness: worstViolationOf(limits),
      warn: (warning) => context.warn?.({ ...warning, location }),
    });
    const { text } = parsed;
    if (parsed.complex) {
      throw new InputError(
        `${text} is complex, so it cannot have a limit. Write mag(${text}), or use db, phase, re or im.`,
      );
    }
    if (parsed.inputs.length === 0) throw new InputError(`${text} does not depend on the circuit.`);
    checkLevels(parsed, spec);
    checkAbscissae(parsed, typed?.frequencies ?? [], over);

    const coverage = rowsOf(parsed, over, context.sweep);
    for (const { mask } of limits) if (mask) checkMask(mask, parsed, coverage);
    const response = onCircle(parsed, limits);
    return { ...(name && { name }), response, limits, weight, group, location, ...coverage };
  });
}

function checkLevels({ text, dimension }: Response, { typed, max = 0 }: Spec): void {
  for (const level of typed?.levels ?? []) checkUnit(level, dimension?.unit, text);
  const percentage = typed?.levels.find((level) => level.endsWith('%'));
  if (percentage && dimension?.unit)
    throw new InputError(`"${percentage}" is a percentage, but ${text} is in ${dimension.unit}.`);
  // Such a limit is meant as a percentage, and would always hold.
  if (/^overshoot\(.*\)$/i.test(text) && !percentage && max >= 1)
    throw new InputError(`An overshoot is a share of the step. For a percentage, write ${max}%.`);
}

export function checkAbscissae(
  response: Response,
  typed: readonly string[],
  over?: Coverage,
): void {
  const { analysis, unit, label } = axisOf(response);
  for (const text of typed) {
    if (analysis === 'ac' && unitOfNumber(text) === 's') {
      throw new InputError(
        `"${text}" is in seconds, but a frequency is in hertz. At a time, a response is written as tran(V(out)), and needs a simulator.`,
      );
    }
    const isSwept = analysis === 'dc' && !['Hz', 's'].includes(unitOfNumber(text) ?? '');
    if (!isSwept) checkUnit(text, unit, `the ${label.toLowerCase()} of ${response.text}`);
  }
  if (analysis !== 'dc' && over && spanOf(over)[0] < 0)
    throw new InputError(
      `Expected a ${label.toLowerCase()} of 0 or more, but found ${spanOf(over)[0]}.`,
    );
}

function limitsOf({ min, max, masks, goal }: Spec): Limit[] {
  const limits: Limit[] = [];
  if (max !== undefined) limits.push({ sign: 1, level: max, goal: false, mask: masks?.max });
  if (min !== undefined) limits.push({ sign: -1, level: min, goal: false, mask: masks?.min });
  if (goal) limits.push({ sign: goal === 'minimize' ? 1 : -1, level: 0, goal: true });
  return limits;
}

function worstViolationOf(limits: readonly Limit[]): (value: number) => number {
  const stated = limits.some(({ goal }) => !goal) ? limits.filter(({ goal }) => !goal) : limits;
  return (value) => Math.max(...stated.map(({ sign, level }) => sign * (value - level)));
}

/** The frequencies that a specification states, or else those of its mask. */
function coverageOf({ frequencies, masks }: Spec): Coverage | undefined {
  if (frequencies.kind === 'band') {
    const { from, to, log } = frequencies;
    return from === to ? { samples: Float64Array.of(from) } : { band: { from, to, log } };
  }
  if (frequencies.kind === 'samples') {
    const { values, log, spansBand } = frequencies;
    const [from, to] = [values[0], values[values.length - 1]];
    return {
      samples: Float64Array.from(values),
      band: spansBand && from < to ? { from, to, log } : undefined,
    };
  }
  const mask = masks?.max ?? masks?.min;
  return mask && { band: { from: mask[0][0], to: mask[mask.length - 1][0], log: false } };
}

/** Where a response is compared with its limits. A figure of a curve has used its frequencies up. */
function rowsOf(response: Response, over: Coverage | undefined, sweep?: Float64Array): Coverage {
  // A simulator's result by name may be a column over frequency.
  const maySweep = response.inputs.some(
    ({ quantity, derived }) => quantity.kind === 'measured' && !derived,
  );
  if (isScalar(response) && !(over && maySweep)) return { samples: Float64Array.of(NaN) };
  if (over) return over;
  const { analysis, label } = axisOf(response);
  if (analysis !== 'ac')
    throw new InputError(
      `${response.text} changes with the ${label.toLowerCase()}. Give "at", or "from" and "to".`,
    );
  if (sweep) return { samples: sweep };
  throw new InputError(
    `${response.text} needs frequencies. Give "at", or "from" and "to", or put an .ac line in the netlist.`,
  );
}

function checkMask(mask: Mask, response: Response, coverage: Coverage): void {
  const { text } = response;
  const [from, to] = spanOf(coverage);
  if (Number.isNaN(from)) throw new InputError(`${text} is one number, so it cannot have a mask.`);
  const ends = [mask[0][0], mask[mask.length - 1][0]];
  if (from >= ends[0] * (1 - 1e-12) && to <= ends[1] * (1 + 1e-12)) return;
  const [low, high, outside] = [...ends, from < ends[0] ? from : to].map((f) =>
    formatNumber(f, axisOf(response).unit, 9),
  );
  throw new InputError(`The mask runs from ${low} to ${high}, and gives no limit at ${outside}.`);
}

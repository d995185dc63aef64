import {
  axisOf,
  isEquality,
  worstError,
  type Limit,
  type Requirement,
  type SpecOutcome,
} from '@equiripple/design';
import type { Section, Table, Verdict } from '@equiripple/report';
import { hasFrequency, spanOf } from './sweep.js';
import { abscissa, cell, columns, counted, frequencyRange, NOTHING, signed } from './wording.js';

/** A specification and how it stands. */
export interface Judged extends SpecOutcome {
  readonly requirement: Requirement;
}

export function judge(
  requirements: readonly Requirement[],
  outcomes: readonly SpecOutcome[],
): Judged[] {
  return outcomes.map((outcome, k) => ({ ...outcome, requirement: requirements[k] }));
}

function isBroken({ margin }: Judged): boolean {
  return margin !== null && !(margin >= 0);
}

/** With digits enough that a value which breaks its limit is seen to. */
function worstCell({ worst, margin, requirement }: Judged): string {
  const miss = -(margin ?? 0);
  let digits = 5;
  while (miss > 0 && digits < 17 && Math.abs(Number(worst.toPrecision(digits)) - worst) > miss / 2)
    digits++;
  return cell(worst, requirement.response.unit, digits);
}

/** The one with the largest weighted error comes first. */
export function tightestFirst(specs: readonly Judged[]): Judged[] {
  const error = (spec: Judged): number => worstError(spec.requirement, spec);
  return specs.toSorted((a, b) => error(b) - error(a));
}

/** Whether the limits hold, and which is nearest to breaking or furthest from holding. */
export function specVerdict(specs: readonly Judged[]): Verdict {
  const ranked = tightestFirst(specs);
  const limited = ranked.filter(({ margin }) => margin !== null);
  const broken = limited.filter(isBroken);
  const [first] = [...broken, ...limited, ...ranked];
  const { response, worst, at, margin, requirement } = first;
  const { unit } = requirement.response;
  const where = `${at === null ? '' : ` at ${abscissa(requirement.response, at)}`}${first.state ? ` in the state ${first.state}` : ''}`;
  const reading = `${response} is ${worstCell(first)}${where}`;
  if (margin === null)
    return {
      tone: 'neutral',
      headline: `At its worst, ${reading}`,
      detail: 'There are no limits to meet, only goals.',
    };

  const by = cell(Math.abs(margin), unit, 3);
  const headline = headlineOf(broken.length, limited.length);
  if (broken.length === 0)
    return {
      tone: 'pass',
      headline,
      detail: `Tightest: ${reading}, with ${by} to spare.${resolutionNote(specs)}`,
    };
  const detail = Number.isNaN(worst)
    ? `${response} has no value${where}.`
    : `Worst: ${reading}, which misses its limit by ${by}.`;
  return { tone: 'fail', headline, detail };
}

/** For bands that are known only at some frequencies. */
function resolutionNote(specs: readonly Judged[]): string {
  const coarsest = Math.max(
    ...specs.map(({ resolution = 0, requirement }) =>
      axisOf(requirement.response).unit === 'Hz' ? resolution : 0,
    ),
  );
  if (!(coarsest > 0)) return '';
  return ` The frequencies checked are up to ${cell(coarsest, 'Hz', 3)} apart, and a narrower spur could lie between them.`;
}

function headlineOf(broken: number, all: number): string {
  if (all === 1) return `The specification is ${broken === 0 ? 'met' : 'not met'}`;
  if (broken === 0) return `${all === 2 ? 'Both' : `All ${all}`} specifications are met`;
  if (broken === all)
    return all === 2 ? 'Neither specification is met' : `None of the ${all} specifications is met`;
  return `${broken} of ${all} specifications ${broken === 1 ? 'is' : 'are'} not met`;
}

export function specTable(specs: readonly Judged[]): Table {
  const swept = specs.some(({ requirement }) => describeFrequencies(requirement) !== NOTHING);
  const ifSwept = (text: string): string[] => (swept ? [text] : []);
  const ifStates = (text = ''): string[] => (specs.some(({ state }) => state) ? [text] : []);
  const inHertz = specs.every(({ requirement }) => axisOf(requirement.response).unit === 'Hz');
  return {
    columns: columns(
      ['Response', ...ifSwept(inHertz ? 'Frequencies' : 'Over'), 'Limit', ...ifStates('State')],
      ['Worst', ...ifSwept('At'), 'Margin'],
    ),
    rows: specs.map((spec) => {
      const { requirement, name, response, at, margin } = spec;
      const { unit } = requirement.response;
      return {
        cells: [
          name ? `${name}: ${response}` : response,
          ...ifSwept(describeFrequencies(requirement)),
          describeLimits(requirement),
          ...ifStates(describeState(spec)),
          worstCell(spec),
          ...ifSwept(abscissa(requirement.response, at)),
          signed(margin ?? NaN, unit, 3),
        ],
        status: margin === null ? undefined : isBroken(spec) ? 'fail' : 'pass',
      };
    }),
  };
}

export function describeState({ state, requirement: { states = [] } }: Judged): string | undefined {
  return states.length > 1 ? `${state} (worst of ${states.length})` : state;
}

export function specSection(specs: readonly Judged[]): Section {
  const limited = specs.some(({ margin }) => margin !== null);
  return {
    heading: 'Specifications',
    text: limited
      ? 'A margin is in the unit of its response, and is negative where a limit is broken.'
      : undefined,
    tables: [specTable(specs)],
  };
}

export function describeLimits(requirement: Requirement): string {
  const { limits, response } = requirement;
  const level = (limit: Limit): string =>
    limit.mask ? 'mask' : cell(limit.level, response.unit, 12);
  const [upper, lower] = [1, -1].map((side) =>
    limits.find(({ sign, goal }) => sign === side && !goal),
  );
  const goals = limits
    .filter(({ goal }) => goal)
    .map(({ sign }) => (sign > 0 ? 'minimize' : 'maximize'));
  const bounds =
    upper && lower
      ? [isEquality(requirement) ? `= ${level(upper)}` : `${level(lower)} to ${level(upper)}`]
      : [...(upper ? [`≤ ${level(upper)}`] : []), ...(lower ? [`≥ ${level(lower)}`] : [])];
  return [...bounds, ...goals].join(', ');
}

function describeFrequencies(requirement: Requirement): string {
  const { response, samples } = requirement;
  const rangeOf = (span: [number, number]): string =>
    span.every(Number.isFinite) ? frequencyRange(span, 7, axisOf(response).unit) : NOTHING;
  const [curve] = response.inputs.flatMap(({ derived }) => derived?.from.over ?? []);
  if (curve && !hasFrequency(requirement)) return rangeOf(spanOf(curve));
  if (samples && samples.length <= 2)
    return Array.from(samples, (at) => abscissa(response, at)).join(', ');
  const range = rangeOf(spanOf(requirement));
  return samples ? `${range}, ${counted(samples.length, 'point')}` : range;
}

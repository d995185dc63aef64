import { sizeOfLimits } from '@equiripple/design';
import type { DesignResult } from '@equiripple/project';
import type { Table, Verdict } from '@equiripple/report';
import {
  describeLimits,
  describeState,
  specVerdict,
  tightestFirst,
  type Judged,
} from '../report/specs.js';
import { abscissa, cell, columns, listed, signed } from '../report/wording.js';

const labelOf = ({ name, response }: Judged): string => name ?? response;

/** The goal that was reached while the limits hold, or else which of them conflict. */
export function goalVerdict(
  specs: readonly Judged[],
  goals: readonly Judged[],
  { specsMet, conflicts = [] }: DesignResult,
): Verdict {
  // Hard limits have no weights, so the tightest is the one with the least relative margin.
  const relative = specs.map((spec) => ({
    ...spec,
    requirement: { ...spec.requirement, weight: 1 / sizeOfLimits(spec.requirement) },
  }));
  const limits = specs.length > 0 ? specVerdict(relative) : undefined;
  if (!specsMet) {
    const misses = conflicts.map((label) => {
      const { margin, requirement } =
        specs.find((spec) => labelOf(spec) === label && spec.margin! < 0) ?? {};
      return margin
        ? `${label} (missed by ${cell(-margin, requirement?.response.unit, 3)})`
        : label;
    });
    const conflict = `No values were found that meet ${listed(misses)}${misses.length > 1 ? ' together' : ''}. This design is the nearest.`;
    const own = limits?.tone === 'fail' ? limits : undefined;
    const headline = own?.headline ?? 'The design is not met';
    return { tone: 'fail', headline, detail: misses.length > 0 ? conflict : own?.detail };
  }
  if (goals.length === 0 && limits) return limits;
  const [{ response, worst, at, state, requirement }] = tightestFirst(goals);
  const where = at === null ? '' : ` at ${abscissa(requirement.response, at)}`;
  const reached = `At its worst, ${response} is ${cell(worst, requirement.response.unit)}${where}${state ? ` in the state ${state}` : ''}`;
  if (!limits)
    return { tone: 'neutral', headline: reached, detail: 'There are no limits to meet.' };
  return { tone: 'pass', headline: reached, detail: `${limits.headline}. ${limits.detail}` };
}

/** What easing each binding limit would buy. No table if none binds. */
export function priceTables(specs: readonly Judged[], [goal]: readonly Judged[]): Table[] {
  const ifStates = (text = ''): string[] => (specs.some(({ state }) => state) ? [text] : []);
  const rows = specs.flatMap((spec) => {
    const { price, requirement } = spec;
    if (!price) return [];
    const { unit } = requirement.response;
    const size = unit === 'dB' || unit === 'deg' ? 1 : sizeOfLimits(requirement) / 100;
    const change = -goal.requirement.limits[0].sign * Math.sign(price) * size;
    return {
      cells: [
        labelOf(spec),
        describeLimits(requirement),
        ...ifStates(describeState(spec)),
        signed(change, unit, 3),
        signed(price * change, goal.requirement.response.unit, 3),
      ],
    };
  });
  if (rows.length === 0) return [];
  return [
    {
      columns: columns(
        ['Price of', 'Limit', ...ifStates('State')],
        ['Easing it by', `Changes ${goal.response} by`],
      ),
      rows,
    },
  ];
}

import { createSampler, responseOf } from '@equiripple/design';
import type { Project } from '@equiripple/project';
import type { BarsFigure, Section } from '@equiripple/report';
import { tightestFirst, type Judged } from './specs.js';
import { cell, hertz } from './wording.js';

/** What a rise of 1% in a parameter does to a response. */
export interface Effect {
  readonly name: string;
  readonly change: number;
  /** The frequency, where it differs from one effect to the next. */
  readonly at?: number;
}

/** Beside the strongest effect, this is the rounding error of a zero. */
const NEGLIGIBLE = 1e-6;
const MOST_BARS = 12;
const MOST_RESPONSES = 2;

/** The strongest effects, largest first. No figure if nothing has any. */
export function sensitivityFigures(
  title: string,
  { text, unit }: { readonly text: string; readonly unit: string },
  effects: readonly Effect[],
): BarsFigure[] {
  const ranked = effects
    .filter(({ change }) => Number.isFinite(change) && change !== 0)
    .sort((a, b) => Math.abs(b.change) - Math.abs(a.change));
  if (ranked.length === 0) return [];
  const felt = ranked.filter(({ change }) => Math.abs(change / ranked[0].change) > NEGLIGIBLE);
  const bars = felt.slice(0, MOST_BARS).map(({ name, change, at }) => ({
    label: name,
    value: change,
    text: at === undefined ? undefined : `${cell(change, unit, 3)} at ${cell(at, 'Hz')}`,
  }));
  const strongest =
    felt.length > bars.length ? `: the ${bars.length} strongest of ${effects.length}` : '';
  const axis = { label: 'Change for a rise of 1%', unit };
  return [{ kind: 'bars', name: `sensitivity ${text}`, title: title + strongest, axis, bars }];
}

/** For the responses nearest their limits, at their worst frequencies. It needs exact derivatives. */
export async function sensitivitySections(
  { network, variables }: Project,
  specs: readonly Judged[],
  point: Float64Array,
): Promise<Section[]> {
  if (!network.differentiable || network.costly) return [];
  const chosen = tightestFirst(specs)
    .filter(({ response }, k, all) => all.findIndex((one) => one.response === response) === k)
    .slice(0, MOST_RESPONSES);
  const sampler = createSampler(
    network,
    chosen.map(({ requirement, state, at }) => ({
      response: responseOf(requirement, state),
      frequencies: Float64Array.of(at ?? NaN),
    })),
  );
  const analysis = await sampler.sweep.analyze(point, { derivatives: true });
  const figures = chosen.flatMap(({ requirement: { response }, at, state }, k) => {
    const slopes = sampler.read(analysis, k).gradient?.re ?? [];
    const effects = variables.map(({ name }, i) => ({
      name,
      change: (slopes[i] * point[i]) / 100,
    }));
    const title = at === null ? response.text : `${response.text} at ${hertz(at)}`;
    return sensitivityFigures(state ? `${title}, ${state}` : title, response, effects);
  });
  const text =
    'Exact derivatives at the result, where the tightest specifications are at their worst. ' +
    'The longest bars need the closest tolerances. A variable near zero has a short bar, however much it matters.';
  return figures.length > 0 ? [{ heading: 'Sensitivities', text, figures }] : [];
}

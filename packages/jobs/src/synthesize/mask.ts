// Reads pass and stop bands from specs of any wording, by asking how much a lossless two-port in the
// unknown's place could reflect and still meet each one.
import type { MaskBand, Network } from '@equiripple/core';
import {
  cornersOf,
  createSampler,
  levelAt,
  spanOf,
  spread,
  type Limit,
  type Requirement,
  type Response,
} from '@equiripple/design';
import { evaluate } from '@equiripple/expressions';

/** A circuit at one point. */
export interface Circuit {
  readonly network: Network;
  readonly point: Float64Array;
}

interface SpecBand extends MaskBand {
  readonly requirement: Requirement;
  /** It limits what is reflected, and not what is passed on. */
  readonly ofReflection: boolean;
}

/** The range of |S11 / S21| that is searched: from a return loss of 120 dB to as much loss as 240 dB. */
const RATIOS = [1e-6, 1e12];

const POINTS_OF_A_MASK = 40;

const isReflection = ({ quantity }: Response['inputs'][number]): boolean =>
  quantity.kind === 'S' && quantity.row === quantity.column;

/** The response itself, or the one whose ripple it is. */
function curveOf(response: Response): Response {
  return (
    (/^\s*ripple\s*\(/i.test(response.text) && response.inputs[0].derived?.from.curve) || response
  );
}

export function coverageOf(requirement: Requirement): [from: number, to: number] {
  return spanOf(requirement.response.inputs[0].derived?.from.over ?? requirement);
}

/** The sizes of a response's inputs in the middle of its band. Nothing, for one that says little of a filter. */
export async function inputSizes(
  requirement: Requirement,
  { network, point }: Circuit,
): Promise<number[] | undefined> {
  const response = curveOf(requirement.response);
  const readable = ['S', 'V', 'I', 'transducerGain'];
  if (
    response.inputs.some(
      ({ quantity, slope, derived }) => slope || derived || !readable.includes(quantity.kind),
    )
  )
    return undefined;
  const [from, to] = coverageOf(requirement);
  const sampler = createSampler(
    network,
    [{ response, frequencies: Float64Array.of((from + to) / 2) }],
    [],
  );
  return sampler
    .inputs(await sampler.sweep.analyze(point), 0)
    .map(({ re, im }) => Math.hypot(re[0], im[0]));
}

/** `wired` has the sizes of the response's inputs with a wire in the unknown's place. */
export function bandsOf(requirement: Requirement, wired: readonly number[]): SpecBand[] {
  const curve = curveOf(requirement.response);
  const valueAt = (ratio: number, f: number): number => {
    const passed = 1 / Math.hypot(1, ratio);
    const symbols = curve.inputs.flatMap((input, k) => {
      const { kind } = input.quantity;
      // What a wire loses by mismatch, a network can win back.
      const most = kind === 'V' || kind === 'I' ? wired[k] : Math.max(1, wired[k]);
      const size = isReflection(input)
        ? ratio * passed
        : most * passed ** (kind === 'transducerGain' ? 2 : 1);
      return input.symbols.map((symbol, part) => [symbol, part === 0 ? size : 0]);
    });
    return evaluate(curve.formula, { ...Object.fromEntries(symbols), f }).re;
  };
  const responseAt = (ratio: number, f: number): number =>
    curve === requirement.response
      ? valueAt(ratio, f)
      : Math.abs(valueAt(ratio, f) - valueAt(0, f));

  const { location } = requirement;
  return requirement.limits
    .filter(({ goal }) => !goal)
    .flatMap((limit) =>
      stretchesOf(requirement, limit).flatMap(([from, to]): SpecBand[] => {
        const f = (from + to) / 2;
        const holds = (ratio: number): boolean =>
          limit.sign * (responseAt(ratio, f) - levelAt(limit, f)) <= 0;
        let [low, high] = RATIOS;
        const passes = holds(low);
        if (passes === holds(high)) return [];
        while (high / low > 1 + 1e-9) {
          const middle = Math.sqrt(low * high);
          if (holds(middle) === passes) low = middle;
          else high = middle;
        }
        const ofReflection = curve.inputs.every(isReflection);
        return [
          {
            kind: passes ? 'pass' : 'stop',
            from,
            to,
            level: low,
            location,
            requirement,
            ofReflection,
          },
        ];
      }),
    );
}

/** A flat limit over a band is one stretch. Any other is taken at single frequencies. */
function stretchesOf(requirement: Requirement, limit: Limit): (readonly [number, number])[] {
  const [from, to] = coverageOf(requirement);
  const { samples, band } = requirement;
  const few = !band && samples && samples.length <= POINTS_OF_A_MASK && !samples.some(Number.isNaN);
  if (few) return Array.from(samples, (f) => [f, f] as const);
  if (!limit.mask) return [[from, to]];
  const points = [
    ...spread({ from, to, log: false }, POINTS_OF_A_MASK),
    ...cornersOf([limit], from, to),
  ];
  return points.map((f) => [f, f] as const);
}

const overlap = (a: MaskBand, b: MaskBand): boolean => a.from <= b.to && b.from <= a.to;

/**
 * Of several filters, each has the transmissions that go through it. A reflection is shared by all,
 * as in a multiplexer, and counts only where this filter passes.
 */
export function shareOf(bands: readonly SpecBand[], served: readonly Requirement[]): SpecBand[] {
  const own = bands.filter(
    ({ ofReflection, requirement }) => !ofReflection && served.includes(requirement),
  );
  const passes = own.filter(({ kind }) => kind === 'pass');
  const reflections = bands
    .filter(({ ofReflection, kind }) => ofReflection && kind === 'pass')
    .flatMap((band) => {
      if (passes.length === 0) return own.some((stop) => overlap(stop, band)) ? [] : [band];
      const shared = passes.filter((pass) => overlap(pass, band));
      return shared.map(({ from, to }) => ({
        ...band,
        from: Math.max(from, band.from),
        to: Math.min(to, band.to),
      }));
    });
  return [...own, ...reflections];
}

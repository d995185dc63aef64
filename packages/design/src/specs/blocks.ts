import { locating, type Network, type NonlinearConstraint } from '@equiripple/core';
import { formatNumber } from '@equiripple/expressions';
import type { Response } from '../responses/response.js';
import { createSampler } from '../responses/sampler.js';
import { ascending, cover } from './band.js';
import { cornersOf, type Limit } from './limit.js';
import { isEquality, sizeOfLimits, type Requirement } from './requirement.js';
import { rippleTerms } from './ripple.js';
import { inEachState, responseOf } from './states.js';

/** What one error function stands for. */
export interface ErrorSource {
  readonly requirement: Requirement;
  readonly limit: Limit;
  readonly frequency: number;
  readonly state?: string;
}

/** One limit at some frequencies: a run of consecutive error functions. */
export interface Block {
  readonly requirement: Requirement;
  readonly limit: Limit;
  readonly frequencies: Float64Array;
  /** The requirement's own, or one of several whose largest it is. */
  readonly response: Response;
  /** The requirement's own; for a hard limit, what makes its errors relative. */
  readonly weight: number;
  /** For a hard limit. */
  readonly constraint?: NonlinearConstraint;
  /** Added to its errors, so that a search ends inside the limit. */
  readonly inset?: number;
}

export interface Objectives {
  readonly requirements: readonly Requirement[];
  /** With these the requirements are hard limits, and these alone make the objective. */
  readonly goals?: readonly Requirement[];
  /** Hard limits in any case. Their weights make them relative. */
  readonly nonlinearConstraints?: readonly Requirement[];
}

/** An equality is held to this share of its size, or to three times a simulator's precision. */
const EQUALITY_TOLERANCE = 1e-7;

/** The first samples of everything that a design asks for. */
export function firstBlocks(
  network: Network,
  { requirements, goals = [], nonlinearConstraints = [] }: Objectives,
  variables: number,
  bandPoints: number,
): Block[] {
  const blocksOf = (requirement: Requirement): Block[] => {
    const { samples, band, limits, weight, location } = requirement;
    const covering = band
      ? [...cover(band, bandPoints), ...cornersOf(limits, band.from, band.to)]
      : [];
    const frequencies = samples ?? ascending(covering);
    return inEachState(requirement).flatMap(({ response }) => {
      // Alone, so that a probe which cannot be read is blamed on its own line.
      locating(location, () => createSampler(network, [{ response, frequencies }], []));
      return limits.flatMap((limit) => {
        const terms = (limit.sign > 0 && rippleTerms(response, variables)) || [response];
        return terms.map((term) => ({ requirement, limit, frequencies, response: term, weight }));
      });
    });
  };
  const specs = requirements.flatMap(blocksOf);
  const hard = hardLimitBuilder(network.precision);
  return [
    ...(goals.length > 0 ? specs.flatMap((block) => hard(block)) : specs),
    ...goals.flatMap(blocksOf),
    ...nonlinearConstraints.flatMap(blocksOf).flatMap((block) => hard(block, block.weight)),
  ];
}

/** A function that makes hard limits of blocks, each limit under a name of its own. */
export function hardLimitBuilder(precision = 0): (block: Block, weight?: number) => Block[] {
  const constraints = new Map<Limit, NonlinearConstraint>();
  const tolerance = Math.max(EQUALITY_TOLERANCE, 3 * precision);
  return (block, weight = 1 / sizeOfLimits(block.requirement)) => {
    const { requirement, limit } = block;
    // Along a whole band an equality has no rows of its own, only peaks on either side.
    const equality =
      isEquality(requirement) &&
      !!requirement.samples &&
      block.response === responseOf(requirement, block.response.state);
    if (equality && limit.sign < 0) return [];
    if (!constraints.has(limit)) {
      const { name, response } = requirement;
      const level = limit.mask ? 'its mask' : formatNumber(limit.level, response.unit, 7);
      const stated =
        name ?? `${response.text} ${equality ? '=' : limit.sign > 0 ? '≤' : '≥'} ${level}`;
      const isTaken = [...constraints.values()].some((other) => other.name === stated);
      const own = isTaken ? `${stated} (${constraints.size + 1})` : stated;
      constraints.set(limit, { name: own, ...(equality && { equality, tolerance }) });
    }
    return [{ ...block, weight, constraint: constraints.get(limit) }];
  };
}

/** What a relative change of 1 in a phasor is in these units. */
const NATURAL_SIZES = new Map([
  ['dB', 20 / Math.LN10],
  ['deg', 180 / Math.PI],
]);

/** A large change in a block's response. */
export function sizeOf({ requirement }: Block): number {
  return NATURAL_SIZES.get(requirement.response.unit) ?? sizeOfLimits(requirement);
}

/** The blocks that hold just the given errors, whose indices ascend. */
export function selectRows(blocks: readonly Block[], rows: readonly number[]): Block[] {
  const wanted = new Set(rows);
  let row = 0;
  return blocks
    .map((block) => ({ ...block, frequencies: block.frequencies.filter(() => wanted.has(row++)) }))
    .filter(({ frequencies }) => frequencies.length > 0);
}

/** For each error, its block. */
export function rowsOf(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block) => Array.from(block.frequencies, () => block));
}

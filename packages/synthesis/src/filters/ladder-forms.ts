import type { LumpedPart, Place } from '@equiripple/core';
import { allPole, forLadder } from './approximation.js';
import type { FilterForm, FilterTask } from './form.js';
import { ladderOf, scaled, tapered, withNortonTransformer } from './lumped.js';
import { allPolePrototype, ellipticPrototype, type Prototype } from './prototype.js';

const LUMPED: Pick<FilterForm, 'kinds' | 'options'> = {
  kinds: ['low-pass', 'high-pass', 'band-pass', 'band-stop'],
  options: { inductors: 'The inductors to use', capacitors: 'The capacitors to use' },
};

const PLACES: readonly Place[] = ['shunt', 'series'];

/** What stands for a negative value of a prototype, as a start. */
const LEAST_VALUE = 0.01;

/** A prototype's ladder and its dual, the one with fewer inductors first. */
function bothLadders(prototype: Prototype, { mask, source, load }: FilterTask): LumpedPart[][] {
  const inductors = (parts: LumpedPart[]): number =>
    parts.filter(({ kind }) => kind === 'L').length;
  return PLACES.map((first) => tapered(ladderOf(prototype, mask, first), source, load)).sort(
    (a, b) => inductors(a) - inductors(b),
  );
}

/** The true Chebyshev function between any two resistances, which takes one more capacitor. */
function transformingLadders({ mask, source, load }: FilterTask, order: number): LumpedPart[][] {
  const prototype = allPolePrototype(allPole(mask, order).filter);
  return PLACES.flatMap((first) => {
    const ratio = load / source / prototype.load ** (first === 'shunt' ? 1 : -1);
    const parts = ladderOf(prototype, mask, first).map((part) => scaled(part, source));
    const transformed = Math.abs(ratio - 1) > 1e-3 && withNortonTransformer(parts, ratio);
    return transformed ? [transformed] : [];
  });
}

export const allPoleForm: FilterForm = {
  ...LUMPED,
  name: 'all-pole',
  description: 'A Chebyshev ladder of inductors and capacitors',
  async networks(task, order) {
    const { filter } = await forLadder(task.mask, order, 0, task.request);
    const plain = bothLadders(allPolePrototype(filter), task);
    return task.mask.kind === 'band-pass' ? [...plain, ...transformingLadders(task, order)] : plain;
  },
};

const pairsOf = (order: number): number => (order - 1) >> 1;

export const ellipticForm: FilterForm = {
  ...LUMPED,
  name: 'elliptic',
  description: 'A ladder with traps, whose zeros are placed to fit the stop bands',
  margin: async ({ mask, request }, order) =>
    (await forLadder(mask, order, pairsOf(order), request)).margin,
  async networks(task, order) {
    const { filter } = await forLadder(task.mask, order, pairsOf(order), task.request);
    const farthestFirst = filter.transmissionZeros.filter((zero) => zero > 0).sort((a, b) => b - a);
    // Values stay positive longest with the zeros nearest to the pass band in the middle.
    const [near, far] = [0, 1].map((end) => farthestFirst.filter((_, k) => k % 2 === end));
    const smallest = ({ branches }: Prototype): number =>
      Math.min(...branches.filter(({ zero }) => !zero).map(({ value }) => value));
    const [{ branches, load }] = [
      [...near, ...far.toReversed()],
      [...far, ...near.toReversed()],
      farthestFirst,
    ]
      .map((zeros) => ellipticPrototype(filter, zeros))
      .sort((a, b) => smallest(b) - smallest(a));
    const positive = branches.map((branch) =>
      branch.value > 0 ? branch : { ...branch, value: LEAST_VALUE },
    );
    return bothLadders({ branches: positive, load }, task);
  },
};

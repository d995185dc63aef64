import type { LinePart, LumpedPart, Place } from '@equiripple/core';

export interface Slot {
  readonly place: Place;
  readonly kind: LumpedPart['kind'] | LinePart['kind'];
}

/** A ladder without its values, from the source to the load. */
export type Topology = readonly Slot[];

const LUMPED_SLOTS: readonly Slot[] = [
  { place: 'series', kind: 'L' },
  { place: 'series', kind: 'C' },
  { place: 'shunt', kind: 'L' },
  { place: 'shunt', kind: 'C' },
];

const LINE_SLOTS: readonly Slot[] = [
  { place: 'series', kind: 'line' },
  { place: 'shunt', kind: 'open stub' },
  { place: 'shunt', kind: 'shorted stub' },
];

export const isLumped = ({ kind }: Slot): boolean => kind === 'L' || kind === 'C';

/**
 * Every distinct ladder of so many parts. Neighbours in one place may be exchanged, and two of one
 * kind act as one, so each run of them is listed once, in one order. A line joins no run.
 */
export function topologies(size: number, withLines: boolean): Topology[] {
  if (size === 0) return [[]];
  const slots = withLines ? [...LUMPED_SLOTS, ...LINE_SLOTS] : LUMPED_SLOTS;
  const mayFollow = (last: Slot | undefined, next: Slot): boolean =>
    last?.place !== next.place || last.kind === 'line' || slots.indexOf(next) > slots.indexOf(last);
  return topologies(size - 1, withLines).flatMap((shorter) =>
    slots.filter((next) => mayFollow(shorter.at(-1), next)).map((next) => [...shorter, next]),
  );
}

/** The frequencies of several probes as one ascending list, in which each occurs once. */
export interface Schedule {
  readonly frequencies: Float64Array;
  readonly probeSlots: readonly ProbeSlots[];
}

/** One probe's frequencies in ascending order: where each is in the schedule, and in the probe. */
export interface ProbeSlots {
  readonly slots: Int32Array;
  readonly positions: Int32Array;
}

export function scheduleOf(lists: readonly Float64Array[]): Schedule {
  const distinct = [...new Set(lists)];
  const all = new Float64Array(distinct.reduce((sum, { length }) => sum + length, 0));
  let count = 0;
  for (const list of distinct) all.set(list, (count += list.length) - list.length);
  if (!ascends(all)) all.sort();
  count = 0;
  // Adding zero turns -0 into 0.
  for (let k = 0; k < all.length; k++)
    if (k === 0 || all[k] !== all[count - 1]) all[count++] = all[k] + 0;
  const frequencies = all.subarray(0, count);

  const probeSlots = new Map(distinct.map((list) => [list, probeSlotsOf(list, frequencies)]));
  return { frequencies, probeSlots: lists.map((list) => probeSlots.get(list) as ProbeSlots) };
}

function probeSlotsOf(list: Float64Array, frequencies: Float64Array): ProbeSlots {
  const positions = new Int32Array(list.length);
  for (let k = 0; k < list.length; k++) positions[k] = k;
  if (!ascends(list)) positions.sort((a, b) => list[a] - list[b]);
  const slots = new Int32Array(list.length);
  for (let k = 0, slot = 0; k < list.length; k++) {
    while (frequencies[slot] < list[positions[k]]) slot++;
    slots[k] = slot;
  }
  return { slots, positions };
}

function ascends(list: Float64Array): boolean {
  for (let k = 1; k < list.length; k++) if (list[k] < list[k - 1]) return false;
  return true;
}

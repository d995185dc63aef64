import type { CircuitModel } from '../circuit/models.js';
import { countUnknowns } from '../circuit/stamps.js';
import { memoized } from '../memoize.js';

// Times in nanoseconds, measured on ladders, multiplexers and meshes.
/** For each terminal and each unknown that an element has. */
const PER_UNKNOWN = 8;
const PER_FILL = 3;

/**
 * The time of one analysis at one frequency. An ordering would tell the fill exactly, but costs too
 * much to spend on an engine that may not be chosen. A tree has no fill, and a plane mesh of m loops
 * takes work in proportion to m^1.5 (George, SIAM J. Numer. Anal. 10, 1973).
 */
export function costOf(model: CircuitModel): number {
  let unknowns = model.ports.length;
  for (const element of model.elements)
    unknowns += element.instance.nodes.length + countUnknowns(element, false);
  return PER_UNKNOWN * unknowns + PER_FILL * countLoops(model) ** 1.5;
}

/** Loops through ground, and those of parts in parallel, fill nothing in and are not counted. */
function countLoops({ elements }: CircuitModel): number {
  const numbers = new Map<string, number>();
  // Each branch as one number, made of those of its two nodes.
  const branches: number[] = [];
  for (const { instance } of elements) {
    let previous = -1;
    for (const name of instance.nodes) {
      if (name === '0') continue;
      const node = memoized(numbers, name, () => numbers.size);
      if (previous >= 0 && previous !== node)
        branches.push(Math.min(previous, node) * 2 ** 26 + Math.max(previous, node));
      previous = node;
    }
  }
  const sorted = Float64Array.from(branches).sort();
  let distinct = 0;
  for (let k = 0; k < sorted.length; k++) if (k === 0 || sorted[k] !== sorted[k - 1]) distinct++;
  return Math.max(0, distinct - numbers.size + 1);
}

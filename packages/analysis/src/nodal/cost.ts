import type { CircuitModel } from '../circuit/models.js';
import { countUnknowns } from '../circuit/stamps.js';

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
  const nodes = new Set<string>();
  const branches = new Set<string>();
  for (const { instance } of elements) {
    let previous: string | undefined;
    for (const node of instance.nodes) {
      if (node === '0' || node === previous) continue;
      nodes.add(node);
      if (previous) branches.add(previous < node ? `${previous} ${node}` : `${node} ${previous}`);
      previous = node;
    }
  }
  return Math.max(0, branches.size - nodes.size + 1);
}

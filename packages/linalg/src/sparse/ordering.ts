import type { SparsePattern } from './pattern.js';

/**
 * The quotient graph of an elimination. A vertex is a variable until it is eliminated, and then an
 * element: the clique of its neighbours, kept as a list and never as edges.
 */
interface Graph {
  /** Of a variable, the variables that it touches directly; of an element, its members. */
  readonly variables: number[][];
  readonly elements: number[][];
  /** How many unknowns a variable stands for. Zero once it is merged or eliminated. */
  readonly weight: Int32Array;
  /** The unknowns that were merged into a variable, as a linked list. */
  readonly nextMerged: Int32Array;
  readonly lastMerged: Int32Array;
}

/**
 * An order of elimination that keeps the factors of A + Aᵀ sparse, by approximate minimum degree
 * (Amestoy, Davis and Duff, SIAM J. Matrix Anal. Appl. 17, 1996). `onGrowth` hears how many entries
 * the factors have at least, and may throw to give up.
 */
export function fillReducingOrder(
  pattern: SparsePattern,
  onGrowth?: (entries: number) => void,
): Int32Array {
  const { size } = pattern;
  const { graph, crowded } = graphOf(pattern);
  const { variables, elements, weight } = graph;
  const degree = Int32Array.from(variables, ({ length }) => length);
  const queue = createQueue(size);
  for (let i = 0; i < size; i++) if (weight[i] > 0) queue.set(i, degree[i]);

  const order = new Int32Array(size);
  let placed = 0;
  const place = (variable: number): void => {
    for (let i = variable; i >= 0; i = graph.nextMerged[i]) order[placed++] = i;
    weight[variable] = 0;
    queue.remove(variable);
  };
  // The weight of each element, zero once absorbed; and of its part outside the newest element.
  const extent = new Int32Array(size);
  const outside = new Int32Array(size);
  const seenAt = new Int32Array(size).fill(-1);

  for (let entries = 0; placed < size - crowded.length;) {
    const placedBefore = placed;
    const pivot = queue.lowest();
    place(pivot);
    const members: number[] = [];
    for (const source of [pivot, ...elements[pivot]]) {
      for (const i of variables[source]) {
        if (weight[i] === 0 || seenAt[i] === pivot) continue;
        seenAt[i] = pivot;
        members.push(i);
      }
      extent[source] = 0;
      variables[source] = [];
    }

    // Algorithm 2 of the paper: |Le \ Lp| for every element that meets the new one.
    for (const i of members) {
      for (const element of elements[i]) {
        if (seenAt[element] !== pivot) outside[element] = extent[element];
        seenAt[element] = pivot;
        outside[element] -= weight[i];
      }
    }
    for (const i of members) {
      elements[i] = elements[i].filter((element) => outside[element] > 0);
      variables[i] = variables[i].filter((j) => weight[j] > 0 && seenAt[j] !== pivot);
      let beyond = 0;
      for (const element of elements[i]) beyond += outside[element];
      for (const j of variables[i]) beyond += weight[j];
      degree[i] = Math.min(degree[i], beyond);
      // With no neighbour beyond the new element, it can follow the pivot at no cost.
      if (beyond === 0) place(i);
      else elements[i].push(pivot);
    }
    mergeTwins(graph, members, queue.remove);

    variables[pivot] = members.filter((i) => weight[i] > 0);
    for (const i of variables[pivot]) extent[pivot] += weight[i];
    entries += (placed - placedBefore) * (placed - placedBefore + 2 * extent[pivot]);
    onGrowth?.(entries + extent[pivot] ** 2);
    for (const i of variables[pivot]) {
      degree[i] = Math.min(degree[i] + extent[pivot], size - placed) - weight[i];
      queue.set(i, degree[i]);
    }
  }
  order.set(crowded, placed);
  return order;
}

/** A vertex that touches very many others, as a supply rail does, is left out and ordered last. */
function graphOf({ size, rows, columns }: SparsePattern): { graph: Graph; crowded: number[] } {
  const touching = Array.from({ length: size }, (): number[] => []);
  for (let p = 0; p < rows.length; p++) {
    if (rows[p] === columns[p]) continue;
    touching[rows[p]].push(columns[p]);
    touching[columns[p]].push(rows[p]);
  }
  const most = 32 + 20 * Math.sqrt(size);
  const weight = Int32Array.from(touching, ({ length }) => (length > most ? 0 : 1));
  const seenAt = new Int32Array(size).fill(-1);
  const variables = touching.map((list, i) =>
    list.filter((j) => {
      const fresh = seenAt[j] !== i;
      seenAt[j] = i;
      return fresh && weight[j] > 0;
    }),
  );
  return {
    graph: {
      variables,
      elements: touching.map(() => []),
      weight,
      nextMerged: new Int32Array(size).fill(-1),
      lastMerged: weight.map((_, i) => i),
    },
    crowded: [...weight.keys()].filter((i) => weight[i] === 0),
  };
}

/** Variables with the same neighbours will be eliminated together, so they become one. */
function mergeTwins(graph: Graph, members: number[], onMerged: (variable: number) => void): void {
  const { variables, elements, weight, nextMerged, lastMerged } = graph;
  if (members.length < 2) return;
  const byHash = new Map<number, number>();
  for (const i of members) {
    if (weight[i] === 0) continue;
    let hash = 0;
    for (const j of variables[i]) hash = (hash + Math.imul(j + 1, j + 7919)) & 0x3fffffff;
    for (const j of elements[i]) hash = (hash + Math.imul(j + 1, j + 7919)) & 0x3fffffff;
    const twin = byHash.get(hash);
    if (
      twin === undefined ||
      !sameSet(elements[i], elements[twin]) ||
      !sameSet(variables[i], variables[twin])
    ) {
      byHash.set(hash, i);
      continue;
    }
    weight[twin] += weight[i];
    weight[i] = 0;
    nextMerged[lastMerged[twin]] = i;
    lastMerged[twin] = lastMerged[i];
    onMerged(i);
  }
}

function sameSet(a: number[], b: number[]): boolean {
  return a.length === b.length && a.every((item) => b.includes(item));
}

interface Queue {
  readonly set: (item: number, key: number) => void;
  readonly remove: (item: number) => void;
  /** Of equals, the one that was set first, which spreads the eliminations over a mesh. */
  readonly lowest: () => number;
}

/** A doubly linked list for each key from 0 to `size`. Their heads follow the items. */
function createQueue(size: number): Queue {
  const next = new Int32Array(2 * size + 1).map((_, i) => i);
  const previous = next.slice();
  let floor = size;
  const remove = (item: number): void => {
    next[previous[item]] = next[item];
    previous[next[item]] = previous[item];
    next[item] = previous[item] = item;
  };
  return {
    remove,
    set(item, key) {
      remove(item);
      const head = size + key;
      next[item] = head;
      previous[item] = previous[head];
      previous[head] = next[previous[head]] = item;
      floor = Math.min(floor, head);
    },
    lowest() {
      while (next[floor] === floor) floor++;
      return next[floor];
    },
  };
}

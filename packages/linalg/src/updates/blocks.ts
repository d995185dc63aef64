/** The vector u₊ - u₋ of two unknowns, by index. Either may be `GROUND`, which has no entry. */
export type Branch = readonly [positive: number, negative: number];

export const GROUND = -1;

/**
 * The blocks of a graph, as lists of its edges: two edges are in one block when a cycle holds both.
 * Each edge outside a spanning forest closes one cycle, and cycles that share an edge are joined.
 */
export function blocksOf(edges: readonly Branch[]): number[][] {
  const forest = spanningForest(edges);
  const leader = [...edges.keys()];
  const find = (edge: number): number => {
    while (leader[edge] !== edge) edge = leader[edge] = leader[leader[edge]];
    return edge;
  };
  edges.forEach((ends, edge) => {
    let [a, b] = ends.map((vertex) => forest.get(vertex) as TreeVertex);
    while (a !== b) {
      if (a.depth < b.depth) [a, b] = [b, a];
      leader[find(a.edge)] = find(edge);
      a = a.parent as TreeVertex;
    }
  });
  const blocks = new Map<number, number[]>();
  for (const edge of edges.keys()) append(blocks, find(edge), edge);
  return [...blocks.values()];
}

interface TreeVertex {
  readonly depth: number;
  readonly parent?: TreeVertex;
  /** The edge to the parent. */
  readonly edge: number;
}

function spanningForest(edges: readonly Branch[]): Map<number, TreeVertex> {
  const incident = new Map<number, number[]>();
  edges.forEach((ends, edge) => ends.forEach((vertex) => append(incident, vertex, edge)));
  const forest = new Map<number, TreeVertex>();
  for (const root of incident.keys()) {
    if (forest.has(root)) continue;
    forest.set(root, { depth: 0, edge: -1 });
    const queue = [root];
    for (const vertex of queue) {
      const parent = forest.get(vertex) as TreeVertex;
      for (const edge of incident.get(vertex) ?? []) {
        const other = edges[edge][0] + edges[edge][1] - vertex;
        if (forest.has(other)) continue;
        forest.set(other, { depth: parent.depth + 1, parent, edge });
        queue.push(other);
      }
    }
  }
  return forest;
}

function append(lists: Map<number, number[]>, key: number, item: number): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

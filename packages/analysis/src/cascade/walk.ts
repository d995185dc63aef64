/**
 * A function over a graph without cycles, defined from its results for what each vertex needs. It
 * remembers them, and it does not recurse, since a cascade may be any length.
 */
export function foldGraph<Vertex, T>(
  needsOf: (vertex: Vertex) => readonly Vertex[],
  visit: (vertex: Vertex, needs: T[]) => T,
): (root: Vertex) => T {
  const results = new Map<Vertex, T>();
  const resultOf = (vertex: Vertex): T => results.get(vertex) as T;
  return (root) => {
    const path = results.has(root) ? [] : [{ vertex: root, needs: needsOf(root), done: 0 }];
    while (path.length > 0) {
      const step = path[path.length - 1];
      if (step.done < step.needs.length) {
        const vertex = step.needs[step.done++];
        if (!results.has(vertex)) path.push({ vertex, needs: needsOf(vertex), done: 0 });
      } else {
        results.set(step.vertex, visit(step.vertex, step.needs.map(resultOf)));
        path.pop();
      }
    }
    return resultOf(root);
  };
}

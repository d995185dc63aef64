export function sequence<T>(length: number, at: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => at(index));
}

export function sumOf<T>(items: readonly T[], term: (item: T) => number): number {
  return items.reduce((sum, item) => sum + term(item), 0);
}

/** Evenly spaced, with both ends. */
export function linspace(from: number, to: number, points: number): number[] {
  return sequence(points, (k) => from + ((to - from) * k) / Math.max(1, points - 1));
}

export function clamp(value: number, min = -Infinity, max = Infinity): number {
  return Math.min(max, Math.max(min, value));
}

/** Where a function that falls from `low` to `high` passes through zero, by bisection. */
export function fallingRoot(value: (x: number) => number, low: number, high: number): number {
  for (let halvings = 0; halvings < 80; halvings++) {
    const middle = (low + high) / 2;
    if (value(middle) > 0) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

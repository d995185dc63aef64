/** The kinks of a convex piecewise linear function along a ray, in no order. */
export class Kinks {
  count = 0;
  readonly distance: Float64Array;
  /** How much the slope rises there. */
  readonly rise: Float64Array;
  /** Whatever names the kink for the caller. */
  readonly tag: Int32Array;

  constructor(capacity: number) {
    this.distance = new Float64Array(capacity);
    this.rise = new Float64Array(capacity);
    this.tag = new Int32Array(capacity);
  }

  add(distance: number, rise: number, tag: number): void {
    this.distance[this.count] = distance;
    this.rise[this.count] = rise;
    this.tag[this.count++] = tag;
  }

  /**
   * Finds the kink where a slope that starts at `-descent` stops being negative, as a weighted
   * median in linear time. Returns its place, with the kinks that were passed before it, or -1 if
   * the function falls for ever.
   */
  lowest(descent: number): number {
    const { distance, rise } = this;
    let [from, to] = [0, this.count];
    let stop = -1;
    while (from < to) {
      this.swap((from + to) >> 1, to - 1);
      let [split, passed] = [from, 0];
      for (let k = from; k < to - 1; k++) {
        if (distance[k] >= distance[to - 1]) continue;
        passed += rise[k];
        this.swap(k, split++);
      }
      this.swap(split, to - 1);
      if (passed + rise[split] >= descent) [stop, to] = [split, split];
      if (passed >= descent) continue;
      if (stop === split) break;
      descent -= passed + rise[split];
      from = split + 1;
    }
    return stop;
  }

  private swap(a: number, b: number): void {
    const { distance, rise, tag } = this;
    const heldDistance = distance[a];
    const heldRise = rise[a];
    const heldTag = tag[a];
    distance[a] = distance[b];
    rise[a] = rise[b];
    tag[a] = tag[b];
    distance[b] = heldDistance;
    rise[b] = heldRise;
    tag[b] = heldTag;
  }
}

import type { Linearization } from '@equiripple/core';

/** A trust radius. What it loses through steps on a rough Jacobian, it regains with an accurate one. */
export class TrustRadius {
  /** The radius before the present run of steps on `updated` derivatives. */
  private beforeUpdates = 0;

  constructor(public value: number) {}

  /** Call with each linearization. */
  restoreIfAccurate({ quality }: Linearization): void {
    if (quality === 'updated') return;
    this.value = Math.max(this.value, this.beforeUpdates);
    this.beforeUpdates = 0;
  }

  /** Sets the radius after a step that was planned on this linearization. */
  resize(value: number, { quality }: Linearization): void {
    if (quality === 'updated') this.beforeUpdates ||= this.value;
    this.value = value;
  }
}

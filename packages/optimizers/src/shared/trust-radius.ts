import type { Linearization } from '@equiripple/core';

/** A trust radius that is not made to pay for the failures of a rough Jacobian. */
export class TrustRadius {
  /** The radius before the present run of steps on `updated` derivatives. */
  private owed = 0;

  constructor(public value: number) {}

  /** Call with each linearization. Once it is accurate, the radius gets back what it lost. */
  review({ quality }: Linearization): void {
    if (quality === 'updated') return;
    this.value = Math.max(this.value, this.owed);
    this.owed = 0;
  }

  /** Sets the radius after a step that was planned on this linearization. */
  resize(value: number, { quality }: Linearization): void {
    if (quality === 'updated') this.owed ||= this.value;
    this.value = value;
  }
}

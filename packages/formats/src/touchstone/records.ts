import { InputError } from '@equiripple/core';

const MAX_POINTS = 5_000_000;
const MAX_NUMBERS = 40_000_000;

const pastLimit = (most: number, what: string): InputError =>
  new InputError(`The data go past the limit of ${most} ${what}.`);

export interface Layout {
  /** Numbers for each frequency, itself included. Without it, the first frequency shows how many. */
  readonly width: number | undefined;
  /** Whether a line may end between the two halves of a value, as in version 2. */
  readonly breaksAnywhere: boolean;
  /** Says what sets the width, for messages. */
  readonly reason: string;
}

/** Gathers lines of numbers into records: a frequency, and the values that belong to it. */
export class Records {
  private readonly store: Float64Array;
  private length = 0;
  /** Where the latest record starts. */
  private start = 0;
  width: number | undefined;
  count = 0;

  /** `capacity` bounds the numbers to come. Memory that they do not reach is never touched. */
  constructor(
    private readonly layout: Layout,
    capacity: number,
  ) {
    this.store = new Float64Array(Math.min(capacity, MAX_NUMBERS));
    this.width = layout.width;
  }

  get numbers(): Float64Array {
    return this.store.subarray(0, this.length);
  }

  get lastFrequency(): number {
    return this.count === 0 ? -Infinity : this.store[this.start];
  }

  /** Whether a line of so many numbers would open a record. */
  opensWith(size: number): boolean {
    const filled = this.length - this.start;
    if (this.width === undefined && filled > 0 && size % 2 === 1) this.width = filled;
    return filled === 0 || filled === this.width;
  }

  add(line: readonly number[]): void {
    const opens = this.opensWith(line.length);
    if (opens) this.open(line[0]);
    if (this.length + line.length > this.store.length) throw pastLimit(MAX_NUMBERS, 'numbers');
    const filled = this.length - this.start + line.length;
    // In version 1 only the frequency is unpaired, which is how a wrong port count comes to light.
    const splitsPair = !this.layout.breaksAnywhere && filled % 2 === 0;
    if (splitsPair || filled > (this.width ?? Infinity))
      throw this.countError(opens || !splitsPair ? filled : filled - line.length);
    for (const number of line) this.store[this.length++] = number;
  }

  /** Refuses at once what `add` would refuse only after seconds of reading. */
  checkSizeEarly(exceeds: (numbers: number) => boolean): void {
    const inPoints = MAX_POINTS * (this.width ?? Infinity);
    if (!exceeds(Math.min(inPoints, MAX_NUMBERS))) return;
    throw inPoints < MAX_NUMBERS
      ? pastLimit(MAX_POINTS, 'frequencies')
      : pastLimit(MAX_NUMBERS, 'numbers');
  }

  finish(): void {
    const filled = this.length - this.start;
    this.width ??= filled;
    if (filled > 0 && filled < this.width) throw this.countError(filled);
  }

  private open(frequency: number): void {
    if (frequency < 0) throw new InputError(`The frequency ${frequency} is negative.`);
    if (frequency < this.lastFrequency)
      throw new InputError(
        `Frequencies must rise, but ${frequency} follows ${this.lastFrequency}.`,
      );
    if (++this.count > MAX_POINTS) throw pastLimit(MAX_POINTS, 'frequencies');
    this.start = this.length;
  }

  private countError(found: number): InputError {
    const expected = this.width ?? 'an odd count of';
    return new InputError(
      `Expected ${expected} numbers for a frequency (${this.layout.reason}), but found ${found}.`,
    );
  }
}

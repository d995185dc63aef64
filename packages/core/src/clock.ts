/** Times the `seconds` of results. */
export interface Clock {
  /** In milliseconds, from any origin. */
  now(): number;
}

export const systemClock: Clock = { now: () => performance.now() };

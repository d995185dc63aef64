/** A place in the tolerance box, which moves and stretches with the box. */
export interface Corner {
  /** From -1 to 1 for each variable: μ. At a vertex they are all at an end. */
  readonly offsets: Float64Array;
  /** From -1 to 1 for each variable: the share of its tuning range that is used, ρ. */
  readonly settings?: Float64Array;
}

/** One outcome, analysed. */
export interface AnalysedOutcome extends Corner {
  readonly point: Float64Array;
  /** A failed one is `Infinity`. Errors that the problem gained later are missing from the end. */
  readonly errors: Float64Array;
  /** Between the samples too, once that has been searched. */
  readonly objective: number;
  readonly failure?: string;
}

/** @deprecated Use `AnalysedOutcome`. */
export type Visit = AnalysedOutcome;

export function keyOf({ offsets }: Corner): string {
  return offsets.join();
}

export function movedTo({ offsets, settings }: Corner, variable: number, offset: number): Corner {
  return { offsets: offsets.with(variable, offset), settings };
}

/** For each error, the outcome at which it is largest. */
export function worstOfEach(outcomes: readonly AnalysedOutcome[]): AnalysedOutcome[] {
  const leaders: AnalysedOutcome[] = [];
  for (const outcome of outcomes) {
    outcome.errors.forEach((error, j) => {
      if (j === leaders.length || error > leaders[j].errors[j]) leaders[j] = outcome;
    });
  }
  return leaders;
}

export function distinct(corners: readonly Corner[]): Corner[] {
  return [...new Map(corners.map((corner) => [keyOf(corner), corner])).values()];
}

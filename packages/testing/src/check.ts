/** One thing that a plugin must get right. Any test runner takes it: `test(check.name, check.run)`. */
export interface Check {
  readonly name: string;
  /** Rejects, with what was measured, if the plugin gets it wrong. */
  readonly run: () => Promise<void>;
}

export function demand(holds: boolean, complaint: string): asserts holds {
  if (!holds) throw new Error(complaint);
}

import type { Circuit, ResultRequest } from '@equiripple/core';
import { printedName, vectorsOf, type AnalysisName } from './vectors.js';

/** What one run of ngspice is to give. */
export interface Plan {
  /** Results of the netlist's own `.meas` and `print`. The netlist then runs whole, as it stands. */
  readonly measured: boolean;
  /** The vectors to keep, by analysis. */
  readonly vectors: readonly (readonly [AnalysisName, readonly string[]])[];
  /** Frequencies that specs name between those of the sweep. Each is run, and not interpolated. */
  readonly exact: readonly (readonly ['ac' | 'sp', number])[];
}

/** Each costs an operating point. */
const MOST_EXACT = 64;

export function planFor(requests: readonly ResultRequest[], circuit: Circuit): Plan {
  const vectors = new Map<AnalysisName, Set<string>>();
  const exact = new Map<string, Plan['exact'][number]>();
  const sweep = circuit.sweep ?? [];
  const isBetween = (f: number): boolean =>
    f > sweep[0] && f < sweep[sweep.length - 1] && !sweep.some((x) => Math.abs(x - f) < 1e-9 * f);
  let measured = false;
  for (const { quantities, at = [] } of requests) {
    for (const quantity of quantities) {
      if (printedName(quantity)) {
        measured = true;
        continue;
      }
      const { analysis, names } = vectorsOf(quantity, circuit);
      vectors.set(analysis, new Set([...(vectors.get(analysis) ?? []), ...names]));
      if ((analysis !== 'ac' && analysis !== 'sp') || at.length > MOST_EXACT) continue;
      for (const f of at.filter(isBetween)) exact.set(`${analysis} ${f}`, [analysis, f]);
    }
  }
  return {
    measured: measured || vectors.size === 0,
    vectors: [...vectors].map(([analysis, names]) => [analysis, [...names].sort()]),
    // ngspice would apply the `.meas` cards to each of them.
    exact: measured ? [] : [...exact.values()].slice(0, MOST_EXACT),
  };
}

export function covers(plan: Plan, other: Plan): boolean {
  const kept = new Map(plan.vectors);
  const isKept = (analysis: AnalysisName, name: string): boolean =>
    kept.has(analysis) && (/^[syz]_\d/.test(name) || !!kept.get(analysis)?.includes(name));
  return (
    (plan.measured || !other.measured) &&
    other.vectors.every(([analysis, names]) => names.every((name) => isKept(analysis, name)))
  );
}

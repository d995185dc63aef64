// Equation numbers in this file are those of Zhang, 1987.
import {
  complexProduct as times,
  periodicYield,
  zeroMatrix,
  type ComplexArray,
} from '@equiripple/core';
import { maximumNorm } from '@equiripple/linalg';
import { estimate, type Equations, type EstimateSettings } from './estimators.js';
import { CATASTROPHIC, type Explanation, type Suspect } from './suspects.js';

/** A suspect that is one admittance between two nodes. */
export interface Branch extends Suspect {
  /** α of (3.21): its admittance goes as (jω)^α. Only a capacitor's, with 1, rises with its value. */
  readonly power: number;
}

/**
 * The nominal circuit at one frequency under one excitation, as its branches see it. A transfer is
 * the response to a unit current through a source beside a branch.
 */
export interface Experiment {
  /** Of each branch; zero for one that has no effect here. */
  readonly admittances: ComplexArray;
  /** Across each branch: L₁₂ u of (3.26). */
  readonly voltages: ComplexArray;
  /** For each branch, the transfers to its voltage: L₁₁. */
  readonly coupling: readonly ComplexArray[];
  readonly readings: readonly {
    /** A row of A′ of (3.15), which is L₂₁. */
    readonly transfers: ComplexArray;
    /** Measured less nominal. */
    readonly deviation: Complex;
  }[];
}

type Complex = readonly [re: number, im: number];

const [MAX_UPDATES, MAX_WITHOUT_PROGRESS] = [60, 6];
/** In tolerances. */
const SETTLED = 1e-6;

const entry = ({ re, im }: ComplexArray, i: number): Complex => [re[i], im[i]];

/**
 * The source-substitution model: a change of an admittance is a current source beside the nominal
 * one. The measurements are exactly linear in those sources, however large the fault.
 */
export async function diagnoseBySubstitution(
  experiments: readonly Experiment[],
  branches: readonly Branch[],
  settings: EstimateSettings,
  signal?: AbortSignal,
): Promise<Explanation> {
  const shares = branches.map(({ tolerance, nominal }) => tolerance / nominal);
  const limits = limitsOf(branches, shares);
  const valuesOf = (changes: Float64Array): Float64Array =>
    changes.map((change, i) => {
      const ratio = 1 + shares[i] * Math.min(limits.upper[i], Math.max(limits.lower[i], change));
      return branches[i].power < 1 ? branches[i].nominal / ratio : branches[i].nominal * ratio;
    });
  let voltages = experiments.map((one) => branches.map((_, i) => entry(one.voltages, i)));

  if (experiments.length === 1) {
    const [found, ...ties] = bySources(experiments[0], shares, settings);
    const isPossible = ({ changes, real }: Substituted): boolean =>
      real && changes.every((change, i) => change >= limits.lower[i] - 1e-4 / shares[i]);
    if (isPossible(found)) {
      // Of answers that are tied, the one with the fewest faults is the likeliest.
      const faults = ({ changes }: Substituted): number =>
        changes.filter((change) => Math.abs(change) > 1).length;
      const [values, ...others] = [found, ...ties.filter(isPossible)]
        .sort((a, b) => faults(a) - faults(b))
        .map(({ changes }) => valuesOf(changes));
      return { values, ties: others, converged: true };
    }
    // No real parts could draw those currents, but the voltages that they cause are a good start.
    voltages = [found.voltages];
  }

  // (3.22) to (3.25): the changes are the unknowns, and the voltages are updated along with them.
  let changes: Float64Array = new Float64Array(branches.length);
  const yieldIfDue = periodicYield();
  let [least, leastAt] = [Infinity, 0];
  for (let update = 1; ; update++) {
    await yieldIfDue();
    const currents = experiments.map(({ admittances }, e) =>
      shares.map((share, i) => times(times(entry(admittances, i), [share, 0]), voltages[e][i])),
    );
    const { x, ties } = estimate({ ...equationsOf(experiments, currents), ...limits }, settings);
    const moved = maximumNorm(x.map((change, i) => (change - changes[i]) / (1 + Math.abs(change))));
    changes = x;
    voltages = experiments.map((experiment, e) =>
      voltagesUnder(
        experiment,
        currents[e].map((current, i) => times(current, [x[i], 0])),
      ),
    );
    const converged = moved <= SETTLED;
    const diverged = !voltages.flat(2).every(Number.isFinite);
    if (moved < least) [least, leastAt] = [moved, update];
    const stuck = update - leastAt >= MAX_WITHOUT_PROGRESS || update === MAX_UPDATES;
    if (converged || diverged || stuck || signal?.aborted)
      return { values: valuesOf(x), ties: ties().map(valuesOf), converged };
  }
}

/** The bounds on each admittance's change, in tolerances. */
function limitsOf(
  branches: readonly Branch[],
  shares: readonly number[],
): { lower: number[]; upper: number[] } {
  const ends = branches.map(({ nominal, min, max, power }, i) =>
    [Math.max(min / nominal, 1 / CATASTROPHIC), Math.min(max / nominal, CATASTROPHIC)].map(
      (ratio) => ((power < 1 ? 1 / ratio : ratio) - 1) / shares[i],
    ),
  );
  return { lower: ends.map((two) => Math.min(...two)), upper: ends.map((two) => Math.max(...two)) };
}

interface Substituted {
  /** Of each admittance, in tolerances. */
  readonly changes: Float64Array;
  /** Whether every source is in phase with the current of its branch. */
  readonly real: boolean;
  readonly voltages: Complex[];
}

/** (3.17) to (3.21), in which the sources themselves are the unknowns. Any ties follow the answer. */
function bySources(
  experiment: Experiment,
  shares: readonly number[],
  settings: EstimateSettings,
): Substituted[] {
  const n = shares.length;
  const sizes = shares.map((_, i) => Math.hypot(...entry(experiment.voltages, i)));
  const largest = Math.max(...sizes) || 1;
  // A source counts by the voltage that drives it through a tolerance's worth of its branch. Least
  // squares weighs it by the square of the branch's voltage too: (3.34) prints the inverse square,
  // but Tables 3.1 and 3.2 were made with the square.
  const units = shares.map((share, i) => {
    const weight = settings.estimator === 'l2' ? Math.max(sizes[i] / largest, 1e-3) : 1;
    return times(entry(experiment.admittances, i), [(share * largest) / weight, 0]);
  });
  const columns = [...units, ...units.map((unit) => times(unit, [0, 1]))]; // (3.18), (3.20)
  const { x, ties } = estimate(equationsOf([experiment], [columns]), settings);
  return [x, ...ties()].map((parts) => {
    const sources = units.map((unit, i) => times(unit, [parts[i], parts[n + i]]));
    const voltages = voltagesUnder(experiment, sources);
    const ratios = sources.map((source, i): Complex => {
      const [re, im] = times(entry(experiment.admittances, i), voltages[i]);
      const divisor = shares[i] * (re * re + im * im);
      // Rounding in a source must not pass for a fault in a branch that an open has left without current.
      if (Math.hypot(parts[i], parts[n + i]) <= SETTLED) return [0, 0];
      // A current with no voltage is a short.
      return divisor > 0 ? times(source, [re / divisor, -im / divisor]) : [Infinity, 0]; // (3.21)
    });
    const real = ratios.every(([re, im]) => Math.abs(im) <= 1e-4 * (1 + Math.abs(re)));
    return { changes: Float64Array.from(ratios, ([re]) => re), real, voltages };
  });
}

/** `currents` holds, for each experiment, the source that a unit of each unknown stands for. */
function equationsOf(
  experiments: readonly Experiment[],
  currents: readonly (readonly Complex[])[],
): Equations {
  const rows = experiments.flatMap(({ readings }, e) => readings.map((one) => ({ ...one, e })));
  const matrix = zeroMatrix(2 * rows.length, currents[0].length);
  rows.forEach(({ transfers, e }, row) =>
    currents[e].forEach((current, column) => {
      const [re, im] = times(entry(transfers, column % transfers.re.length), current);
      matrix.data[2 * row * matrix.columns + column] = re;
      matrix.data[(2 * row + 1) * matrix.columns + column] = im;
    }),
  );
  return { matrix, right: Float64Array.from(rows.flatMap(({ deviation }) => deviation)) };
}

/** By superposition, (3.13). */
function voltagesUnder({ voltages, coupling }: Experiment, sources: readonly Complex[]): Complex[] {
  return coupling.map((transfers, i) =>
    sources.reduce<Complex>(
      (sum, source, k) => {
        const [re, im] = times(entry(transfers, k), source);
        return [sum[0] + re, sum[1] + im];
      },
      entry(voltages, i),
    ),
  );
}

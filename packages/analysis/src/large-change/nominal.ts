import type { ComplexArray, Probe } from '@equiripple/core';
import type { NominalTransfers, Reduction } from '@equiripple/linalg';
import { addEntry, noEntries } from '../circuit/entries.js';
import { emptyReading } from '../circuit/readings.js';
import {
  driving,
  observing,
  type BorderFormulas,
  type TransferFormulas,
} from '../nodal/borders.js';
import { createPass, type Task } from '../nodal/pass.js';
import type { TerminatedCircuit } from '../nodal/terminated-circuit.js';

/** A probe that is bᵀ A⁻¹ c plus a constant, where no variable changes b or c. */
export interface Response {
  /** Of the probe, in its sweep. */
  readonly index: number;
  readonly probe: Probe;
  readonly formulas: TransferFormulas;
}

/** The distinct drives and observations of some responses: the columns of C and of B. */
export interface Ends {
  readonly inputs: readonly BorderFormulas[];
  readonly outputs: readonly BorderFormulas[];
}

/** All that is kept of the nominal circuit's factorizations. NaN stands where it is singular. */
export interface Nominal {
  /** One set for each frequency. */
  readonly transfers: NominalTransfers;
  /** For each response, at its own frequencies, less its constant. */
  readonly responses: readonly ComplexArray[];
}

export function endsOf(responses: readonly Response[]): Ends {
  const distinct = (side: 'drive' | 'observation'): BorderFormulas[] => [
    ...new Map(responses.map(({ formulas }) => [formulas[side].key, formulas[side]])).values(),
  ];
  return { inputs: distinct('drive'), outputs: distinct('observation') };
}

/** An observation without its constant term, which no variable changes. */
function linearPart(observation: BorderFormulas): BorderFormulas {
  return {
    key: `${observation.key} linear`,
    entries(equations) {
      const { rows, columns, values } = observation.entries(equations);
      const entries = noEntries();
      columns.forEach((column, k) => {
        if (column !== equations.size) addEntry(entries, rows[k], column, values[k]);
      });
      return entries;
    },
  };
}

/** The preparatory step of Zhang 1987, section 4.3: one factorization at each frequency, and its substitutions. */
export function analyzeNominal(
  terminated: TerminatedCircuit,
  { rows, columns }: Reduction,
  responses: readonly Response[],
  at: { readonly values: Float64Array; readonly frequencies: Float64Array },
): Nominal {
  const { inputs, outputs } = endsOf(responses);
  const left = rows.map((pair) => driving(`change ${pair.join(' ')}`, pair, 1));
  const right = columns.map((pair) => observing(`change ${pair.join(' ')}`, pair, 1));
  // Zhang 1987, Table 4.3: n′ + r₁ substitutions in the original system, or m′ + r₂ in the adjoint one.
  const method =
    inputs.length + left.length <= outputs.length + right.length ? 'forward' : 'adjoint';

  const tasks: Task[] = [];
  const readings: ComplexArray[] = [];
  const everywhere = { ...responses[0].probe, frequencies: at.frequencies };
  const read = (
    observation: BorderFormulas,
    drive: BorderFormulas,
    probe = everywhere,
  ): ComplexArray => {
    const formulas = { ...responses[0].formulas, drive, observation, offset: 0 };
    tasks.push({ index: tasks.length, probe, read: terminated.transfer(formulas, method) });
    readings.push(emptyReading(probe.frequencies.length));
    return readings[readings.length - 1];
  };
  const loop = right.flatMap((w) => left.map((v) => read(w, v)));
  const inward = inputs.flatMap((c) => right.map((w) => read(w, c)));
  const outward = outputs.flatMap((b) => left.map((v) => read(linearPart(b), v)));
  const direct = responses.map(({ probe, formulas }) =>
    read(formulas.observation, formulas.drive, probe),
  );
  createPass(terminated.system, tasks, [])(at.values, false, readings);

  const byFrequency = (entries: ComplexArray[]): ComplexArray => {
    const { re, im } = emptyReading(entries.length * at.frequencies.length);
    entries.forEach((entry, k) => {
      for (let slot = 0; slot < entry.re.length; slot++) {
        re[slot * entries.length + k] = entry.re[slot];
        im[slot * entries.length + k] = entry.im[slot];
      }
    });
    return { re, im };
  };
  return {
    transfers: {
      loop: byFrequency(loop),
      inward: byFrequency(inward),
      outward: byFrequency(outward),
    },
    responses: direct,
  };
}

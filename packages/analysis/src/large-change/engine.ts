import type { Analysis, Engine, Network, Probe, Sweep } from '@equiripple/core';
import type { Reduction } from '@equiripple/linalg';
import type { Termination } from '../circuit/layout.js';
import { modelCircuit, type CircuitModel } from '../circuit/models.js';
import { emptyReading, scatter } from '../circuit/readings.js';
import { scheduleOf } from '../circuit/schedule.js';
import { isTransfer, transferFormulas, type BorderFormulas } from '../nodal/borders.js';
import { createNetwork, nodalEngine } from '../nodal/engine.js';
import { memoized, once } from '../memoize.js';
import { analyzeNominal, endsOf, type Response } from './nominal.js';
import { createUpdate, type Update } from './update.js';
import { dependence, estimateReduction, variationOf, type Variation } from './variation.js';

/** The most variables, and the highest order of the reduced system. */
const MOST_CHANGES = 64;
/** The most that is kept for one sweep. A longer one stays with the nodal engine. */
const MOST_BYTES = 32e6;
const COMPLEX_BYTES = 16;

/** Householder updates of the nominal circuit's analysis (Zhang 1987, chapter 4). */
export const largeChangeEngine: Engine = {
  name: 'large-change',
  description: 'Updates of one nodal analysis, for when few parts of a large circuit vary',
  complexReferences: true,
  assess(circuit, variables) {
    if (variables.length === 0) return { obstacle: 'Nothing in it varies.' };
    if (variables.length > MOST_CHANGES)
      return {
        obstacle: `It has ${variables.length} variables, and the limit is ${MOST_CHANGES}.`,
      };
    const full = nodalEngine.assess(circuit, variables);
    if ('obstacle' in full) return full;
    const reduction = estimateReduction(modelCircuit(circuit, variables));
    const order = Math.max(reduction.rows.length, reduction.columns.length);
    if (order > MOST_CHANGES)
      return {
        obstacle: `Its variables change ${order} equations, and the limit is ${MOST_CHANGES}.`,
      };
    // Some sweeps are left to the nodal engine, so a share of its cost stays.
    return { cost: full.cost / 2 + nanosecondsOf(reduction) };
  },
  prepare: (circuit, variables) => createUpdatingNetwork(modelCircuit(circuit, variables)),
};

/** The time of one update at one frequency, as measured on meshes. */
function nanosecondsOf({ rows, columns, entries }: Reduction): number {
  const order = Math.max(rows.length, columns.length);
  return 200 + 20 * entries.flat().length * order + 30 * order ** 2 + 3 * order ** 3;
}

function createUpdatingNetwork(model: CircuitModel): Network {
  const nodal = createNetwork(model);
  const { layout, terminatedIn } = nodal;
  const varies = dependence();
  const variations = new Map<Termination, Variation>();

  /** The probes that updates can serve, by the termination of the ports that they need. */
  function responsesOf(probes: readonly Probe[]): Map<Termination, Response[]> {
    const groups = new Map<Termination, Response[]>();
    probes.forEach((probe, index) => {
      const { quantity, slope } = probe;
      if (slope || !isTransfer(quantity)) return;
      const formulas = transferFormulas(layout, quantity);
      const { equations } = terminatedIn(formulas.termination);
      const isFixed = (border: BorderFormulas): boolean =>
        !border.entries(equations).values.some(varies);
      if (isFixed(formulas.drive) && isFixed(formulas.observation))
        memoized(groups, formulas.termination, () => []).push({ index, probe, formulas });
    });
    return groups;
  }

  /** A sweep by updates, or nothing if they would serve no probe or take too much memory. */
  function updatingSweep(probes: readonly Probe[], by: readonly number[]): Sweep | undefined {
    let bytes = 0;
    const updates: Update[] = [];
    const served = new Set<number>();
    for (const [termination, responses] of responsesOf(probes)) {
      const terminated = terminatedIn(termination);
      const variation = memoized(variations, termination, () =>
        variationOf(model, terminated.equations.matrix),
      );
      const schedule = scheduleOf(responses.map(({ probe }) => probe.frequencies));
      const { frequencies } = schedule;
      bytes += bytesOf(variation.reduction, responses, frequencies.length);
      if (bytes > MOST_BYTES) break;
      const at = { values: model.nominal, frequencies };
      const nominal = analyzeNominal(terminated, variation.reduction, responses, at);
      updates.push(createUpdate(variation, responses, schedule, nominal, by));
      for (const { index } of responses) served.add(index);
    }
    if (served.size === 0) return undefined;

    const others = [...probes.keys()].filter((index) => !served.has(index));
    const rest =
      others.length > 0
        ? nodal.sweep(
            others.map((index) => probes[index]),
            by,
          )
        : undefined;
    return {
      analyze(values, request) {
        const derivatives = request?.derivatives;
        const columns = derivatives ? by.length : undefined;
        const remainder = rest?.analyze(values, { derivatives }) as Analysis | undefined;
        const readings = probes.map(({ frequencies }, index) =>
          remainder && !served.has(index)
            ? remainder.readings[others.indexOf(index)]
            : emptyReading(frequencies.length, columns),
        );
        const inaccurate = new Map<number, number[]>();
        for (const update of updates)
          update(values, readings, (probe, position) =>
            memoized(inaccurate, probe, () => []).push(position),
          );
        if (inaccurate.size === 0) return { ...remainder, readings };

        // Those values alone come from a fresh factorization.
        const repeated = [...inaccurate].map(([index, positions]) => ({
          ...probes[index],
          frequencies: Float64Array.from(
            positions,
            (position) => probes[index].frequencies[position],
          ),
        }));
        const fresh = nodal.sweep(repeated, by).analyze(values, { derivatives }) as Analysis;
        [...inaccurate].forEach(([index, positions], k) =>
          scatter(fresh.readings[k], readings[index], positions),
        );
        return { ...remainder, ...fresh, readings };
      },
    };
  }

  function sweep(
    probes: readonly Probe[],
    by: readonly number[] = [...model.variables.keys()],
    often = false,
  ): Sweep {
    const full = nodal.sweep(probes, by);
    const prepared = once(() => updatingSweep(probes, by) ?? full);
    if (often) return { analyze: (values, request) => prepared().analyze(values, request) };
    // Preparing costs about this many full analyses, so a sweep must first be read that often.
    const breakEven = 2 + model.variables.length;
    let analyses = 0;
    return {
      analyze: (values, request) =>
        (++analyses > breakEven ? prepared() : full).analyze(values, request),
    };
  }
  return {
    engine: largeChangeEngine.name,
    differentiable: true,
    sweep,
    resonances: nodal.resonances,
  };
}

function bytesOf(
  { rows, columns }: Reduction,
  responses: readonly Response[],
  frequencies: number,
): number {
  const { inputs, outputs } = endsOf(responses);
  const perFrequency = (rows.length + inputs.length) * (columns.length + outputs.length);
  return COMPLEX_BYTES * perFrequency * frequencies;
}

import type { Formula } from '@equiripple/core';
import {
  compile,
  constant,
  differentiation,
  foldFormulas,
  substitution,
  subtract,
  type Program,
} from '@equiripple/expressions';
import { minimumReduction, type RankOneStamp, type Reduction } from '@equiripple/linalg';
import { GROUND, noEntries, type Entries, type Pair } from '../circuit/entries.js';
import { FREQUENCY, type CircuitModel } from '../circuit/models.js';
import { countUnknowns, stampElement } from '../circuit/stamps.js';
import { memoized, once } from '../memoize.js';

/** The part of a circuit's matrix that its variables change: a sum of stamps φ v wᵀ (Zhang 1987, (4.29)). */
export interface Variation {
  readonly reduction: Reduction;
  /** Gives Δφ of each stamp, over a block of frequencies. */
  readonly changes: () => Program;
  /** Gives ∂φ/∂variable for each of its `pairs`. */
  readonly rates: () => { program: Program; pairs: readonly { stamp: number; variable: number }[] };
}

interface Stamp extends RankOneStamp {
  readonly value: Formula;
}

const LANES = 32;

/** A function that tells whether a formula depends on any variable. */
export function dependence(): (formula: Formula) => boolean {
  const varies = foldFormulas<boolean>((node, operands) =>
    node.kind === 'symbol' ? node.name !== FREQUENCY : operands.includes(true),
  );
  return (formula) => formula.kind !== 'constant' && varies(formula);
}

export function variationOf({ variables, nominal }: CircuitModel, matrix: Entries): Variation {
  const stamps = varyingStamps(matrix);
  const indices = new Map(variables.map((name, index) => [name, index]));
  const compiled = (formulas: Formula[]): Program =>
    compile(formulas, { uniform: variables, varying: [FREQUENCY], lanes: LANES });
  return {
    reduction: minimumReduction(stamps),
    changes: once(() => {
      const atNominal = substitution((name) =>
        name === FREQUENCY ? undefined : constant(nominal[indices.get(name) as number]),
      );
      return compiled(stamps.map(({ value }) => subtract(value, atNominal(value))));
    }),
    rates: once(() => {
      const gradientOf = differentiation((name) => name !== FREQUENCY);
      const pairs = stamps.flatMap(({ value }, stamp) =>
        [...gradientOf(value)].map(([name, rate]) => ({
          stamp,
          variable: indices.get(name) as number,
          rate,
        })),
      );
      return { program: compiled(pairs.map(({ rate }) => rate)), pairs };
    }),
  };
}

/** Much the same reduction, from just the elements that may vary: no large circuit is laid out for it. */
export function estimateReduction({ circuit, variables, elements }: CircuitModel): Reduction {
  const varied = new Set(variables);
  const isFixed = (key: string): boolean =>
    !varied.has(key) && circuit.parameters.get(key)?.formula.kind === 'constant';
  const into = { matrix: noEntries(), sources: noEntries(), one: GROUND };
  const voltages = new Map([['0', GROUND]]);
  let size = 0;
  for (const element of elements) {
    const { parameters, settings, links, nodes } = element.instance;
    const isPlain = links.length + Object.keys(settings).length === 0;
    if (isPlain && Object.values(parameters).every(isFixed)) continue;
    const count = countUnknowns(element, false);
    const first = (size += count) - count;
    const terminals = nodes.map((node) => memoized(voltages, node, () => size++));
    stampElement(element, { terminals, first, count, links: links.map(() => size++) }, into);
  }
  return minimumReduction(varyingStamps(into.matrix));
}

/**
 * Each entry is a stamp of its own at first. Neighbours with opposite values are then joined, which
 * makes one stamp again of the four entries of an admittance between two nodes.
 */
function varyingStamps({ rows, columns, values }: Entries): Stamp[] {
  const varies = dependence();
  const stamps: Stamp[] = [];
  values.forEach((value, k) => {
    if (!varies(value)) return;
    let stamp: Stamp = { rows: [rows[k], GROUND], columns: [columns[k], GROUND], value };
    for (let both; (both = joined(stamps.at(-1), stamp)); stamps.pop()) stamp = both;
    stamps.push(stamp);
  });
  return stamps;
}

function joined(a: Stamp | undefined, b: Stamp): Stamp | undefined {
  if (!a || !(negates(a.value, b.value) || negates(b.value, a.value))) return undefined;
  const same = (p: Pair, q: Pair): boolean => p[0] === q[0] && p[1] === q[1];
  const single = (p: Pair, q: Pair): boolean => p[1] === GROUND && q[1] === GROUND;
  if (same(a.rows, b.rows) && single(a.columns, b.columns))
    return { ...a, columns: [a.columns[0], b.columns[0]] };
  if (same(a.columns, b.columns) && single(a.rows, b.rows))
    return { ...a, rows: [a.rows[0], b.rows[0]] };
  return undefined;
}

function negates(a: Formula, b: Formula): boolean {
  return a.kind === 'negate' && a.operands[0] === b;
}

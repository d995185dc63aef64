import type { Formula } from '@equiripple/core';
import { divide, unary } from '@equiripple/expressions';
import type { CircuitModel } from '../circuit/models.js';
import { kept } from '../once.js';
import {
  fixed,
  isZero,
  negated,
  NOTHING,
  ONE,
  reciprocalOf,
  scaleFor,
  sumOf,
  times,
  weighted,
  type Product,
  type Value,
} from './algebra.js';
import { eliminate, type Row } from './elimination.js';
import { currentAt, rowsOf, SOURCES, sourcesAt } from './equations.js';
import { createInputs } from './inputs.js';
import { behind, type Arm, type Cascade } from './structure.js';
import { foldGraph } from './walk.js';

/** The netlist's AC sources, or a unit wave into the port of this index. */
export type Drive = 'sources' | number;

/**
 * All that lies on one side of a reference plane, as a v + b i + c = 0 for the current i into it.
 * This is the Thevenin equivalent (5.8), (5.9) and the Norton equivalent (5.20) before their
 * divisions, so it exists for a short circuit and for an open one alike.
 */
export interface Side {
  readonly a: Value;
  readonly b: Value;
  readonly c: Value;
}

/**
 * The cascade seen from its reference planes. A side follows from those behind it, and each is worked
 * out once. Sides that face the source are the thesis's reverse analysis, and the rest its forward one.
 */
export interface Planes {
  /** What the values' inputs stand for. */
  readonly formulas: readonly Formula[];
  /** Whether a block's equations were too full to reduce. Nothing that was asked for since holds. */
  readonly isTooFull: () => boolean;
  readonly sideOf: (arm: Arm, drive: Drive) => Side;
  readonly voltageAt: (arm: Arm, drive: Drive) => Value;
  /** S(row, column), for ports that count from 0. */
  readonly scattering: (row: number, column: number) => Value;
}

interface Reduction extends Omit<Side, 'c'> {
  /** c is `scale` times a sum by these weights: of the block's own sources, and the c of each side behind. */
  readonly gains: readonly Value[];
  readonly scale: Value;
  /** How many equations have been multiplied together since the last scaling. */
  readonly degree: number;
}

/** Scaling this often allows each equation a factor of 1,000 either way. */
const MOST_DEGREE = 64;

export function createPlanes(model: CircuitModel, { blocks, ofPort }: Cascade): Planes {
  const inputs = createInputs();
  const rowsIn = new Map(
    blocks.map((block) => [block, block.port === undefined ? rowsOf(block, model, inputs) : []]),
  );
  const ports = model.ports.map(({ impedance, source }) => ({
    conductance: inputs.valueOf(divide(1, impedance)),
    current: inputs.valueOf(divide(source, impedance)),
    wavePerVolt: inputs.valueOf(divide(1, unary('sqrt', impedance))),
  }));
  let isTooFull = false;

  const reductionOf = foldGraph<Arm, Reduction>(behind, (arm, sides) => {
    const { arms, port } = arm.block;
    if (port !== undefined)
      return { a: negated(ports[port].conductance), b: ONE, gains: [], scale: ONE, degree: 1 };
    const own = arms.indexOf(arm);
    const others = arms.map((_, k) => k).filter((k) => k !== own);
    const rows = rowsIn.get(arm.block) as Row[];
    const columns = [own, currentAt(own), SOURCES, ...others.map(sourcesAt)];
    const equation = eliminate(
      [...sides.map((side, k) => loadOn(others[k], side)), ...rows],
      columns,
    );
    isTooFull ||= !equation;
    const [a, b, ...gains] = equation ?? columns.map(() => NOTHING);
    const degree = sides.reduce((sum, side) => sum + side.degree, rows.length);
    if (degree < MOST_DEGREE) return { a, b, gains, scale: ONE, degree };
    const scale = scaleFor(a, b);
    return { a: times(scale, a), b: times(scale, b), gains, scale, degree: 0 };
  });

  const sourcing = (drive: Drive): ((arm: Arm) => Value) =>
    foldGraph<Arm, Value>(behind, (arm, beyond) => {
      const { port } = arm.block;
      if (port !== undefined) {
        // A unit wave comes from the current 2/√r.
        if (drive === port) return weighted(fixed(2), ports[port].wavePerVolt);
        return drive === 'sources' ? ports[port].current : NOTHING;
      }
      const sources = [drive === 'sources' ? ONE : NOTHING, ...beyond];
      if (sources.every(isZero)) return NOTHING;
      const { gains, scale } = reductionOf(arm);
      return times(scale, sumOf(gains.map((gain, k): Product => [gain, sources[k]])));
    });
  const drives = new Map<Drive, (arm: Arm) => Value>();

  function sideOf(arm: Arm, drive: Drive): Side {
    const { a, b } = reductionOf(arm);
    return { a, b, c: kept(drives, drive, () => sourcing(drive))(arm) };
  }

  const divisors = new Map<Arm, Value>();
  function voltageAt(arm: Arm, drive: Drive): Value {
    const [near, far] = [sideOf(arm, drive), sideOf(arm.opposite, drive)];
    const crossed = (part: 'a' | 'c'): Value =>
      sumOf([
        [near[part], far.b],
        [far[part], near.b],
      ]);
    const divisor = kept(divisors, arm, () => reciprocalOf(crossed('a')));
    return times(negated(crossed('c')), divisor);
  }

  return {
    formulas: inputs.formulas,
    isTooFull: () => isTooFull,
    sideOf,
    voltageAt,
    scattering: (row, column) =>
      sumOf([
        [voltageAt(ofPort[row].arms[0], column), ports[row].wavePerVolt],
        [fixed(row === column ? -1 : 0), ONE],
      ]),
  };
}

/** The equation that a side puts on the arm that it faces, whose current is the other way. */
function loadOn(arm: number, { a, b }: Reduction): Row {
  const row = new Map([[sourcesAt(arm), ONE]]);
  if (!isZero(a)) row.set(arm, a);
  if (!isZero(b)) row.set(currentAt(arm), negated(b));
  return row;
}

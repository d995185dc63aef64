import type { Formula } from '@equiripple/core';
import { divide, foldGraph } from '@equiripple/expressions';
import type { CircuitModel } from '../circuit/models.js';
import { memoized } from '../memoize.js';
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
import { coefficientsOf, expanding, type Row } from './elimination.js';
import { loaded, rowsOf } from './equations.js';
import { createInputs } from './inputs.js';
import { behind, type Arm, type Cascade } from './structure.js';

/** The netlist's AC sources, or a unit wave into the port of this index. */
export type Drive = 'sources' | number;

/**
 * All that lies on one side of a reference plane, as a v + b i + c = 0 for the current i into it.
 * This is Zhang 1987's Thevenin equivalent (5.8), (5.9) and Norton equivalent (5.20) before their
 * divisions, so it exists for a short circuit and for an open one alike.
 */
export interface Side {
  readonly a: Value;
  readonly b: Value;
  readonly c: Value;
}

/**
 * The cascade seen from its reference planes. A side follows from those behind it, and each is worked
 * out once. Sides that face the source are Zhang 1987's reverse analysis, and the rest its forward one.
 */
export interface Planes {
  /** What the values' inputs stand for. */
  readonly formulas: readonly Formula[];
  /** Whether a block's equations were too full to reduce. If so, the values built since then are invalid. */
  readonly isTooFull: () => boolean;
  /** Whether the equations have no solution, whatever the variables and the frequency. */
  readonly isSingular: () => boolean;
  readonly sideOf: (arm: Arm, drive: Drive) => Side;
  readonly voltageAt: (arm: Arm, drive: Drive) => Value;
  /** S(row, column), for ports that count from 0. */
  readonly scattering: (row: number, column: number) => Value;
}

interface Reduction extends Omit<Side, 'c'> {
  /** c is `scale` times a sum by these weights: of the block's own sources, then the c of each side behind. */
  readonly gainOf: (source: number) => Value;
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
  const ports = model.ports.map(({ impedance, source, wavePerVolt, shorted }) => ({
    conductance: inputs.valueOf(divide(1, impedance)),
    current: inputs.valueOf(divide(source, impedance)),
    wavePerVolt: inputs.valueOf(wavePerVolt),
    shorted: shorted ? inputs.valueOf(shorted) : fixed(-1),
  }));
  const expand = expanding();
  let isTooFull = false;

  const reductionOf = foldGraph<Arm, Reduction>(behind, (arm, sides) => {
    const { port } = arm.block;
    if (port !== undefined)
      return {
        a: negated(ports[port].conductance),
        b: ONE,
        gainOf: () => ONE,
        scale: ONE,
        degree: 1,
      };
    const own = rowsIn.get(arm.block) as Row[];
    const { rows, staying } = loaded(own, arm, sides);
    const expansion = expand(rows, staying);
    isTooFull ||= !expansion;
    const coefficient = coefficientsOf(expansion ?? [], rows);
    const [a, b] = [coefficient(0), coefficient(1)];
    const gainOf = (source: number): Value => coefficient(2 + source);
    const degree = sides.reduce((sum, side) => sum + side.degree, own.length);
    if (degree < MOST_DEGREE) return { a, b, gainOf, scale: ONE, degree };
    const scale = scaleFor(a, b);
    return { a: times(scale, a), b: times(scale, b), gainOf, scale, degree: 0 };
  });

  const sourcing = (drive: Drive): ((arm: Arm) => Value) =>
    foldGraph<Arm, Value>(behind, (arm, beyond) => {
      const { port } = arm.block;
      if (port !== undefined) {
        if (drive === port) return weighted(fixed(2), ports[port].wavePerVolt);
        return drive === 'sources' ? ports[port].current : NOTHING;
      }
      const sources = [drive === 'sources' ? ONE : NOTHING, ...beyond];
      if (sources.every(isZero)) return NOTHING;
      const { gainOf, scale } = reductionOf(arm);
      const shares = sources.map((source, k): Product => [
        isZero(source) ? NOTHING : gainOf(k),
        source,
      ]);
      return times(scale, sumOf(shares));
    });
  const drives = new Map<Drive, (arm: Arm) => Value>();

  function sideOf(arm: Arm, drive: Drive): Side {
    const { a, b } = reductionOf(arm);
    return { a, b, c: memoized(drives, drive, () => sourcing(drive))(arm) };
  }

  /** Of the equations of a plane's two sides, in the voltage and the current there. */
  function determinantAt(arm: Arm): Value {
    const [near, far] = [reductionOf(arm), reductionOf(arm.opposite)];
    return sumOf([
      [near.a, far.b],
      [far.a, near.b],
    ]);
  }

  const divisors = new Map<Arm, Value>();
  function voltageAt(arm: Arm, drive: Drive): Value {
    const [near, far] = [sideOf(arm, drive), sideOf(arm.opposite, drive)];
    const divisor = memoized(divisors, arm, () => reciprocalOf(determinantAt(arm)));
    return times(
      negated(
        sumOf([
          [near.c, far.b],
          [far.c, near.b],
        ]),
      ),
      divisor,
    );
  }

  return {
    formulas: inputs.formulas,
    isTooFull: () => isTooFull,
    isSingular: () => isZero(determinantAt((ofPort[0] ?? blocks[0]).arms[0])),
    sideOf,
    voltageAt,
    scattering: (row, column) =>
      sumOf([
        [voltageAt(ofPort[row].arms[0], column), ports[row].wavePerVolt],
        [row === column ? ports[row].shorted : fixed(0), ONE],
      ]),
  };
}

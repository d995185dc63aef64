import type { Formula } from '@equiripple/core';
import {
  CELL,
  createBlockMatrix,
  LANES,
  type BlockMatrix,
  type Workspace,
} from '@equiripple/linalg';
import type { Stage } from '../nodal/stage.js';
import type { BlockReader } from '../nodal/transfer.js';
import { once } from '../once.js';
import type { Signal } from './algebra.js';
import { foldGraph } from './walk.js';

// Every signal has a register, which is a cell of the workspace, and an adjoint: the derivative of the
// response in hand by that signal. A pass forward fills the registers. One pass back fills the
// adjoints and so gives the whole gradient, which is (5.6) with the products on each side shared.

/** A run of signals in adjacent registers. */
interface Segment {
  readonly signals: Signal[];
  /** The first of its registers, counted from the tape's first. */
  readonly start: number;
  /** Earlier segments that it reads. */
  readonly needs: Set<Segment>;
}

interface Compiled {
  readonly forward: () => void;
  readonly clear: () => void;
  readonly backward: () => void;
}

/** Compiles some signals together, so that their readers share what they have in common. */
export type TapeCompiler = (outputs: readonly Signal[]) => BlockReader[];

/** Outside this range, products of the numbers may have overflowed or lost digits. */
const [SMALLEST, LARGEST] = [1e-200, 1e200];

export function tapeCompiler(stage: Stage, formulas: readonly Formula[]): TapeCompiler {
  const { space } = stage;
  const count = formulas.length;
  const rows = formulas.map((_, k) => k);
  const inputs = stage.differentiable({ rows, columns: rows.map(() => 0), values: [...formulas] });
  const one = space.allocate(1);
  space.numbers.fill(1, one, one + LANES);
  const [values, slopes] = [space.allocate(2 * count), space.allocate(2 * count)];
  const zero = (start: number, cells: number): void =>
    void space.numbers.fill(0, start, start + cells * CELL);
  const loader = (into: number, matrix: () => BlockMatrix): (() => void) =>
    oncePerBlock(stage, () => {
      zero(into, count);
      matrix().deductProduct(into, one, false);
    });
  const [loadValues, loadSlopes] = [
    loader(values, inputs.value),
    loader(slopes, inputs.byFrequency),
  ];
  // Only one tape runs at a time, so they all work in the same registers.
  let scratch = { start: 0, cells: 0 };

  return (outputs) => {
    const { places, plans, size } = arrange(outputs);
    if (scratch.cells < 2 * size) scratch = { start: space.allocate(2 * size), cells: 2 * size };
    const { start } = scratch;
    const registerOf = (signal: Signal): number => {
      if (signal.kind === 'one') return one;
      if (signal.kind === 'input')
        return (signal.index & 1 ? slopes : values) + (signal.index >> 1) * CELL;
      return start + (places.get(signal) as number) * CELL;
    };
    const adjointOf = (signal: Signal): number =>
      registerOf(signal) + (signal.kind === 'input' ? count : size) * CELL;

    const compiledOf = foldGraph<Segment, Compiled>(
      () => [],
      ({ signals }) => {
        const [first] = signals;
        const [registers, adjoints] = [registerOf(first), adjointOf(first)];
        const sums = compileSums(space, signals, registerOf, adjointOf);
        const operands = first.kind === 'scale' ? first.operands.map(registerOf) : undefined;
        return {
          forward: oncePerBlock(stage, () => {
            zero(registers, signals.length);
            if (operands) invertLargest(space.numbers, registers, operands);
            sums.forward.deductForms(0, 0, 0);
          }),
          clear: () => zero(adjoints, signals.length),
          backward: () => sums.backward().deductForms(0, 0, 0),
        };
      },
    );

    return outputs.map((output, k) => {
      const steps = plans[k].segments.map(compiledOf);
      const { hasSlopes } = plans[k];
      const [result, seed] = [registerOf(output), adjointOf(output)];
      return (out, derivatives) => {
        loadValues();
        if (hasSlopes) loadSlopes();
        for (const step of steps) step.forward();
        space.numbers.copyWithin(out, result, result + CELL);
        if (!derivatives) return;

        zero(out + CELL, stage.variables);
        zero(values + count * CELL, count);
        if (hasSlopes) zero(slopes + count * CELL, count);
        for (const step of steps) step.clear();
        space.numbers.fill(1, seed, seed + LANES);
        for (let step = steps.length - 1; step >= 0; step--) steps[step].backward();
        inputs.byVariable().deductForms(out + CELL, values + count * CELL, one);
        if (hasSlopes) inputs.byBoth().deductForms(out + CELL, slopes + count * CELL, one);
      };
    });
  };
}

function oncePerBlock(stage: Stage, work: () => void): () => void {
  let version = -1;
  return () => {
    if (version !== stage.version) work();
    version = stage.version;
  };
}

interface Plan {
  /** All that one output needs, in order. */
  readonly segments: Segment[];
  readonly hasSlopes: boolean;
}

/** Orders the signals. A segment starts with each output's own share of them, and at each scale. */
function arrange(outputs: readonly Signal[]): {
  places: Map<Signal, number>;
  plans: Plan[];
  size: number;
} {
  const places = new Map<Signal, number>();
  const sloped = new Set<Segment>();
  let open: Segment | undefined;
  const segmentOf = foldGraph<Signal, Segment | undefined>(
    ({ operands }) => operands,
    (signal, needs) => {
      if (signal.kind === 'one' || signal.kind === 'input') return undefined;
      if (!open || signal.kind === 'scale')
        open = { signals: [], start: places.size, needs: new Set() };
      places.set(signal, places.size);
      open.signals.push(signal);
      for (const need of needs) if (need) open.needs.add(need);
      for (const operand of signal.operands)
        if (operand.kind === 'input' && operand.index & 1) sloped.add(open);
      return open;
    },
  );
  const plans = outputs.map((output) => {
    open = undefined;
    const needed = new Set([segmentOf(output) as Segment]);
    for (const { needs } of needed) for (const need of needs) needed.add(need);
    const segments = [...needed].sort((a, b) => a.start - b.start);
    return { segments, hasSlopes: segments.some((segment) => sloped.has(segment)) };
  });
  return { places, plans, size: places.size };
}

/** Each product is one entry of a form over the whole workspace, and the kernel takes them in order. */
function compileSums(
  space: Workspace,
  signals: readonly Signal[],
  registerOf: (signal: Signal) => number,
  adjointOf: (signal: Signal) => number,
): { forward: BlockMatrix; backward: () => BlockMatrix } {
  type Emit = (to: number, weight: { re: number; im: number }, a: number, b: number) => void;
  const sums = signals.filter((signal) => signal.kind === 'sum');
  const record = (write: (emit: Emit) => void): BlockMatrix => {
    const [targets, rows, columns, parts]: number[][] = [[], [], [], []];
    write((to, { re, im }, a, b) => {
      targets.push(to / CELL);
      rows.push(a / CELL);
      columns.push(b / CELL);
      parts.push(re, im);
    });
    const matrix = createBlockMatrix(space, { rows, columns, targets });
    for (let k = 0; k < rows.length; k++)
      matrix.setAffine(k, -parts[2 * k], -parts[2 * k + 1], 0, 0);
    return matrix;
  };
  return {
    forward: record((emit) => {
      for (const sum of sums) {
        const [to, { weights, operands }] = [registerOf(sum), sum];
        weights.forEach((weight, k) =>
          emit(to, weight, registerOf(operands[2 * k]), registerOf(operands[2 * k + 1])),
        );
      }
    }),
    backward: once(() =>
      record((emit) => {
        for (const sum of sums.toReversed()) {
          const [from, { weights, operands }] = [adjointOf(sum), sum];
          operands.forEach((operand, k) => {
            if (operand.varies)
              emit(adjointOf(operand), weights[k >> 1], from, registerOf(operands[k ^ 1]));
          });
        }
      }),
    ),
  };
}

function invertLargest(numbers: Float64Array, out: number, operands: readonly number[]): void {
  for (let lane = 0; lane < LANES; lane++) {
    let size = 0;
    let largest = operands[0] + lane;
    for (const operand of operands) {
      const own = Math.abs(numbers[operand + lane]) + Math.abs(numbers[operand + LANES + lane]);
      if (own > size) largest = operand + lane;
      size = Math.max(size, own);
    }
    const re = numbers[largest] / size;
    const im = numbers[largest + LANES] / size;
    const factor = size > SMALLEST && size < LARGEST ? 1 / (size * (re * re + im * im)) : NaN;
    numbers[out + lane] = re * factor;
    numbers[out + LANES + lane] = -im * factor;
  }
}

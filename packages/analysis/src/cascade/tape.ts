import type { Formula } from '@equiripple/core';
import { foldGraph } from '@equiripple/expressions';
import {
  CELL,
  createBlockMatrix,
  LANES,
  type BlockMatrix,
  type Workspace,
} from '@equiripple/linalg';
import type { MatrixEvaluator } from '../nodal/evaluator.js';
import type { BlockReader } from '../nodal/transfer.js';
import { memoized, once } from '../memoize.js';
import type { Signal } from './algebra.js';

// Every signal has a register, which is a cell of the workspace, and an adjoint: the derivative of the
// response in hand by that signal. A pass forward fills the registers. One pass back fills the
// adjoints and so gives the whole gradient, which is Zhang 1987, (5.6), with the products on each side shared.

/** Signals in adjacent registers, which the kernel computes in one call. Only the first may be a scale. */
interface Segment {
  readonly signals: Signal[];
  /** Segments are numbered in an order in which they can run. */
  readonly number: number;
  readonly needs: Set<Segment>;
  /** Whether it reads the slopes of inputs. */
  hasSlopes: boolean;
}

interface Step {
  readonly forward: () => void;
  readonly clear: () => void;
  readonly backward: () => void;
}

/** Adds a signal, with whatever it needs that the tape lacks. Readers of one tape share their work. */
export type Tape = (output: Signal) => BlockReader;

/** Outside this range, products of the numbers may have overflowed or lost digits. */
const [SMALLEST, LARGEST] = [1e-200, 1e200];

/** A function that makes empty tapes, whose inputs are the given formulas. */
export function tapeFactory(evaluator: MatrixEvaluator, formulas: readonly Formula[]): () => Tape {
  const { space } = evaluator;
  const count = formulas.length;
  const rows = formulas.map((_, k) => k);
  const inputs = evaluator.differentiable({
    rows,
    columns: rows.map(() => 0),
    values: [...formulas],
  });
  const one = space.allocate(1);
  space.numbers.fill(1, one, one + LANES);
  const [values, slopes] = [space.allocate(2 * count), space.allocate(2 * count)];
  const zero = (start: number, cells: number): void =>
    void space.numbers.fill(0, start, start + cells * CELL);
  const loader = (into: number, matrix: () => BlockMatrix): (() => void) =>
    oncePerBlock(evaluator, () => {
      zero(into, count);
      matrix().deductProduct(into, one, false);
    });
  const loadValues = loader(values, inputs.value);
  const loadSlopes = loader(slopes, inputs.byFrequency);

  return () => {
    const planOf = planning();
    const registers = new Map<Signal, number>();
    const adjoints = new Map<Signal, number>();
    const registerOf = (signal: Signal): number => {
      if (signal.kind === 'one') return one;
      if (signal.kind !== 'input') return registers.get(signal) as number;
      return (signal.index & 1 ? slopes : values) + (signal.index >> 1) * CELL;
    };
    const adjointOf = (signal: Signal): number =>
      adjoints.get(signal) ?? registerOf(signal) + count * CELL;
    const place = (signals: readonly Signal[], places: Map<Signal, number>): number => {
      const start = space.allocate(signals.length);
      signals.forEach((signal, k) => places.set(signal, start + k * CELL));
      return start;
    };

    function compile({ signals }: Segment): Step {
      const start = place(signals, registers);
      const firstAdjoint = once(() => place(signals, adjoints));
      const sums = compileSums(space, signals, registerOf, adjointOf);
      const scaled = signals[0].kind === 'scale' ? signals[0].operands.map(registerOf) : undefined;
      return {
        forward: oncePerBlock(evaluator, () => {
          zero(start, signals.length);
          if (scaled) invertLargest(space.numbers, start, scaled);
          sums.forward.deductForms(0, 0, 0);
        }),
        clear: () => zero(firstAdjoint(), signals.length),
        backward: () => sums.backward().deductForms(0, 0, 0),
      };
    }
    const compiled = new Map<Segment, Step>();

    function createReader(output: Signal): BlockReader {
      const plan = planOf(output);
      const steps = plan.map((segment) => memoized(compiled, segment, () => compile(segment)));
      const hasSlopes = plan.some((segment) => segment.hasSlopes);
      const result = registerOf(output);
      return (out, derivatives) => {
        loadValues();
        if (hasSlopes) loadSlopes();
        for (const step of steps) step.forward();
        space.numbers.copyWithin(out, result, result + CELL);
        if (!derivatives) return;

        zero(out + CELL, evaluator.variables);
        zero(values + count * CELL, count);
        if (hasSlopes) zero(slopes + count * CELL, count);
        for (const step of steps) step.clear();
        const seed = adjointOf(output);
        space.numbers.fill(1, seed, seed + LANES);
        for (let step = steps.length - 1; step >= 0; step--) steps[step].backward();
        inputs.byVariable().deductForms(out + CELL, values + count * CELL, one);
        if (hasSlopes) inputs.byBoth().deductForms(out + CELL, slopes + count * CELL, one);
      };
    }
    const readers = new Map<Signal, BlockReader>();
    return (output) => memoized(readers, output, () => createReader(output));
  };
}

function oncePerBlock(evaluator: MatrixEvaluator, work: () => void): () => void {
  let version = -1;
  return () => {
    if (version !== evaluator.version) work();
    version = evaluator.version;
  };
}

/** A function that lists the segments that a signal needs, in order. What no earlier one needed gets new ones. */
function planning(): (output: Signal) => Segment[] {
  let count = 0;
  let open: Segment | undefined;
  const segmentOf = foldGraph<Signal, Segment | undefined>(
    ({ operands }) => operands,
    (signal, needs) => {
      if (signal.kind === 'one' || signal.kind === 'input') return undefined;
      if (!open || signal.kind === 'scale')
        open = { signals: [], number: count++, needs: new Set(), hasSlopes: false };
      open.signals.push(signal);
      for (const need of needs) if (need) open.needs.add(need);
      open.hasSlopes ||= signal.operands.some((one) => one.kind === 'input' && one.index % 2 === 1);
      return open;
    },
  );
  return (output) => {
    open = undefined;
    const needed = new Set([segmentOf(output) as Segment]);
    for (const { needs } of needed) for (const need of needs) needed.add(need);
    return [...needed].sort((a, b) => a.number - b.number);
  };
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

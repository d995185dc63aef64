import type { Formula } from '@equiripple/core';
import { foldFormulas } from './graph.js';
import { kernels, lookupKernel, type Kernel } from './kernels.js';

export interface ProgramInputs {
  /** Symbols that have one value for all lanes, such as design variables. */
  readonly uniform?: readonly string[];
  /** Symbols that have a value in each lane, such as frequency. */
  readonly varying?: readonly string[];
  readonly lanes?: number;
}

/**
 * Formulas compiled to a list of operations on a file of registers. A register is `lanes` numbers
 * from its offset, in `re` and in `im`. Nothing is allocated when it runs.
 */
export interface Program {
  readonly lanes: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
  /** The offset of each varying symbol's register. Write to `re` there before `run`. */
  readonly inputs: readonly number[];
  /** The offset of each formula's register. */
  readonly outputs: Int32Array;
  /** Sets the uniform symbols, and computes all that depends on no varying one. */
  load(values: ArrayLike<number>): void;
  /** Computes the rest, in the first `count` lanes. */
  run(count?: number): void;
}

interface Operation {
  readonly kernel: Kernel;
  readonly out: number;
  readonly a: number;
  readonly b: number;
}

interface Register {
  readonly offset: number;
  readonly varies: boolean;
}

export function compile(formulas: readonly Formula[], inputs: ProgramInputs = {}): Program {
  const { uniform = [], varying = [], lanes = 1 } = inputs;
  let size = 0;
  const allocate = (varies: boolean): Register => ({ offset: (size += lanes) - lanes, varies });
  const symbols = new Map<string, Register>([
    ...uniform.map((name) => [name, allocate(false)] as const),
    ...varying.map((name) => [name, allocate(true)] as const),
  ]);
  const constants: { offset: number; re: number; im: number }[] = [];
  const once: Operation[] = [];
  const everyBlock: Operation[] = [];
  // Equal operations on equal registers are done once, though they were built apart.
  const known = new Map<string, Register>();

  const place = foldFormulas<Register>((node, operands) => {
    if (node.kind === 'symbol') {
      const register = symbols.get(node.name);
      if (!register) throw new Error(`The symbol "${node.name}" is not an input of the program.`);
      return register;
    }
    const [a, b, c] = operands.map(({ offset }) => offset);
    const key = node.kind === 'constant' ? `${node.re} ${node.im}` : `${node.kind} ${a} ${b} ${c}`;
    const twin = 'table' in node ? undefined : known.get(key);
    if (twin) return twin;
    const register = allocate(operands.some(({ varies }) => varies));
    known.set(key, register);
    if (node.kind === 'constant') {
      constants.push({ offset: register.offset, re: node.re, im: node.im });
    } else {
      const kernel =
        'table' in node
          ? lookupKernel(node.table, node.kind === 'lookupSlope')
          : node.kind === 'select'
            ? selectKernel(c)
            : kernels[node.kind];
      (register.varies ? everyBlock : once).push({ kernel, out: register.offset, a, b: b ?? a });
    }
    return register;
  });
  const outputs = Int32Array.from(formulas, (formula) => place(formula).offset);

  const re = new Float64Array(size);
  const im = new Float64Array(size);
  const spread = (offset: number, real: number, imaginary: number): void => {
    for (let k = offset; k < offset + lanes; k++) {
      re[k] = real;
      im[k] = imaginary;
    }
  };
  for (const entry of constants) spread(entry.offset, entry.re, entry.im);

  const program: Program = {
    lanes,
    re,
    im,
    inputs: varying.map((_, i) => (uniform.length + i) * lanes),
    outputs,
    load(values) {
      for (let i = 0; i < uniform.length; i++) spread(i * lanes, values[i], 0);
      for (const { kernel, out, a, b } of once) {
        kernel(re, im, out, a, b, 1);
        spread(out, re[out], im[out]);
      }
    },
    run(count = lanes) {
      for (const { kernel, out, a, b } of everyBlock) kernel(re, im, out, a, b, count);
    },
  };
  if (uniform.length === 0) program.load([]);
  return program;
}

function selectKernel(otherwise: number): Kernel {
  return (re, im, out, test, positive, count) => {
    for (let k = 0; k < count; k++) {
      // A test that is NaN must not pass for "no".
      const from = re[test + k] > 0 ? positive : re[test + k] <= 0 ? otherwise : test;
      re[out + k] = re[from + k];
      im[out + k] = im[from + k];
    }
  };
}

/** The value of one formula. For many formulas or many points, `compile` once. */
export function evaluate(
  formula: Formula,
  values: Readonly<Record<string, number>> = {},
): { re: number; im: number } {
  if (formula.kind === 'constant') return { re: formula.re, im: formula.im };
  const program = compile([formula], { uniform: Object.keys(values) });
  program.load(Object.values(values));
  return { re: program.re[program.outputs[0]], im: program.im[program.outputs[0]] };
}

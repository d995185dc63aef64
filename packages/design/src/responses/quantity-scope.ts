// The part of the response language that turns what is read from a circuit into symbols.
import { InputError, type Formula, type Quantity, type ResponseScope } from '@equiripple/core';
import {
  add,
  differentiation,
  formula as formulaOf,
  J,
  multiply,
  symbol,
  symbolsOf,
  ZERO,
} from '@equiripple/expressions';
import type { AnalysisFunction } from './analyses.js';
import type { CurveScope } from './curve-responses.js';
import { FREQUENCY, isComplex, isScalar, type Response, type ResponseInput } from './response.js';

const REAL_QUANTITIES: readonly Quantity['kind'][] = [
  'measured',
  'parameter',
  'noiseFactor',
  'transducerGain',
];

/** `describeArgument` names the first argument of the function that is being built. */
export function quantityScope(
  text: string,
  { over, readAt, sweep, badness }: Pick<CurveScope, 'over' | 'readAt' | 'sweep' | 'badness'>,
  describeArgument: () => Pick<Response, 'text' | 'unit'>,
): { scope: CurveScope; responseOf: (formula: Formula) => Response } {
  const inputs = new Map<string, ResponseInput>();
  const input = (quantity: Quantity, slope: boolean): ResponseInput => {
    const key = JSON.stringify([quantity, slope]);
    const known = inputs.get(key) ?? {
      quantity,
      slope,
      symbols: [`re${inputs.size}`, `im${inputs.size}`],
    };
    inputs.set(key, known);
    return known;
  };
  const responseOf = (formula: Formula): Response => {
    const used = symbolsOf(formula);
    const own = [...inputs.values()].filter(({ symbols }) =>
      symbols.some((name) => used.has(name)),
    );
    return { text, formula, inputs: own, complex: isComplex(formula), unit: '' };
  };
  const scope: CurveScope = {
    over,
    readAt,
    sweep,
    badness,
    derive(name, of, make) {
      const curve = { ...responseOf(of), ...describeArgument() };
      if (
        curve.inputs.length === 0 ||
        (isScalar(curve) &&
          curve.inputs.every(({ quantity, derived }) => derived || quantity.kind === 'parameter'))
      )
        throw new InputError(`${name}() takes a response that changes with frequency.`);
      const symbols = [`re${inputs.size}`, `im${inputs.size}`] as const;
      const derived = { from: make(curve), index: 0 };
      inputs.set(symbols[0], {
        quantity: { kind: 'measured', name },
        slope: false,
        symbols,
        derived,
      });
      return symbol(symbols[0]);
    },
    read(quantity) {
      const [re, im] = input(quantity, false).symbols.map(symbol);
      return REAL_QUANTITIES.includes(quantity.kind) ? re : add(re, multiply(J, im));
    },
    slope(formula) {
      const partials = differentiation(() => true)(formula);
      let total = partials.get(FREQUENCY) ?? ZERO;
      for (const { quantity, slope, symbols, derived } of Array.from(inputs.values())) {
        symbols.forEach((name, part) => {
          const partial = partials.get(name);
          if (!partial || (derived && !derived.from.swept)) return;
          if (derived) throw new InputError('For the slope of a phase, use gd().');
          if (slope)
            throw new InputError(
              'A slope or a group delay cannot be differentiated by frequency again.',
            );
          total = add(total, multiply(partial, symbol(input(quantity, true).symbols[part])));
        });
      }
      return total;
    },
  };
  return { scope, responseOf };
}

export function readQuantity(
  name: string,
  words: readonly string[],
  { read }: ResponseScope,
  analysis?: AnalysisFunction,
): Formula {
  const [first, second = '0'] = words.map((word) => word.toLowerCase());
  const ports = words.map((word) => (/^[1-9]\d*$/.test(word) ? Number(word) : NaN));
  const insist = (holds: boolean, form: string): void => {
    if (!holds || words.includes('')) throw new InputError(`Write ${form}.`);
  };
  const node = (word: string): string => (word === 'gnd' ? '0' : word);
  const vector = (called: string): Formula =>
    called === 'v(0)' ? ZERO : read({ kind: 'measured', name: called, analysis });
  if (analysis && !['v', 'i', '_device', 'meas'].includes(name))
    throw new InputError(
      `${analysis}() takes V, I and the parameters of devices, such as @m1[gm].`,
    );
  switch (name) {
    case '_device':
      insist(analysis !== undefined, `op(@${first}[${second}]), or the same in tran or dc`);
      return vector(`@${first}[${second}]`);
    case 'v':
      insist(words.length <= 2, 'V(node) or V(node, reference)');
      if (analysis)
        return formulaOf`${vector(`v(${node(first)})`)} - ${vector(`v(${node(second)})`)}`;
      return read({ kind: 'V', nodes: [node(first), node(second)] });
    case 'i':
      insist(words.length === 1, 'I(source), with one name');
      return analysis ? vector(`i(${first})`) : read({ kind: 'I', element: first });
    case 'meas':
      insist(words.length === 1, 'meas(name), with one name');
      return read({ kind: 'measured', name: first });
    case 'zin': {
      insist(words.length === 1 && ports[0] > 0, 'Zin(port), with a port number from 1');
      const reflection = read({ kind: 'S', row: ports[0], column: ports[0] });
      const z0 = read({ kind: 'reference', port: ports[0] });
      return formulaOf`(conj(${z0}) + ${z0} * ${reflection}) / (1 - ${reflection})`;
    }
    case 'gt': {
      const input = words.length === 2 ? ports[1] : 1;
      insist(words.length <= 2 && input > 0, 'Gt(element), or Gt(element, port of the source)');
      const gain = read({ kind: 'transducerGain', element: first, input });
      // What takes no power, or gives it, has -300 dB.
      return formulaOf`10 * log10(max(${gain}, 1e-30))`;
    }
    default: {
      const kind = name.toUpperCase() as 'S' | 'Y' | 'Z';
      insist(
        words.length === 2 && ports[0] > 0 && ports[1] > 0,
        `${kind}(row, column), with port numbers from 1`,
      );
      return read({ kind, row: ports[0], column: ports[1] });
    }
  }
}

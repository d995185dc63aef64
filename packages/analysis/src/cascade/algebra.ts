import { foldGraph } from '@equiripple/expressions';

// The analysis of a cascade is written down once, as sums of products, and tape.ts then runs it.

/** A complex number that takes a register. `varies` says whether any variable affects it. */
export type Signal = { readonly varies: boolean; readonly operands: readonly Signal[] } & (
  | { readonly kind: 'one' }
  /** One of the elements' coefficients, or its derivative by frequency. */
  | { readonly kind: 'input'; readonly index: number; readonly slope?: Signal }
  /** The sum over k of weights[k] · operands[2k] · operands[2k + 1] */
  | { readonly kind: 'sum'; readonly weights: readonly Complex[] }
  /** The reciprocal of its largest operand, which is held constant when anything is differentiated. */
  | { readonly kind: 'scale' }
);

interface Complex {
  readonly re: number;
  readonly im: number;
}

/** A signal times a constant, which costs nothing until it is added to another. */
export interface Value extends Complex {
  readonly signal: Signal;
}

export type Product = readonly [Value, Value];

const UNIT: Signal = { kind: 'one', varies: false, operands: [] };

export const fixed = (re: number, im = 0): Value => ({ re, im, signal: UNIT });
export const plain = (signal: Signal): Value => ({ re: 1, im: 0, signal });
export const NOTHING = fixed(0);
export const ONE = fixed(1);

export const isZero = ({ re, im }: Complex): boolean => re === 0 && im === 0;
export const negated = ({ re, im, signal }: Value): Value => ({ re: -re, im: -im, signal });

export function weighted(weight: Complex, { re, im, signal }: Value): Value {
  return { re: weight.re * re - weight.im * im, im: weight.re * im + weight.im * re, signal };
}

export function sumOf(products: readonly Product[]): Value {
  const weights: Complex[] = [];
  const operands: Signal[] = [];
  let varies = false;
  for (let k = 0; k < products.length; k++) {
    const a = products[k][0];
    const b = products[k][1];
    const weight = weighted(a, b);
    if (isZero(weight)) continue;
    varies ||= a.signal.varies || b.signal.varies;
    weights.push(weight);
    if (a.signal === UNIT) operands.push(b.signal, UNIT);
    else operands.push(a.signal, b.signal);
  }
  if (operands.every((operand, k) => operand === (k & 1 ? UNIT : operands[0]))) {
    const total = { re: 0, im: 0, signal: operands[0] };
    for (const { re, im } of weights) {
      total.re += re;
      total.im += im;
    }
    return isZero(total) ? NOTHING : total;
  }
  return plain({ kind: 'sum', varies, operands, weights });
}

export const times = (a: Value, b: Value): Value => sumOf([[a, b]]);

/** A value as a register of its own, with no constant left over. */
export function signalOf(value: Value): Signal {
  const { re, im, signal } = value;
  if (re === 1 && im === 0 && signal.kind === 'sum') return signal;
  return { kind: 'sum', varies: signal.varies, operands: [signal, UNIT], weights: [value] };
}

/** A factor that brings the largest of some values to 1. It is NaN if they are all lost to range. */
export function scaleFor(...values: Value[]): Value {
  return plain({ kind: 'scale', varies: false, operands: values.map(signalOf) });
}

/**
 * With r held at 1/x and e = 1 - r x, which is zero, r (1 + e + e²) has the value of 1/x and its
 * first and second derivatives. So nothing but sums of products is ever differentiated.
 */
export function reciprocalOf(x: Value): Value {
  const r = scaleFor(x);
  const e = sumOf([
    [ONE, ONE],
    [negated(r), x],
  ]);
  const series = sumOf([
    [ONE, ONE],
    [e, ONE],
    [e, e],
  ]);
  return times(r, series);
}

/** A function that gives derivatives by frequency, which can in turn be differentiated: Zhang 1987, (5.7). */
export function frequencyDerivative(): (value: Value) => Value {
  const slopeOf = foldGraph<Signal, Value>(
    (signal) => (signal.kind === 'sum' ? signal.operands : []),
    (signal, slopes) => {
      if (signal.kind === 'input' && signal.slope) return plain(signal.slope);
      if (signal.kind !== 'sum') return NOTHING;
      const { weights, operands } = signal;
      return sumOf(
        slopes.map((slope, k) => [weighted(weights[k >> 1], slope), plain(operands[k ^ 1])]),
      );
    },
  );
  return (value) => weighted(value, slopeOf(value.signal));
}

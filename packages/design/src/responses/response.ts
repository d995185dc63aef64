import type { Formula, Network, Quantity, Sweep } from '@equiripple/core';
import { foldFormulas, symbolsOf } from '@equiripple/expressions';
import type { Coverage } from '../specs/band.js';
import type { Dimension } from './units.js';

/** A quantity that a response reads, and the symbols that stand for its parts. */
export interface ResponseInput {
  readonly quantity: Quantity;
  readonly slope: boolean;
  readonly symbols: readonly [re: string, im: string];
  /**
   * For an input that no engine reads, since it follows from a whole curve.
   * @internal
   */
  readonly derived?: { readonly from: Derivation; readonly index: number };
}

/** A formula over the quantities of an analysis and the frequency `f`. */
export interface Response {
  /** As it was typed. */
  readonly text: string;
  readonly formula: Formula;
  readonly inputs: readonly ResponseInput[];
  readonly complex: boolean;
  readonly unit: string;
  /** In a design with states, the one in which it is read. */
  readonly state?: string;
  /** @internal */
  readonly dimension?: Dimension;
}

/** The way to some readings that follow from one curve. */
export interface Derivation {
  readonly curve: Response;
  readonly over: Coverage;
  /** Its readings change with frequency. */
  readonly swept?: boolean;
  sweep(network: Network, frequencies: Float64Array, options: SamplerOptions): Sweep;
}

export interface SamplerOptions {
  /** The variables that gradients are by; all of them if absent. */
  readonly by?: readonly number[];
  /**
   * The sweep steers a search. It will be read often, and a crossing that does not exist yet gets a
   * value that leads toward one.
   */
  readonly searching?: boolean;
}

export const FREQUENCY = 'f';

/** Whether a formula of real symbols is complex by its form. */
export function isComplex(root: Formula): boolean {
  return foldFormulas<boolean>((node, operands) => {
    if (node.kind === 'constant') return node.im !== 0;
    return !['abs', 'arg', 're', 'im'].includes(node.kind) && operands.includes(true);
  })(root);
}

/** Whether a response has one value for all frequencies, as a parameter or a phase margin has. */
export function isScalar({ inputs, formula }: Response): boolean {
  return (
    !symbolsOf(formula).has(FREQUENCY) &&
    inputs.every(({ quantity, derived }) =>
      derived
        ? !derived.from.swept
        : quantity.kind === 'parameter' ||
          (quantity.kind === 'measured' && (quantity.analysis ?? 'op') === 'op'),
    )
  );
}

/** What a response asks of an engine or a simulator, by way of its curves too. */
export function quantitiesRead({ inputs }: Response): Quantity[] {
  return inputs.flatMap(({ quantity, derived }) =>
    derived ? quantitiesRead(derived.from.curve) : quantity.kind === 'parameter' ? [] : quantity,
  );
}

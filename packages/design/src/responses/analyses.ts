// Responses from a simulator's other analyses: op(...), tran(...), dc(...), inoise and onoise.
import { InputError, type Quantity } from '@equiripple/core';
import type { Response } from './response.js';

/** The functions inside which V, I and a device's parameters are those of that analysis. */
export const ANALYSIS_FUNCTIONS = ['op', 'tran', 'dc'] as const;

export type AnalysisFunction = (typeof ANALYSIS_FUNCTIONS)[number];

export const NOISE_DENSITIES = ['inoise', 'onoise'];

/** What a response's `at`, `from` and `to` are. */
export interface Axis {
  readonly analysis: 'ac' | 'tran' | 'dc' | 'noise';
  readonly label: string;
  /** Empty where only the simulator knows it. */
  readonly unit: string;
}

const AXES: Readonly<Record<Axis['analysis'], Axis>> = {
  ac: { analysis: 'ac', label: 'Frequency', unit: 'Hz' },
  noise: { analysis: 'noise', label: 'Frequency', unit: 'Hz' },
  tran: { analysis: 'tran', label: 'Time', unit: 's' },
  dc: { analysis: 'dc', label: 'Swept value', unit: '' },
};

/**
 * That of the response itself or, for a figure such as a rise time, that of its curve. Throws an
 * `InputError` for a response that is over two.
 */
export function axisOf(response: Response): Axis {
  const own = response.inputs.flatMap(({ quantity, derived }) =>
    derived ? [] : axisOfQuantity(quantity),
  );
  const [first] = own;
  const other = own.find(({ unit }) => unit !== first.unit);
  if (other) {
    throw new InputError(
      `${response.text} mixes a curve of .${first.analysis} with one of .${other.analysis}. Take a figure of one first, such as its mean.`,
    );
  }
  const curve = response.inputs.find(({ derived }) => derived)?.derived?.from.curve;
  return first ?? (curve ? axisOf(curve) : AXES.ac);
}

function axisOfQuantity(quantity: Quantity): Axis[] {
  if (quantity.kind !== 'measured') return quantity.kind === 'parameter' ? [] : [AXES.ac];
  return quantity.analysis && quantity.analysis !== 'op' ? [AXES[quantity.analysis]] : [];
}

import type { Termination } from '@equiripple/core';
import { complex, minus, modulus, reciprocal, type Complex } from '../complex.js';
import { sumOf } from '../sequences.js';

export interface BodeFanoBound {
  /** The least worst reflection that any network can give over the bands. */
  readonly reflection: number;
  /** The simple load that stands for the real one. */
  readonly model: {
    readonly connection: 'series' | 'parallel';
    readonly resistance: number;
    /** Absent where the model needs none. */
    readonly inductance?: number;
    readonly capacitance?: number;
  };
  /** The greatest reflection between the model and the load's conjugate. */
  readonly misfit: number;
}

/** A model that is further from the load than a return loss of 26 dB says little about it. */
const MOST_MISFIT = 0.05;

/**
 * For a load that a resistance with an inductance, a capacitance or both describes: Fano (1950). In
 * series, ∫ ln(1/|Γ|) dω ≤ πR/L and ∫ ln(1/|Γ|) dω/ω² ≤ πRC; in parallel, their duals.
 */
export function bodeFanoBound(
  samples: readonly Termination[],
  bands: readonly { readonly from: number; readonly to: number }[],
): BodeFanoBound | undefined {
  const width = sumOf(bands, ({ from, to }) => 2 * Math.PI * (to - from));
  const inverseWidth = sumOf(bands, ({ from, to }) => (1 / from - 1 / to) / (2 * Math.PI));
  if (!(width > 0)) return undefined;
  const omegas = samples.map(({ frequency }) => 2 * Math.PI * frequency);
  const bounds = (['series', 'parallel'] as const).map((connection): BodeFanoBound => {
    const inSeries = connection === 'series';
    const values = samples.map(({ load }) => (inSeries ? load : reciprocal(load)));
    const { real, rising, falling, misfit } = fitResonator(omegas, values);
    const nepers = Math.PI * Math.min(real / rising / width, real / falling / inverseWidth);
    const [direct, inverse] = [rising || undefined, falling ? 1 / falling : undefined];
    const model = inSeries
      ? { connection, resistance: real, inductance: direct, capacitance: inverse }
      : { connection, resistance: 1 / real, inductance: inverse, capacitance: direct };
    return { reflection: Math.exp(-nepers), model, misfit };
  });
  return bounds
    .filter(({ misfit }) => misfit <= MOST_MISFIT)
    .sort((a, b) => a.misfit - b.misfit)[0];
}

/** Least squares for real + j (rising ω - falling / ω), with neither coefficient negative. */
function fitResonator(
  omegas: readonly number[],
  values: readonly Complex[],
): { real: number; rising: number; falling: number; misfit: number } {
  const moment = (power: number, weighted: boolean): number =>
    omegas.reduce((sum, omega, k) => sum + omega ** power * (weighted ? values[k].im : 1), 0);
  const [high, low, n] = [moment(2, false), moment(-2, false), omegas.length];
  const [up, down] = [moment(1, true), -moment(-1, true)];
  const determinant = high * low - n * n;
  const both = [(up * low + n * down) / determinant, (down * high + n * up) / determinant];
  const one = up > 0 ? [up / high, 0] : [0, Math.max(0, down / low)];
  const [rising, falling] = both.every((coefficient) => coefficient > 0) ? both : one;
  const real = sumOf(values, ({ re }) => re) / n;
  const misfits = omegas.map((omega, k) => {
    const error = minus(values[k], complex(real, rising * omega - falling / omega));
    return modulus(error) / Math.hypot(values[k].re + real, error.im);
  });
  return { real, rising, falling, misfit: Math.max(...misfits) };
}

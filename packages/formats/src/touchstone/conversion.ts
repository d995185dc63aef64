// Every kind of Touchstone data is a matrix M that takes one quantity at each port to another.
// Write both as sums of the two that we want, such as the waves a and b; then M gives b from a.
import { complexProduct as times, type ComplexArray } from '@equiripple/core';
import type { Complex } from './options.js';
import type { Waves } from './port-impedances.js';

/** A quantity at a port, as the coefficients of a and of b. */
type Quantity = readonly [ofA: Complex, ofB: Complex];

export interface PortQuantities {
  readonly input: Quantity;
  readonly output: Quantity;
}

export function quotient(top: Complex, [c, d]: Complex): Complex {
  return times(top, [c / (c * c + d * d), -d / (c * c + d * d)]);
}

/** For Z, Y, H and G: v = √R (a + b) and i = (a - b) / √R. Normalized data have R = 1. */
export function circuitQuantities(
  input: 'current' | 'voltage',
  resistance: number,
): PortQuantities {
  const root = Math.sqrt(resistance);
  const voltage: Quantity = [
    [root, 0],
    [root, 0],
  ];
  const current: Quantity = [
    [1 / root, 0],
    [-1 / root, 0],
  ];
  return input === 'current'
    ? { input: current, output: voltage }
    : { input: voltage, output: current };
}

/** For S against another impedance Z: its waves are k (v + Z i) and k (v - Z i), with Z* for power waves. */
export function waveQuantities(
  impedance: Complex,
  waves: Waves,
  resistance: number,
): PortQuantities {
  const [re, im] = impedance;
  const modulus = Math.hypot(re, im);
  const halfAngle = Math.atan2(im, re) / 2;
  const scales: Record<Waves, Complex> = {
    power: [1 / Math.sqrt(re), 0],
    pseudo: [Math.sqrt(re) / modulus, 0],
    traveling: [
      Math.cos(halfAngle) / Math.sqrt(modulus),
      -Math.sin(halfAngle) / Math.sqrt(modulus),
    ],
  };
  const k = times(scales[waves], [1 / (2 * Math.sqrt(resistance)), 0]);
  const wave = (x: number, y: number): Quantity => [
    times(k, [resistance + x, y]),
    times(k, [resistance - x, -y]),
  ];
  return { input: wave(re, im), output: wave(-re, waves === 'power' ? im : -im) };
}

/**
 * Replaces M by the S for which b = S a. With input = p a + q b and output = u a + w b, (w - M q) S = M p - u.
 * Entries come out non-finite where there is no S.
 */
export function transform({ re, im }: ComplexArray, quantities: readonly PortQuantities[]): void {
  const ports = quantities.length;
  const rows = quantities.map(({ output: [u, w] }, i) => {
    // The row of both sides, with real and imaginary parts alternating.
    const row = new Float64Array(4 * ports);
    quantities.forEach(({ input: [p, q] }, k) => {
      const entry: Complex = [re[i * ports + k], im[i * ports + k]];
      const [left, right] = [times(entry, q), times(entry, p)];
      const own = i === k ? 1 : 0;
      row[2 * k] = own * w[0] - left[0];
      row[2 * k + 1] = own * w[1] - left[1];
      row[2 * (ports + k)] = right[0] - own * u[0];
      row[2 * (ports + k) + 1] = right[1] - own * u[1];
    });
    return row;
  });
  eliminate(rows);
  rows.forEach((row, i) => {
    for (let k = 0; k < ports; k++) {
      re[i * ports + k] = row[2 * (ports + k)];
      im[i * ports + k] = row[2 * (ports + k) + 1];
    }
  });
}

/** Gauss-Jordan elimination with row pivoting, which leaves the solution in the right half. */
function eliminate(rows: Float64Array[]): void {
  for (let step = 0; step < rows.length; step++) {
    const at = 2 * step;
    const size = (i: number): number => Math.abs(rows[i][at]) + Math.abs(rows[i][at + 1]);
    let best = step;
    for (let i = step + 1; i < rows.length; i++) if (size(i) > size(best)) best = i;
    const pivot = rows[best];
    [rows[best], rows[step]] = [rows[step], pivot];
    const [c, d] = quotient([1, 0], [pivot[at], pivot[at + 1]]);
    for (let k = at; k < pivot.length; k += 2)
      [pivot[k], pivot[k + 1]] = [c * pivot[k] - d * pivot[k + 1], c * pivot[k + 1] + d * pivot[k]];
    for (const row of rows) {
      if (row === pivot) continue;
      const [x, y] = [row[at], row[at + 1]];
      for (let k = at; k < pivot.length; k += 2) {
        row[k] -= x * pivot[k] - y * pivot[k + 1];
        row[k + 1] -= x * pivot[k + 1] + y * pivot[k];
      }
    }
  }
}

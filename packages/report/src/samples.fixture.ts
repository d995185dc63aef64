// Synthetic data for a figure of every kind.
import type { Figure, Report } from './index.js';

export const sweep = (from: number, to: number, count: number) =>
  Array.from({ length: count }, (_, index) => from + ((to - from) * index) / (count - 1));

/** |S11|² of a Chebyshev bandpass filter. */
function reflected(frequency: number, centre: number, width: number, ripple = 0.1, order = 6) {
  const x = Math.abs((2 * (frequency - centre)) / width);
  const chebyshev = x <= 1 ? Math.cos(order * Math.acos(x)) : Math.cosh(order * Math.acosh(x));
  return (ripple * chebyshev) ** 2;
}
const loss = (k: number) => 10 * Math.log10(1 + k);
const returnLoss = (k: number) => 10 * Math.log10(1 + 1 / k);
const noise = (index: number) => ((Math.sin(index * 12.9898 + 1) * 43758.5453) % 1) as number;

export function multiplexer(channels: number, points = 2001): Figure {
  const x = sweep(11.66e9, 11.7e9 + channels * 40e6, points);
  const centres = Array.from({ length: channels }, (_, index) => 11.7e9 + index * 40e6);
  return {
    kind: 'curves',
    name: `${channels} channels`,
    title: `Insertion loss of ${channels} channels`,
    x: { label: 'Frequency', unit: 'Hz' },
    y: { label: 'Gain', unit: 'dB' },
    series: centres.map((centre, index) => ({
      label: `ch${index + 1}`,
      x,
      y: x.map((f) => -0.6 - loss(reflected(f, centre, index === 4 ? 24e6 : 34e6))),
    })),
    limits: centres.map((centre, index) => ({
      kind: 'lower',
      series: `ch${index + 1}`,
      x: [centre - 15e6, centre + 15e6],
      y: [-2, -2],
    })),
  };
}

const band = sweep(11.96e9, 12.04e9, 401);
const decades = sweep(1, 8, 141).map((power) => 10 ** power);
const gain = (f: number, corner: number) => 40 - loss((f / corner) ** 2) - loss((100 / f) ** 2);
const turns = sweep(0, 1, 300);
const steps = sweep(1, 40, 40);
const frequency = { label: 'Frequency', unit: 'Hz' };

export const figures: Figure[] = [
  {
    kind: 'curves',
    name: 'return loss',
    title: 'Return loss',
    caption: 'Synthetic data, with a 300 dB null and a gap.',
    x: frequency,
    y: { label: 'Return loss', unit: 'dB' },
    series: [
      {
        label: 'S11',
        role: 'before',
        x: band,
        y: band.map((f) => returnLoss(reflected(f, 12.003e9, 36e6, 0.4))),
      },
      {
        label: 'S11',
        x: band,
        y: band.map((f, k) =>
          k === 174 ? 300 : k === 9 ? NaN : returnLoss(reflected(f, 12e9, 40e6)),
        ),
      },
    ],
    limits: [
      { kind: 'lower', x: [11.979e9, 12.02e9], y: [20, 20] },
      { kind: 'upper', x: [11.965e9, 12.035e9], y: [3, 3], discrete: true },
    ],
  },
  multiplexer(32),
  {
    kind: 'curves',
    name: 'gain',
    title: 'Gain: measured, fitted and worst case',
    x: { ...frequency, scale: 'log' },
    y: { label: 'Gain', unit: 'dB' },
    series: [
      { label: 'v(out)', x: decades, y: decades.map((f) => gain(f, 1e6)) },
      { label: 'v(out)', role: 'pinned', x: decades, y: decades.map((f) => gain(f, 2e5)) },
      {
        label: 'v(out)',
        role: 'measured',
        x: decades,
        y: decades.map((f, k) => gain(f, 1e6) + noise(k)),
      },
    ],
    envelopes: [
      {
        label: 'v(out)',
        x: decades,
        lower: decades.map((f) => gain(f, 7e5) - 2),
        upper: decades.map((f) => gain(f, 13e5) + 2),
      },
    ],
    limits: [{ kind: 'upper', x: [4e6, 1e8], y: [31, 5] }],
    markers: [{ x: 1e6, y: 37, label: '−3 dB at 1 MHz' }],
    intervals: [{ range: [300, 3e5], label: 'Valid' }],
  },
  {
    kind: 'convergence',
    name: 'convergence',
    title: 'An objective that crosses zero',
    series: [{ label: 'Best so far', x: steps, y: steps.map((k) => 900 * 0.7 ** k - 0.05) }],
    goal: { value: 0, label: 'Specifications met' },
  },
  {
    kind: 'convergence',
    name: 'convergence',
    title: 'An objective that falls by decades',
    series: [{ label: 'Best so far', x: steps, y: steps.map((k) => 10 ** (1 - k ** 2 / 130)) }],
  },
  ...[0.8, 1.7].map((reach): Figure => ({
    kind: 'smith',
    name: 'smith',
    title: `Reflection up to ${reach}`,
    limits: [0.2],
    loci: (['before', 'result'] as const).map((role, index) => ({
      label: 'S11',
      role,
      real: turns.map((t) => reach * (1 - 0.9 * t) * Math.cos(index - 9 * t)),
      imaginary: turns.map((t) => reach * (1 - 0.9 * t) * Math.sin(index - 9 * t)),
      frequencies: turns.map((t) => 1e9 + t * 1e9),
    })),
  })),
  {
    kind: 'bars',
    name: 'faults',
    title: 'Ranked faults',
    axis: { label: 'Deviation', unit: '%' },
    bars: [-48, 31, 4.2, -2, 0.3].map((value, index) => ({
      label: index === 2 ? `x1.${'a_very_long_subcircuit_name.'.repeat(4)}R3` : `R${index + 1}`,
      value,
      band: [-5, 5],
      status: Math.abs(value) > 5 ? 'fail' : 'pass',
    })),
  },
  {
    kind: 'histogram',
    name: 'yield',
    title: 'Centre frequency',
    axis: frequency,
    samples: Array.from(
      { length: 2000 },
      (_, k) => 12e9 + 2e6 * (noise(k) + noise(k + 5e3) + noise(k + 9e3)),
    ),
    lower: 11.996e9,
    upper: 12.003e9,
    nominal: 12e9,
  },
  {
    kind: 'heatmap',
    name: 'dictionary',
    title: 'Dictionary',
    rows: sweep(1, 24, 24).map((k) => `Channel ${k}`),
    columns: sweep(0, 479, 480).map((k) => `x${Math.floor(k / 20) + 1}.m${k % 20}`),
    values: sweep(0, 23, 24).map((row) =>
      sweep(0, 479, 480).map((k) => noise(k) ** 2 / 30 ** Math.abs(row - Math.floor(k / 20))),
    ),
    value: { label: 'Share', scale: 'log' },
  },
  {
    kind: 'variables',
    name: 'variables',
    title: 'Variables',
    variables: [
      { label: 'C1', unit: 'F', start: 1e-9, result: 4.7e-9, lower: 1e-12, upper: 1e-6 },
      { label: 'Z2', unit: 'Ω', start: 70, result: 120, lower: 20, upper: 120 },
      { label: 'length', unit: 'm', start: 0.02, result: 0.0173, lower: 0 },
      { label: 'm12', start: -0.5, result: -0.5931 },
    ],
  },
];

export const report: Report = {
  title: 'A 12 GHz filter',
  subtitle: 'Synthetic data',
  verdict: { tone: 'fail', headline: '1 of 2 specifications is not met', detail: 'By 14 dB.' },
  facts: [
    { label: 'Analyses', value: '40' },
    { label: 'Objective', value: '14.2' },
  ],
  notes: ['Z2 ended at its upper bound.'],
  sections: [
    {
      heading: 'Specifications',
      text: 'A positive margin is room to spare.',
      tables: [
        {
          columns: [{ heading: 'Specification' }, { heading: 'Margin', align: 'right' }],
          rows: [
            { cells: ['Passband', '-14.2 dB'], status: 'fail' },
            { cells: ['Stopband', '3 dB'], status: 'pass' },
          ],
        },
      ],
      figures,
    },
  ],
};

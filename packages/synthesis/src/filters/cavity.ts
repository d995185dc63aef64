import type { ElementPart, NetworkProperty } from '@equiripple/core';
import { positiveOption } from '../options.js';
import { sequence } from '../sequences.js';
import { withFewestZeros } from './approximation.js';
import { foldedCouplingMatrix } from './coupling-matrix.js';
import type { FilterForm, FilterTask } from './form.js';
import { centerOf } from './mask.js';

/** Of a normalized coupling, for the design that is written: a screw set with care. */
const COUPLING_TOLERANCE = 0.005;

export const cavityForm: FilterForm = {
  name: 'cavity',
  description: 'Cavities in the folded form, with transmission zeros placed to fit the stop bands',
  options: { q: 'The unloaded Q of each cavity' },
  kinds: ['band-pass'],
  widest: 0.5,
  margin: async ({ mask, request }, order) => (await withFewestZeros(mask, order, request)).margin,
  async networks({ mask, source, load, request }, order) {
    const matrix = foldedCouplingMatrix((await withFewestZeros(mask, order, request)).filter);
    const couplings = pairsUpTo(order).filter(([i, k]) => i === k || Math.abs(matrix[i][k]) > 1e-6);
    const n1 = matrix[0][1] / Math.sqrt(source);
    const n2 = matrix[order][order + 1] / Math.sqrt(load);
    const q = positiveOption(request, 'q');
    const part: ElementPart = {
      place: 'series',
      kind: 'element',
      element: 'cavity_filter',
      parameters: {
        order,
        f0: centerOf(mask),
        bw: mask.edges[1] - mask.edges[0],
        ...(q !== undefined && { q }),
        n1,
        n2,
        ...Object.fromEntries(couplings.map(([i, k]) => [`m${i}_${k}`, matrix[i][k]])),
      },
      variables: {
        n1: { min: 0, tolerance: COUPLING_TOLERANCE * n1 },
        n2: { min: 0, tolerance: COUPLING_TOLERANCE * n2 },
        ...Object.fromEntries(
          couplings.map(([i, k]) => [`m${i}_${k}`, { tolerance: COUPLING_TOLERANCE }]),
        ),
      },
    };
    return [[part]];
  },
  describe: (task, [part]) => ({
    properties: part.kind === 'element' ? couplingsOf(part.parameters, task) : [],
  }),
};

/** What a cavity filter is built and tuned to. */
function couplingsOf(
  { order, f0, bw, n1, n2, ...entries }: ElementPart['parameters'],
  { source, load }: FilterTask,
): NetworkProperty[] {
  const [input, output] = [n1 * Math.sqrt(source), n2 * Math.sqrt(load)];
  const entry = (i: number, k: number): number => {
    if (i > k) return entry(k, i);
    if (i === 0) return k === 1 ? input : 0;
    if (k === order + 1) return i === order ? output : 0;
    return entries[`m${i}_${k}`] ?? 0;
  };
  const matrix = sequence(order + 2, (i) => sequence(order + 2, (k) => entry(i, k)));
  const bandwidths = pairsUpTo(order)
    .filter(([i, k]) => i < k && matrix[i][k] !== 0)
    .map(([i, k]) => [`${i}-${k}`, bw * matrix[i][k]]);
  // Where the loop's reactance, (f0/bw)(f/f0 - f0/f) + m, is zero.
  const resonances = sequence(order, (k) => [
    `${k + 1}`,
    f0 * Math.exp(-Math.asinh((matrix[k + 1][k + 1] * bw) / (2 * f0))),
  ]);
  return [
    {
      name: 'couplingMatrix',
      title: 'Coupling matrix, from the source to the load',
      value: matrix,
    },
    {
      name: 'externalQ',
      title: 'External Q',
      value: { input: f0 / (bw * input ** 2), output: f0 / (bw * output ** 2) },
    },
    {
      name: 'couplingBandwidths',
      title: 'Coupling bandwidths',
      unit: 'Hz',
      value: Object.fromEntries(bandwidths),
    },
    {
      name: 'resonances',
      title: 'Resonant frequencies',
      unit: 'Hz',
      value: Object.fromEntries(resonances),
    },
  ];
}

/** Each i ≤ k from 1 to `order`. */
function pairsUpTo(order: number): number[][] {
  return sequence(order, (i) => sequence(order - i, (k) => [i + 1, i + k + 1])).flat();
}

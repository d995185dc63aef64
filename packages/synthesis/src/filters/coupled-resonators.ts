// Narrow band-pass filters, as resonators joined by inverters: Cohn (1957).
import type { LumpedPart } from '@equiripple/core';
import { clamp, sequence } from '../sequences.js';
import { allPole } from './approximation.js';
import type { FilterForm, FilterTask } from './form.js';
import { centerOf, fractionalBandwidth } from './mask.js';
import { mainLine } from './prototype.js';

type Kind = LumpedPart['kind'];

export const coupledResonatorsForm: FilterForm = {
  name: 'coupled-resonators',
  description:
    'Grounded LC resonators, coupled at the top by capacitors, inductors or both in turn',
  options: { inductors: 'The inductors to use', capacitors: 'The capacitors to use' },
  kinds: ['band-pass'],
  widest: 0.5,
  networks(task, order) {
    const couplings = mainLine(allPole(task.mask, order).filter);
    // Capacitors steepen the lower skirt at the cost of the upper, and inductors the reverse.
    const patterns: Kind[][] = [['C'], ['C', 'L'], ['L']];
    return patterns.map((kinds) => topCoupled(task, couplings, (k) => kinds[k % kinds.length]));
  },
};

/** `couplings` run from the source to the load. Susceptances are at the center of the band. */
function topCoupled(
  { mask, source, load, request }: FilterTask,
  couplings: readonly number[],
  kindOf: (coupling: number) => Kind,
): LumpedPart[] {
  const [omega, width] = [2 * Math.PI * centerOf(mask), fractionalBandwidth(mask)];
  const order = couplings.length - 1;
  const ends = new Map([
    [0, source],
    [order, load],
  ]);
  // A series reactance can only raise a termination, so the resonators must need twice as much.
  const least = Math.max(...[...ends].map(([k, ohms]) => 2 * ohms * width * couplings[k] ** 2));
  const { min = 0, max = Infinity } = request.inductors;
  const reactance = Math.max(
    least,
    clamp(Math.sqrt(source * load), 1.5 * omega * min, (omega * max) / 1.5),
  );

  const links = couplings.map((coupling, k) => {
    const ohms = ends.get(k);
    if (ohms === undefined) {
      const inverter = (width * coupling) / reactance;
      return { series: inverter, loading: inverter };
    }
    const q = Math.sqrt(reactance / (width * coupling ** 2) / ohms - 1);
    return { series: 1 / (q * ohms), loading: q / (ohms * (1 + q * q)) };
  });
  const link = (k: number): LumpedPart => ({
    place: 'series',
    kind: kindOf(k),
    value: kindOf(k) === 'C' ? links[k].series / omega : 1 / (omega * links[k].series),
  });
  // Each resonator gives up what its two links add to it, in the part of their kind.
  const own = (k: number, kind: Kind): number => {
    const taken = [k, k + 1].map((i) => (kindOf(i) === kind ? links[i].loading : 0));
    return Math.max(1 / reactance - taken[0] - taken[1], 0.02 / reactance);
  };
  const resonatorAfter = (k: number): LumpedPart[] => [
    { place: 'shunt', kind: 'L', value: 1 / (omega * own(k, 'L')), fixed: true },
    { place: 'shunt', kind: 'C', value: own(k, 'C') / omega },
  ];
  return [...sequence(order, (k) => [link(k), ...resonatorAfter(k)]).flat(), link(order)];
}

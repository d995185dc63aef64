import { complex, modulus, reciprocal, type Complex } from '../complex.js';
import { clamp } from '../sequences.js';
import { isLumped, type Slot, type Topology } from './ladders.js';
import {
  offsetOf,
  Port,
  rangesOf,
  type Ladder,
  type MatchSample,
  type MatchTask,
} from './model.js';

/** A drawn reactance lies within this factor of the impedances that it stands between. */
const SPREAD = 8;

/**
 * A start that matches exactly at one frequency, where the ladder allows: one series and one shunt
 * neighbour are solved as an L-section, and the other parts are drawn at random.
 */
export function analyticStart(topology: Topology, task: MatchTask, random: () => number): Ladder {
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
  const between = (low: number, high: number): number => low * (high / low) ** random();
  const sample = pick(task.samples.filter(({ stop }) => !stop));
  const levels = [sample.source, sample.load].flatMap((z) => [
    modulus(z),
    z.re,
    1 / reciprocal(z).re,
  ]);
  const values = topology.flatMap((slot) => {
    const ranges = rangesOf(slot, task);
    if (!isLumped(slot)) return [between(ranges[0].min, ranges[0].max), 5 + 170 * random()];
    const reactance = pick(levels) * between(1 / SPREAD, SPREAD);
    const omega = 2 * Math.PI * sample.frequency;
    return [slot.kind === 'L' ? reactance / omega : 1 / (omega * reactance)];
  });

  const sections = topology.flatMap((slot, k) => {
    const next = topology.at(k + 1);
    return next && next.place !== slot.place && ![slot.kind, next.kind].includes('line') ? [k] : [];
  });
  if (sections.length > 0) solveSection(topology, values, pick(sections), sample, task, random);
  return withinRanges(topology, values, task);
}

function withinRanges(topology: Topology, values: readonly number[], task: MatchTask): Ladder {
  const ranges = topology.flatMap((slot) => rangesOf(slot, task));
  const x = Float64Array.from(ranges, ({ min, max }, i) => Math.log(clamp(values[i], min, max)));
  return { topology, x };
}

/** Sets the values of the parts at `first` and after it for a conjugate match, if their kinds can. */
function solveSection(
  topology: Topology,
  values: number[],
  first: number,
  { frequency, source, load }: MatchSample,
  task: MatchTask,
  random: () => number,
): void {
  const seenThrough = (end: Complex, slots: number[]): Complex => {
    const port = new Port().terminate(end);
    for (const k of slots) port.pass(topology[k], values, offsetOf(topology, k), frequency, task);
    return port.impedance;
  };
  const all = topology.map((_, k) => k);
  const sides = [
    seenThrough(source, all.slice(0, first)),
    seenThrough(load, all.slice(first + 2).reverse()),
  ];
  const [series, shunt] = topology[first].place === 'series' ? [0, 1] : [1, 0];
  const [z, y] = [sides[series], reciprocal(sides[shunt])];
  const total = Math.sqrt(Math.max(0, z.re / y.re - z.re ** 2));

  for (const sign of random() < 0.5 ? [1, -1] : [-1, 1]) {
    const susceptance = -reciprocal(complex(z.re, sign * total)).im - y.im;
    const wanted = [
      { slot: first + series, reactance: sign * total - z.im },
      { slot: first + shunt, reactance: -1 / susceptance },
    ].map(({ slot, reactance }) => {
      const at = offsetOf(topology, slot);
      const value = valueFor(topology[slot], reactance, values[at], frequency, task.f0);
      return { at: isLumped(topology[slot]) ? at : at + 1, value };
    });
    if (!wanted.every(({ value }) => value > 0)) continue;
    for (const { at, value } of wanted) values[at] = value;
    return;
  }
}

/** The value or the length with this reactance: negative for a part that cannot have it. */
function valueFor(
  { kind }: Slot,
  reactance: number,
  z0: number,
  frequency: number,
  f0: number,
): number {
  const omega = 2 * Math.PI * frequency;
  if (kind === 'L') return reactance / omega;
  if (kind === 'C') return -1 / (omega * reactance);
  const angle = kind === 'open stub' ? Math.atan2(z0, -reactance) : Math.atan(reactance / z0);
  return (((angle + Math.PI) % Math.PI) * 180 * f0) / (Math.PI * frequency);
}

/** A smaller ladder as this one, with the part that it lacks made too slight to matter much. */
export function grownFrom(
  smaller: Ladder,
  topology: Topology,
  task: MatchTask,
): Ladder | undefined {
  const added = topology.findIndex((slot, k) => slot !== smaller.topology[k]);
  if (!topology.slice(added + 1).every((slot, k) => slot === smaller.topology[added + k]))
    return undefined;
  const { place, kind } = topology[added];
  const { frequency, source, load } = task.samples[0];
  const ohms = Math.sqrt(modulus(source) * modulus(load));
  const reactance = (place === 'series' ? ohms / 30 : ohms * 30) * (kind === 'C' ? -1 : 1);
  const slight = isLumped(topology[added])
    ? [valueFor(topology[added], reactance, ohms, frequency, task.f0)]
    : [ohms, kind === 'shorted stub' ? 90 : 2];
  const values = Array.from(smaller.x, Math.exp).toSpliced(offsetOf(topology, added), 0, ...slight);
  return withinRanges(topology, values, task);
}

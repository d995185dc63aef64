// Filters of transmission lines. Each design is an approximation, and so only a start. The sources
// are Matthaei, Young and Jones (1964), and Hong and Lancaster (2001).
import type { CoupledLinesPart, LinePart, ValueRange } from '@equiripple/core';
import { clamp, sequence } from '../sequences.js';
import { allPole, forLadder } from './approximation.js';
import type { FilterForm, FilterTask } from './form.js';
import { allPolePrototype, mainLine } from './prototype.js';

const BOARD_OPTIONS = {
  board: 'The substrate, which makes the lines microstrip',
  smallestFeature: 'The least width and gap on the board',
};
const LINE_OPTIONS = { ...BOARD_OPTIONS, lines: 'The least and the greatest impedance of a line' };

const DEGREES = 180 / Math.PI;

/** Lines are designed for one impedance, so between unequal ones they are a rougher start. */
const systemImpedance = ({ source, load }: FilterTask): number => Math.sqrt(source * load);

/** What a board can usually hold, about an impedance of 50 Ω: 20 to 120 Ω. */
function usualImpedances(task: FilterTask): ValueRange {
  const ohms = systemImpedance(task);
  return task.request.lines ?? { min: 0.4 * ohms, max: 2.4 * ohms };
}

/** A line whose impedance may go past the usual ones if it starts near or beyond them. */
function line(
  task: FilterTask,
  kind: LinePart['kind'],
  z0: number,
  deg: number,
  f0: number,
): LinePart {
  const { min, max } = usualImpedances(task);
  const impedances = { min: Math.min(min, z0 / 2), max: Math.max(max, 2 * z0) };
  return { place: kind === 'line' ? 'series' : 'shunt', kind, z0, deg, f0, impedances };
}

async function ladderValues({ mask, request }: FilterTask, order: number): Promise<number[]> {
  const { filter } = await forLadder(mask, order, 0, request);
  return allPolePrototype(filter).branches.map(({ value }) => value);
}

/** A short line of the highest impedance for each inductor, and `capacitor` for each capacitor. */
async function semiLumpedLowPass(
  task: FilterTask,
  order: number,
  capacitor: 'line' | 'open stub',
): Promise<LinePart[][]> {
  const [ohms, impedances, f0] = [systemImpedance(task), usualImpedances(task), task.mask.edges[1]];
  const g = await ladderValues(task, order);
  const arcsine = (x: number): number => Math.asin(Math.min(x, 0.95));
  return [0, 1].map((firstInductor) => {
    const isInductor = (k: number): boolean => k % 2 !== firstInductor;
    const impedanceOf = (k: number): number => (isInductor(k) ? impedances.max : impedances.min);
    // A line also acts as a part of the other kind at each end, which its neighbours give up.
    let angles = g.map(() => 0);
    const stray = (k: number): number =>
      k < 0 || k >= order || (!isInductor(k) && capacitor !== 'line') ? 0 : Math.tan(angles[k] / 2);
    for (let pass = 0; pass < 10; pass++) {
      angles = g.map((value, k) => {
        const level = isInductor(k) ? ohms / impedances.max : impedances.min / ohms;
        const given = ((stray(k - 1) + stray(k + 1)) * impedances.min) / impedances.max;
        const wanted = Math.max(value * level - given, 0.1 * value * level);
        return isInductor(k) || capacitor === 'line' ? arcsine(wanted) : Math.atan(wanted);
      });
    }
    return angles.map((angle, k) => ({
      ...line(task, isInductor(k) ? 'line' : capacitor, impedanceOf(k), angle * DEGREES, f0),
      impedances,
    }));
  });
}

/** Stubs and the lines between them, all a quarter of a wave at `f0`. Admittances are relative. */
function quarterWaveStubs(
  task: FilterTask,
  kind: LinePart['kind'],
  f0: number,
  stubs: readonly number[],
  lines: readonly number[],
): LinePart[] {
  const part = (of: LinePart['kind'], admittance: number): LinePart =>
    line(task, of, systemImpedance(task) / admittance, 90, f0);
  return stubs.flatMap((stub, k) => [
    ...(k > 0 ? [part('line', lines[k - 1])] : []),
    part(kind, stub),
  ]);
}

/** The center, and the electrical length there of a quarter-wave line at the band's lower edge. */
function commensurate([low, high]: readonly [number, number]): { f0: number; angle: number } {
  return { f0: (low + high) / 2, angle: (Math.PI * low) / (low + high) };
}

/** Matthaei, Young and Jones, section 10.03, with d = 1. */
function shortedStubs(task: FilterTask, order: number): LinePart[] {
  const { mask } = task;
  // A high-pass filter of lines is a wide band-pass one, here of 3 to 1 at least.
  const top =
    mask.kind === 'high-pass' ? Math.max(mask.passed[1], 3 * mask.edges[0]) : mask.edges[1];
  const { f0, angle } = commensurate([mask.edges[0], top]);
  const couplings = mainLine(allPole(mask, order).filter);
  const g1 = couplings[0] ** -2;
  const slope = g1 * Math.tan(angle);
  const isEnd = (k: number): boolean => k === 0 || k === order - 1;
  const lines = sequence(order - 1, (k) => {
    const levels = (isEnd(k) ? 1 : 2) * (isEnd(k + 1) ? 1 : 2);
    return g1 * Math.sqrt(levels) * couplings[k + 1];
  });
  const share = (inverter?: number): number =>
    inverter ? Math.hypot(inverter, slope) - inverter : 0;
  const stubs = sequence(order, (k) => share(lines[k - 1]) + share(lines[k]) || slope);
  return quarterWaveStubs(task, 'shorted stub', f0, stubs, lines);
}

/** Matthaei, Young and Jones, chapter 12: each line of the system's impedance is an inverter. */
async function openStubs(task: FilterTask, order: number): Promise<LinePart[]> {
  const { f0, angle } = commensurate(task.mask.edges);
  const stubs = (await ladderValues(task, order)).map((g) => g / Math.tan(angle));
  return quarterWaveStubs(
    task,
    'open stub',
    f0,
    stubs,
    stubs.map(() => 1),
  );
}

export const stubsForm: FilterForm = {
  name: 'stubs',
  description:
    'Open stubs for a low-pass or band-stop filter and shorted ones for the others, joined by lines',
  options: LINE_OPTIONS,
  kinds: ['low-pass', 'high-pass', 'band-pass', 'band-stop'],
  async networks(task, order) {
    if (task.mask.kind === 'low-pass') return semiLumpedLowPass(task, order, 'open stub');
    return [
      task.mask.kind === 'band-stop' ? await openStubs(task, order) : shortedStubs(task, order),
    ];
  },
};

export const steppedImpedanceForm: FilterForm = {
  name: 'stepped-impedance',
  description: 'Short lines of low and high impedance in turn',
  options: LINE_OPTIONS,
  kinds: ['low-pass'],
  networks: (task, order) => semiLumpedLowPass(task, order, 'line'),
};

export const coupledLinesForm: FilterForm = {
  name: 'coupled-lines',
  description: 'Half-wave resonators, each coupled to the next along half of its length',
  options: BOARD_OPTIONS,
  kinds: ['band-pass'],
  widest: 0.7,
  networks(task, order) {
    const { mask } = task;
    const { f0, angle } = commensurate(mask.edges);
    // The slope parameter π/2 of a half-wave line, times the fractional bandwidth: Cohn (1958).
    const slope = Math.PI - 2 * angle;
    const section = (coupling: number, k: number): CoupledLinesPart => {
      const inverter = clamp(coupling * (k === 0 || k === order ? Math.sqrt(slope) : slope), 0, 2);
      const ohms = task.source * (task.load / task.source) ** (k / order);
      const [ze, zo] = [inverter, -inverter].map((j) => ohms * (1 + j + j * j));
      return { place: 'series', kind: 'coupled lines', ze, zo, deg: 90, f0 };
    };
    return [mainLine(allPole(mask, order).filter).map(section)];
  },
};

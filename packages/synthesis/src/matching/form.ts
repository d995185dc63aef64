import {
  InputError,
  type NetworkDescription,
  type NetworkPart,
  type SynthesisForm,
  type SynthesisRequest,
} from '@equiripple/core';
import { formatNumber } from '@equiripple/expressions';
import { complex, modulus, type Complex } from '../complex.js';
import { stopBands } from '../filters/mask.js';
import { wholeOption } from '../options.js';
import { linspace } from '../sequences.js';
import { bodeFanoBound } from './bode-fano.js';
import type { RatedLadder } from './descent.js';
import { topologies } from './ladders.js';
import { ladderOf, lossesOf, partsOf, residualsOf, type MatchTask } from './model.js';
import { screenLadders } from './screening.js';

const DEFAULT_PARTS = 4;
/** The last size has 1,970 ladders of inductors and capacitors, or 6,000 with lines. */
const MOST_PARTS = { lumped: 8, withLines: 5 };

/** How many networks of each size go on to the real circuit. */
const PROPOSALS = 16;

/** The level of a band that has no limit of its own: a return loss of 10 dB. */
const DEFAULT_LEVEL = 1 / 3;

/** A loss that no further part can improve on. */
const PERFECT = 1e-6;

/** Without bounds, a part's reactance may be this factor from the terminations. */
const DEFAULT_REACH = 300;

export const matchForm: SynthesisForm = {
  name: 'match',
  description: 'The best ladder of series and shunt parts, out of all up to a size',
  options: {
    parts: `The most parts (default: ${DEFAULT_PARTS})`,
    inductors: 'The inductors to use',
    capacitors: 'The capacitors to use',
    lines: 'Admits lines and stubs, from the least to the greatest of these impedances',
    board: 'The substrate, which admits lines and makes them microstrip',
    smallestFeature: 'The least width on the board',
  },
  async plan(request) {
    const withLines = request.lines !== undefined;
    const most = withLines ? MOST_PARTS.withLines : MOST_PARTS.lumped;
    const max = wholeOption(request, 'parts', most) ?? DEFAULT_PARTS;
    const task = await matchTask(request, max);
    let smaller: readonly RatedLadder[] = [];
    return {
      search: 'every',
      orders: { min: 0, first: 0, max },
      async propose(size) {
        if (size === 0) return [{ parts: [] }];
        if (smaller[0]?.worst < PERFECT) return [];
        const seeds = smaller.filter(({ topology }) => topology.length === size - 1);
        smaller = await screenLadders(topologies(size, withLines), seeds, task, request);
        return smaller.slice(0, PROPOSALS).map((ladder) => ({ parts: partsOf(ladder, task) }));
      },
      describe: (parts) => describe(parts, task, request),
    };
  },
};

function passBands({
  bands,
  mask,
}: SynthesisRequest): { from: number; to: number; level: number }[] {
  return [
    ...mask.filter(({ kind }) => kind === 'pass'),
    ...bands.map((band) => ({ ...band, level: DEFAULT_LEVEL })),
  ];
}

async function matchTask(request: SynthesisRequest, parts: number): Promise<MatchTask> {
  const passes = passBands(request).map((band) => ({ ...band, stop: false }));
  const stops = stopBands(request.mask).map((band) => ({ ...band, stop: true }));
  if (passes.length === 0)
    throw new InputError('There is no band to match. Give a goal or a spec with "from" and "to".');
  const samples = [];
  for (const { from, to, level, stop } of [...passes, ...stops]) {
    // A ladder's loss has at most one ripple for each part, and a narrow band sees few of them.
    const points = from === to ? 1 : to < 1.1 * from ? 5 : 2 * parts + 3;
    // At 0 Hz no part has a finite, nonzero reactance.
    const frequencies = linspace(from || to / 1000, to, points);
    for (const { frequency, source, load } of await request.terminations(frequencies))
      samples.push({ frequency, source: passive(source), load: passive(load), level, stop });
  }

  const inBand = samples.filter(({ stop }) => !stop);
  const f0 = geometricMean(inBand.map(({ frequency }) => frequency));
  const ohms = geometricMean(
    inBand.flatMap(({ source, load }) => [modulus(source), modulus(load)]),
  );
  const about = (value: number, stock: SynthesisRequest['inductors']): MatchTask['stock']['L'] => {
    const min = stock.min || Math.min(value, stock.max ?? Infinity) / DEFAULT_REACH;
    return { ...stock, min, max: stock.max ?? Math.max(value, min) * DEFAULT_REACH };
  };
  const omega = 2 * Math.PI * f0;
  const stock = {
    L: about(ohms / omega, request.inductors),
    C: about(1 / (omega * ohms), request.capacitors),
  };
  return { samples, stock, lines: request.lines ?? { min: ohms, max: ohms }, f0 };
}

/** No network can match an active or a lossless termination, so the starts are for its nearest passive one. */
function passive(impedance: Complex): Complex {
  return complex(Math.max(Math.abs(impedance.re), 1e-4 * modulus(impedance), 1e-9), impedance.im);
}

function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

function describe(
  parts: readonly NetworkPart[],
  task: MatchTask,
  request: SynthesisRequest,
): NetworkDescription {
  const samples = task.samples
    .filter(({ stop }) => !stop)
    .map((sample) => ({ ...sample, level: 1 }));
  const delivered = (of: readonly NetworkPart[]): number =>
    -10 * Math.log10(1 + Math.max(...lossesOf(residualsOf(ladderOf(of), { ...task, samples }))));
  const [through, bare] = [delivered(parts), delivered([])];
  const decibels = (value: number): string => `${value.toFixed(2)} dB`;
  const notes = [];
  if (through < bare - 0.01) {
    notes.push(
      `The network delivers less power than a plain connection would: ${decibels(through)} at the worst frequency, against ${decibels(bare)}. If power is what matters, maximize Gt.`,
    );
  }

  const bound = bodeFanoBound(samples, passBands(request));
  // A bound above 60 dB limits nothing that can be built.
  if (!bound || bound.reflection < 1e-3) return { notes };
  const { connection, resistance, inductance, capacitance } = bound.model;
  const values = [
    formatNumber(resistance, 'Ω', 3),
    inductance && formatNumber(inductance, 'H', 3),
    capacitance && formatNumber(capacitance, 'F', 3),
  ];
  const value = {
    returnLoss: -20 * Math.log10(bound.reflection),
    gain: 10 * Math.log10(1 - bound.reflection ** 2),
  };
  notes.push(
    `The load is close to ${values.filter(Boolean).join(' and ')} in ${connection}. By the Bode-Fano bound, no lossless network of any size gives that a return loss above ${decibels(value.returnLoss)} over these bands.`,
  );
  return { notes, properties: [{ name: 'bodeFano', title: 'Bode-Fano bound', unit: 'dB', value }] };
}

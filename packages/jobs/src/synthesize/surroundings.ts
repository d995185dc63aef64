// What the rest of the circuit asks of one unknown network, and presents to it.
import type { MaskBand, SynthesisRequest, Termination } from '@equiripple/core';
import type { Requirement } from '@equiripple/design';
import { pointIn, statesOf, type Project } from '@equiripple/project';
import { openDraft, type Filling } from './draft.js';
import { bandsOf, coverageOf, inputSizes, shareOf, type Circuit } from './mask.js';

export type Surroundings = Pick<SynthesisRequest, 'bands' | 'mask' | 'terminations'>;

/** Across each node of the probe, so that neither floats. It is taken out of the answer. */
const PROBE_OHMS = 1000;

const PROBE = ['a', 'b'].flatMap((pin) => [
  `.param drive${pin}=0`,
  `V${pin} ${pin} probe${pin} 0`,
  `R${pin} probe${pin} 0 ${PROBE_OHMS}`,
  `I${pin} 0 probe${pin} ac {drive${pin}}`,
]);

const WIRE = ['Vwire a b 0'];
const OPEN = ['Ra a 0 1e12', 'Rb b 0 1e12'];

/**
 * `fillings` has every unknown as it stands, and the one at `index` is not used. Another that is
 * still a wire is left open if it serves other specs, as a multiplexer's other channels do.
 */
export async function surroundingsOf(
  project: Project,
  fillings: readonly Filling[],
  index: number,
  instance: string,
  onAnalysis: () => void,
): Promise<Surroundings> {
  const filled = (k: number, cards: readonly string[], variables = {}): Filling => {
    const { name } = fillings[k];
    return {
      name,
      variables,
      text: [`.subckt ${name} a b`, ...cards, `.ends ${name}\n`].join('\n'),
    };
  };
  const open = (some: readonly Filling[]): Circuit & Project => {
    const draft = openDraft(project, some);
    return { ...draft, point: Float64Array.from(draft.variables, ({ start }) => start) };
  };
  const sizesIn = async (circuit: Circuit & Project): Promise<(number[] | undefined)[]> => {
    onAnalysis();
    const sizes = [];
    for (const requirement of circuit.requirements)
      sizes.push(await inputSizes(requirement, circuit));
    return sizes;
  };

  const withWire = fillings.with(index, filled(index, WIRE));
  const wired = open(withWire);
  const sizes = await sizesIn(wired);
  // For each unknown, the specs on what goes through it.
  const served: Requirement[][] = [];
  for (const k of fillings.length > 1 ? fillings.keys() : []) {
    const cut = await sizesIn(open(withWire.with(k, filled(k, OPEN))));
    served.push(
      wired.requirements.filter((_, r) => cut[r]?.some((size, i) => size < 1e-4 * sizes[r]![i])),
    );
  }
  const bands = wired.requirements.flatMap((requirement, r) =>
    sizes[r] ? bandsOf(requirement, sizes[r]) : [],
  );
  const mask = (served.length > 0 ? shareOf(bands, served[index]) : bands).map(
    ({ kind, from, to, level, location }): MaskBand => ({ kind, from, to, level, location }),
  );

  const isBeside = (k: number): boolean =>
    Object.keys(fillings[k].variables ?? {}).length === 0 &&
    served[k].length > 0 &&
    !served[k].some((one) => served[index].includes(one));
  const drives = { [`${instance}.drivea`]: {}, [`${instance}.driveb`]: {} };
  const probed = open(
    fillings.map((one, k) =>
      k === index ? filled(k, PROBE, drives) : isBeside(k) ? filled(k, OPEN) : one,
    ),
  );

  async function terminations(at: readonly number[]): Promise<Termination[]> {
    const frequencies = Float64Array.from(at);
    const pins = ['a', 'b'].map((pin) => `${instance.toLowerCase()}.probe${pin}`);
    const probes = pins.map((pin) => ({
      quantity: { kind: 'V', nodes: [pin, '0'] } as const,
      frequencies,
    }));
    const found: Termination[] = [];
    for (const state of statesOf(probed)) {
      const { network, variables } = state.project;
      const by = ['a', 'b'].map((pin) =>
        variables.findIndex(({ key }) => key === `${instance.toLowerCase()}.drive${pin}`),
      );
      // A voltage's slope by a current is an impedance, whatever else drives the circuit.
      const { readings } = await network
        .sweep(probes, by)
        .analyze(pointIn(state, probed.point), { derivatives: true });
      at.forEach((frequency, k) => {
        const [source, load] = readings.map(({ gradient }, pin) =>
          withoutProbe(gradient!.re[2 * k + pin], gradient!.im[2 * k + pin]),
        );
        found.push({ frequency, source, load });
      });
    }
    onAnalysis();
    return found;
  }

  return { mask, bands: otherBands(wired, mask), terminations };
}

/** The impedance that gives this one when it is across the probe's resistor. */
function withoutProbe(re: number, im: number): Termination['load'] {
  const scale = PROBE_OHMS / ((PROBE_OHMS - re) ** 2 + im ** 2);
  return { re: scale * (re * (PROBE_OHMS - re) - im * im), im: scale * im * PROBE_OHMS };
}

/** Those of the goal; and if no spec makes a pass band either, the narrowest of the specs, such as that of a gain. */
function otherBands(
  { goals = [], requirements }: Project,
  mask: readonly MaskBand[],
): Surroundings['bands'] {
  const bandsFor = (some: readonly Requirement[]): { from: number; to: number }[] =>
    some.flatMap((one) => {
      const [from, to] = coverageOf(one);
      if (Number.isNaN(from)) return [];
      return one.band || !one.samples || one.samples.length > 20 || one.samples.some(Number.isNaN)
        ? [{ from, to }]
        : Array.from(one.samples, (f) => ({ from: f, to: f }));
    });
  const isStopped = (band: { from: number; to: number }): boolean =>
    mask.some(({ kind, from, to }) => kind === 'stop' && from <= band.from && to >= band.to);
  const passes = mask.filter(({ kind }) => kind === 'pass');
  // A goal away from every pass band may as well ask for rejection, so it is left to the optimizer.
  if (passes.length > 0) return [];
  const wanted = [
    ...goals,
    ...requirements.filter(({ limits }) => limits.some(({ goal }) => goal)),
  ];
  const bands = bandsFor(wanted.length > 0 ? wanted : requirements).filter(
    (band) => !isStopped(band),
  );
  const contains = (a: (typeof bands)[number], b: (typeof bands)[number]): boolean =>
    a.from <= b.from && a.to >= b.to;
  return wanted.length > 0
    ? bands
    : bands.filter(
        (band, k) =>
          !bands.some((other, i) => contains(band, other) && (i < k || !contains(other, band))),
      );
}

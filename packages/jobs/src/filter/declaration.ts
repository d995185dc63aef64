import { writeDesign } from '@equiripple/formats';
import { defineJob, type JobContext } from '@equiripple/project';
import { SYNTHESIS_OPTIONS } from '../synthesize/declaration.js';
import {
  frequencyKeys,
  parseBand,
  PART_OPTIONS,
  stockKeys,
  synthesizeTyped,
  type PartOptions,
  type TypedBand,
} from '../synthesize/typed-design.js';

export interface FilterOptions extends PartOptions {
  /** `decibels` is the least return loss. */
  readonly pass: readonly TypedBand[];
  /** `decibels` is the least insertion loss. */
  readonly stop: readonly TypedBand[];
  readonly form?: string;
  readonly order?: number;
}

const RETURN_LOSS = 20;

/** In a band narrower than this share of its center, a ladder's values lie hundreds of times apart. */
const NARROW = 0.1;

function defaultForm({ pass }: FilterOptions): string {
  const [from, to] = [
    Math.min(...pass.map((band) => band.from)),
    Math.max(...pass.map((band) => band.to)),
  ];
  return pass.length === 1 && to - from < NARROW * Math.sqrt(from * to)
    ? 'coupled-resonators'
    : 'all-pole';
}

export const filterJob = defineJob({
  name: 'filter',
  description: 'find the filter of the lowest order for some pass and stop bands',
  input: null,
  options: {
    pass: {
      type: 'text',
      placeholder: 'from:to[@dB]',
      description: `a pass band, with its least return loss (default: ${RETURN_LOSS} dB); twice for a band-stop filter`,
      required: true,
      repeatable: true,
      parse: (text) => parseBand(text, 'optional'),
    },
    stop: {
      type: 'text',
      placeholder: 'from:to@dB',
      description: 'a stop band, with its least loss; give it again for another',
      required: true,
      repeatable: true,
      parse: (text) => parseBand(text, 'required'),
    },
    form: {
      type: 'text',
      placeholder: 'name',
      description:
        'all-pole (default), elliptic, coupled-resonators (default for a band under 10%), stubs, stepped-impedance, coupled-lines or cavity',
    },
    order: {
      type: 'integer',
      min: 1,
      description: 'the order, in place of the lowest that will do',
    },
    ...PART_OPTIONS,
    ...SYNTHESIS_OPTIONS,
  },
  writeDesign(_, options: FilterOptions) {
    const { pass, stop, form = defaultForm(options), order, z0 = 50 } = options;
    const circuit = [
      'A filter',
      `VP1 in 0 dc 0 ac 1 portnum 1 z0 ${z0}`,
      'XF in out unknown',
      `VP2 out 0 dc 0 ac 0 portnum 2 z0 ${z0}`,
      '.end\n',
    ];
    const spec =
      (response: string) =>
      (band: TypedBand): object => ({
        response,
        ...frequencyKeys(band),
        min: String(band.decibels ?? RETURN_LOSS),
      });
    const text = writeDesign({
      title: 'Filter',
      circuit: circuit.join('\n'),
      synthesize: {
        XF: { form, ...(order && { order: String(order) }), ...stockKeys(options, pass) },
      },
      specs: [...pass.map(spec('rl(S11)')), ...stop.map(spec('il(S21)'))],
    });
    return { file: 'filter.yaml', text };
  },
  run: (project, options: FilterOptions & JobContext) => synthesizeTyped(project, options),
});

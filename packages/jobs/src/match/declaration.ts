import { InputError } from '@equiripple/core';
import { formatNumber } from '@equiripple/expressions';
import { writeDesign } from '@equiripple/formats';
import {
  defineJob,
  fileStem,
  loadNetwork,
  type JobContext,
  type JobInput,
} from '@equiripple/project';
import { SYNTHESIS_OPTIONS } from '../synthesize/declaration.js';
import { quotedPath } from '../synthesize/subcircuit.js';
import {
  frequencyKeys,
  parseBand,
  PART_OPTIONS,
  stockKeys,
  synthesizeTyped,
  type PartOptions,
  type TypedBand,
} from '../synthesize/typed-design.js';

export interface MatchOptions extends PartOptions {
  readonly bands: readonly TypedBand[];
  /** The most that the network may have. */
  readonly parts?: number;
}

export const matchJob = defineJob({
  name: 'match',
  description: 'find the network that delivers the most power into a measured load',
  input: { name: 'load', description: 'a one-port Touchstone file' },
  options: {
    bands: {
      type: 'text',
      flag: 'band',
      placeholder: 'from:to',
      description: 'a band, such as 7MHz:7.3MHz; give it again for another',
      required: true,
      repeatable: true,
      parse: (text) => parseBand(text, 'none'),
    },
    parts: { type: 'integer', min: 1, description: 'the most parts (default: 4)' },
    ...PART_OPTIONS,
    ...SYNTHESIS_OPTIONS,
  },
  writeDesign(input, options: MatchOptions) {
    const { file = '' } = input;
    const { bands, parts, z0 = 50 } = options;
    checkLoad(input, bands);
    const circuit = [
      'A load behind a matching network',
      `VP1 in 0 dc 0 ac 1 portnum 1 z0 ${z0}`,
      'XM in load unknown',
      `XA load touchstone file=${quotedPath(file)}`,
      '.end\n',
    ];
    const text = writeDesign({
      title: `Matching ${fileStem(file)}`,
      circuit: circuit.join('\n'),
      synthesize: {
        XM: { form: 'match', ...(parts && { parts: String(parts) }), ...stockKeys(options, bands) },
      },
      maximize: bands.map((band) => ({ response: 'Gt(XA)', ...frequencyKeys(band) })),
    });
    return { file: `${fileStem(file)}-match.yaml`, text };
  },
  run: (project, options: MatchOptions & JobContext) => synthesizeTyped(project, options),
});

function checkLoad({ framework, file = '' }: JobInput, bands: readonly TypedBand[]): void {
  const { ports, frequencies } = loadNetwork(framework, file).data;
  if (ports !== 1) {
    throw new InputError(
      `A load has one port, and this has ${ports}. Save its S11 alone, or put it in a netlist behind "XM a b unknown" and run "synthesize".`,
      { file },
    );
  }
  const [low, high] = [frequencies[0], frequencies[frequencies.length - 1]];
  const outside = bands.find(({ from, to }) => from < low * (1 - 1e-12) || to > high * (1 + 1e-12));
  if (!outside) return;
  const span = (...ends: number[]): string =>
    [...new Set(ends)].map((f) => formatNumber(f, 'Hz', 9)).join(' to ');
  throw new InputError(
    `The data run from ${span(low, high)}, and do not cover the band ${span(outside.from, outside.to)}.`,
    { file },
  );
}

import { baseName, fileSetOf, type Sources } from './sources.js';

export interface Example {
  readonly title: string;
  readonly about: string;
  /** What to try with it. */
  readonly jobs: string;
  readonly sources: Sources;
}

const texts = import.meta.glob<string>(
  [
    '../../../examples/{optimize,microstrip-filter,low-noise-amplifier,fit,goal,states,parts}/*.{yaml,cir,s2p,lib}',
    '../../../tests/cases/transformer/two-section{.cir,-a.yaml}',
    '../../../tests/cases/{cavity-filter,amplifier}/*.{yaml,cir,s2p}',
    '../../../tests/cases/multiplexer/mux{5,16}.{yaml,cir}',
  ],
  { query: '?raw', import: 'default', eager: true },
);

/** The first file is the design. */
function from(folder: string, ...names: string[]): Sources {
  const paths = names.map((name) => `../../../${folder}/${name}`);
  const files = Object.fromEntries(paths.map((path) => [baseName(path), texts[path]]));
  return { files: fileSetOf(files), main: names[0] };
}

function appending(lines: string, { files, main }: Sources): Sources {
  const text = `${new TextDecoder().decode(files[main])}${lines}\n`;
  return { main, files: fileSetOf({ ...files, [main]: text }) };
}

/** The multiplexers ask for no isolation, so a search for more margin would give it away. */
const UNTIL_MET = '# End as soon as every limit holds.\noptimizer: { stopAt: 0 }';

/** What a new project starts with. */
export const STARTER: Sources = {
  main: 'design.yaml',
  files: fileSetOf({
    'design.yaml': `netlist: circuit.cir
variables:
  L1: { min: 1n, max: 100n }
  C1: { min: 0.1p, max: 10p }
specs:
  - { response: db(S11), from: 950MHz, to: 1050MHz, max: -20 }
`,
    'circuit.cir': `An L section, from 50 to 100 ohms
P1 in 0 port=1 z0=50
L1 in out 5n
C1 out 0 1p
P2 out 0 port=2 z0=100
`,
  }),
};

export const GALLERY: Readonly<Record<string, readonly Example[]>> = {
  'Filters and matching': [
    {
      title: 'LC low-pass filter',
      about: 'Five parts, with lossy inductors. The place to begin.',
      jobs: 'Optimize',
      sources: from('examples/optimize', 'lowpass.yaml', 'lowpass.cir'),
    },
    {
      title: 'Two-section transformer',
      about: '10:1 over a 100% band. The published optimum is |S11| = 0.42857.',
      jobs: 'Optimize',
      sources: from('tests/cases/transformer', 'two-section-a.yaml', 'two-section.cir'),
    },
    {
      title: 'Microstrip filter',
      about: 'Stepped impedances for 2 GHz, within the limits of etching.',
      jobs: 'Optimize',
      sources: from('examples/microstrip-filter', 'filter.yaml', 'filter.cir'),
    },
  ],
  'Goals, states and parts': [
    {
      title: 'Most rejection',
      about: 'A goal under a hard limit on return loss, and what that limit costs.',
      jobs: 'Optimize · Tradeoff',
      sources: from('examples/goal', 'lowpass.yaml', 'lowpass.cir'),
    },
    {
      title: 'Tuned preselector',
      about: 'One circuit in several states, with a tuning value for each.',
      jobs: 'Optimize',
      sources: from('examples/states', 'preselector.yaml', 'preselector.cir'),
    },
    {
      title: 'Filter from a catalogue',
      about: 'Inductors that are chosen from a library. The parts are synthetic.',
      jobs: 'Optimize',
      sources: from('examples/parts', 'lowpass.yaml', 'lowpass.cir', 'inductors.lib'),
    },
  ],
  'Cavities and manifolds': [
    {
      title: 'Cavity filter',
      about: 'Sixth order, dual mode, at 4 GHz, from Zhang (1987). The optimum is −0.05154.',
      jobs: 'Optimize',
      sources: from('tests/cases/cavity-filter', 'filter.yaml', 'filter.cir'),
    },
    {
      title: '5-channel multiplexer',
      about: '75 variables, for 20 dB of return loss over the band. The junctions are stand-ins.',
      jobs: 'Optimize',
      sources: appending(UNTIL_MET, from('tests/cases/multiplexer', 'mux5.yaml', 'mux5.cir')),
    },
    {
      title: '16-channel multiplexer',
      about: '240 variables on one manifold, from an untuned start. The junctions are stand-ins.',
      jobs: 'Optimize',
      sources: appending(UNTIL_MET, from('tests/cases/multiplexer', 'mux16.yaml', 'mux16.cir')),
    },
  ],
  'Amplifiers and models': [
    {
      title: 'Low-noise amplifier',
      about: 'Gain, match, noise and stability at 2.4 GHz. The transistor is synthetic.',
      jobs: 'Optimize',
      sources: from(
        'examples/low-noise-amplifier',
        'amplifier.yaml',
        'amplifier.cir',
        'synthetic-hemt.s2p',
      ),
    },
    {
      title: 'Wideband amplifier',
      about: 'Flat gain from 6 to 18 GHz with 5% lines. The device and limits are stand-ins.',
      jobs: 'Worst case · Yield',
      sources: appending(
        'optimizer: { worstCase: true }',
        from('tests/cases/amplifier', 'amplifier.yaml', 'amplifier.cir', 'transistor.s2p'),
      ),
    },
    {
      title: 'Varactor model',
      about:
        'One model at two bias voltages. The data are synthetic, with noise and one bad point.',
      jobs: 'Fit',
      sources: from(
        'examples/fit',
        'varactor.yaml',
        'varactor.cir',
        'varactor-1V.s2p',
        'varactor-8V.s2p',
      ),
    },
  ],
};

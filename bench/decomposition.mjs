// Our version of Table 6.6 of Zhang 1987: time and memory with and without decomposition.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot, inScratch, timeEquiripple } from './timing.mjs';

const FILTERS = 60;

export async function measure() {
  return inScratch((folder) => {
    const multiplexer = (name) => fromRoot(`tests/cases/multiplexer/${name}-sampled.yaml`);
    const compare = (work, design, stopAt) => {
      const [without, decomposed] = [[], ['--decompose']].map((option) => {
        const args = ['optimize', design, '--stop-at', `${stopAt}`, '--json', ...option];
        const { output, ...cost } = timeEquiripple(args, { folder, runs: 1, statuses: [0, 3] });
        return { ...JSON.parse(output), ...cost };
      });
      return {
        work,
        peer: `without decomposition: ${describe(without)}`,
        target: `an objective of ${stopAt}`,
        measured: describe(decomposed),
        met: decomposed.objective <= stopAt,
      };
    };
    // The thesis stops at 18% and at 2.4% of its first objective, and then at the optimum.
    return [
      compare('mux5-sampled, to its limits', multiplexer('mux5'), 0),
      compare('mux16-sampled, to a good start', multiplexer('mux16'), 16),
      compare('mux16-sampled, to near the optimum', multiplexer('mux16'), 2.1),
      compare('mux16-sampled, to its limits', multiplexer('mux16'), 0),
      compare(`A synthetic bank of ${FILTERS} separate filters, to its limits`, bank(folder), 0),
    ];
  });
}

const describe = ({ seconds, megabytes, analyses }) =>
  `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB, ${analyses} analyses`;

/** Detuned six-cavity filters, each with ports of its own: 14 variables and 19 errors apiece. */
function bank(folder) {
  const lines = [];
  const specs = [];
  for (let k = 0; k < FILTERS; k++) {
    const [port, center] = [2 * k + 1, 11e9 + 40e6 * k];
    const detuning = [1, 2, 3, 4, 5, 6].map((i) => `m${i}_${i}=${0.1 * Math.sin(7 * k + i * i)}`);
    lines.push(
      `P${port} in${k} 0 port=${port} z0=1`,
      `P${port + 1} out${k} 0 port=${port + 1} z0=1`,
      `XF${k} in${k} out${k} cavity_filter order=6 f0=${center} bw=39meg q=12000 n1=1 n2=1`,
      `+ m1_2=0.8 m2_3=0.6 m3_4=0.55 m3_6=-0.1 m4_5=0.65 m5_6=0.8 ${detuning.join(' ')}`,
    );
    const band = { from: center - 18e6, to: center + 18e6, points: 19 };
    specs.push({ response: `mag(S(${port},${port}))`, ...band, max: 0.05 });
  }
  const circuit = ['Filter bank', ...lines, '.end'].join('\n');
  const design = { circuit, variables: { 'XF*.m*': {}, 'XF*.n*': { min: 0 } }, specs };
  writeFileSync(join(folder, 'bank.json'), JSON.stringify(design));
  return 'bank.json';
}

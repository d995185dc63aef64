// Monte Carlo analysis of a few parts in a large circuit: by updates, and by full analyses.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot, inScratch, timeEquiripple } from './timing.mjs';

const SAMPLES = 10_000;
/** Full analyses are timed on this many samples more than one run of `FEW`, and scaled up. */
const [FEW, PART] = [10, 400];
const PARTS = ['R0_0', 'L3_4', 'C10_10', 'R29_28', 'L20_25'];

export async function measure() {
  return inScratch((folder) => {
    const time = (engine, samples) => {
      const design = {
        netlist: fromRoot('tests/cases/speed/mesh-30.cir'),
        variables: Object.fromEntries(PARTS.map((name) => [name, { tolerance: '10%' }])),
        specs: [{ response: 'db(V(out))', from: 1e6, to: 21e6, points: 21, min: -16.22 }],
        optimizer: { engine },
      };
      writeFileSync(join(folder, 'design.json'), JSON.stringify(design));
      const args = ['yield', 'design.json', '--samples', `${samples}`, '--threads', '1', '--json'];
      const { output, ...cost } = timeEquiripple(args, { folder, runs: 2, statuses: [0, 3] });
      return { ...cost, yield: JSON.parse(output).yield };
    };
    const [few, part] = [time('nodal', FEW), time('nodal', FEW + PART)];
    const full = few.seconds + ((SAMPLES - FEW) * (part.seconds - few.seconds)) / PART;
    const updated = time('auto', SAMPLES);
    const agreed = time('auto', FEW + PART).yield;
    return [
      {
        work: 'mesh-30.cir: the yield of 10,000 samples of 5 parts at 21 frequencies, whole process',
        peer: `full analyses, ${full.toFixed(1)} s (from ${PART} samples)`,
        target: 'at least 50 times faster',
        measured: `${updated.seconds.toFixed(2)} s, ${(full / updated.seconds).toFixed(0)} times faster`,
        met: full >= 50 * updated.seconds,
      },
      {
        work: `The yield of the first ${FEW + PART} samples`,
        peer: `full analyses, ${part.yield.toFixed(4)}`,
        target: 'the same, and neither 0 nor 1',
        measured: agreed.toFixed(4),
        met: agreed === part.yield && agreed > 0 && agreed < 1,
      },
    ];
  });
}

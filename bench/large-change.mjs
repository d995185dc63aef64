// Monte Carlo samples of a few parts in a large circuit: by updates, and by full analyses.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { fromRoot, timeCall } from './timing.mjs';

const SAMPLES = 10_000;
/** Full analyses are timed on this many of the samples, and scaled up. */
const PART = 200;
const PARTS = ['R0_0', 'L3_4', 'C10_10', 'R29_28', 'L20_25'];
const FREQUENCIES = Float64Array.from({ length: 21 }, (_, k) => 1e6 + 5e6 * k);

export async function measure() {
  const [core, preset] = await Promise.all(
    ['core', 'preset'].map(
      (name) => import(pathToFileURL(fromRoot(`packages/${name}/dist/index.js`)).href),
    ),
  );
  const circuit = readFileSync(fromRoot('tests/cases/speed/mesh-30.cir'), 'utf8');
  const variables = Object.fromEntries(PARTS.map((name) => [name, {}]));

  /** A function that analyses the same seeded samples each time, and gives the first few answers. */
  const sampler = async (engine) => {
    const files = preset.memoryFiles({
      'mesh.json': JSON.stringify({ circuit, variables, optimizer: { engine } }),
    });
    const project = await preset.openProject(preset.createEquiripple({ files }), 'mesh.json');
    const probes = [{ quantity: { kind: 'V', nodes: ['out', '0'] }, frequencies: FREQUENCIES }];
    const nominal = Float64Array.from(project.variables, ({ start }) => start);
    return (count) => {
      const [random, sweep, kept] = [core.seededRandom(1), project.network.sweep(probes), []];
      for (let k = 0; k < count; k++) {
        const { readings } = sweep.analyze(nominal.map((value) => value * (0.9 + 0.2 * random())));
        if (k < PART) kept.push(readings[0]);
      }
      return kept;
    };
  };
  const [inFull, byUpdates] = [await sampler('nodal'), await sampler('auto')];
  const [expected, actual] = [inFull(PART), byUpdates(PART)];
  const full = ((await timeCall(() => inFull(PART))) * SAMPLES) / PART;
  const updated = await timeCall(() => byUpdates(SAMPLES));
  const errors = expected.flatMap(({ re, im }, k) =>
    Array.from(
      FREQUENCIES.keys(),
      (f) =>
        Math.hypot(actual[k].re[f] - re[f], actual[k].im[f] - im[f]) / Math.hypot(re[f], im[f]),
    ),
  );
  const error = Math.max(...errors);
  return [
    {
      work: 'mesh-30.cir: 10,000 samples of 5 parts at 21 frequencies, in process, with the preparation',
      peer: `our full analysis, ${full.toFixed(1)} s (timed on ${PART} samples)`,
      target: 'at least 50 times faster',
      measured: `${(full / updated).toFixed(0)} times (${updated.toFixed(2)} s)`,
      met: full >= 50 * updated,
    },
    {
      work: `The largest relative difference over ${PART} of those samples`,
      peer: 'our full analysis',
      target: 'at most 1e-9',
      measured: error.toExponential(1),
      met: error <= 1e-9,
    },
  ];
}

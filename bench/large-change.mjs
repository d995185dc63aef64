// The yield of a large circuit in which few parts vary: by updates, and by full analyses.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot, importBuilt, inScratch, timeEquiripple } from './timing.mjs';

const SAMPLES = 10_000;
/** The two engines' voltages are compared on this many samples. */
const COMPARED = 200;
const PARTS = ['R0_0', 'L3_4', 'C10_10', 'R29_28', 'L20_25'];
const FREQUENCIES = Array.from({ length: 21 }, (_, k) => 1e6 + 5e6 * k);
const RESPONSE = 'db(V(out))';
const MESH = fromRoot('tests/cases/speed/mesh-30.cir');
const DESIGN = {
  circuit: readFileSync(MESH, 'utf8'),
  variables: Object.fromEntries(PARTS.map((name) => [name, { tolerance: '10%' }])),
};

export async function measure() {
  return [await inScratch(timeYield), await compareVoltages()];
}

function timeYield(folder) {
  const run = (runs, ...args) => {
    const { seconds, output } = timeEquiripple([...args, '--json'], { folder, runs });
    return { ...JSON.parse(output), seconds };
  };
  // A limit at the nominal circuit's worst, which about half the samples meet.
  const { responses } = run(1, 'analyze', MESH, '--response', RESPONSE, '--at', FREQUENCIES.join());
  const specs = [{ response: RESPONSE, at: FREQUENCIES, min: Math.min(...responses[RESPONSE]) }];
  writeFileSync(join(folder, 'mesh.json'), JSON.stringify({ ...DESIGN, specs }));

  const job = ['yield', 'mesh.json', '--samples', `${SAMPLES}`, '--threads', '1'];
  const [updated, full] = [run(3, ...job), run(1, ...job, '--engine', 'nodal')];
  if (updated.yield !== full.yield)
    throw new Error(`The yields differ: ${updated.yield} and ${full.yield}.`);
  const ratio = full.seconds / updated.seconds;
  return {
    work: 'The yield of mesh-30.cir: 10,000 samples of 5 parts at 21 frequencies, on one thread',
    peer: 'the same with `--engine nodal`',
    target: 'at least 50 times faster',
    measured: `${ratio.toFixed(0)} times (${updated.seconds.toFixed(2)} s against ${full.seconds.toFixed(1)} s)`,
    met: ratio >= 50,
  };
}

async function compareVoltages() {
  const [core, preset] = await importBuilt('core', 'preset');
  const files = preset.memoryFiles({ 'mesh.json': JSON.stringify(DESIGN) });
  const frequencies = Float64Array.from(FREQUENCIES);
  const probes = [{ quantity: { kind: 'V', nodes: ['out', '0'] }, frequencies }];
  const [expected, actual] = ['nodal', 'large-change'].map((engine) => {
    const project = preset.openProject(preset.createEquiripple({ files }), 'mesh.json', { engine });
    const [random, sweep] = [core.seededRandom(1), project.network.sweep(probes)];
    const sample = () =>
      Float64Array.from(project.variables, ({ start }) => start * (0.9 + 0.2 * random()));
    return Array.from({ length: COMPARED }, () => sweep.analyze(sample()).readings[0]);
  });
  const errors = expected.flatMap(({ re, im }, k) =>
    FREQUENCIES.map(
      (_, f) =>
        Math.hypot(actual[k].re[f] - re[f], actual[k].im[f] - im[f]) / Math.hypot(re[f], im[f]),
    ),
  );
  const error = Math.max(...errors);
  return {
    work: `The largest relative difference in V(out) over ${COMPARED} samples`,
    peer: 'our full analysis',
    target: 'at most 1e-9',
    measured: error.toExponential(1),
    met: error <= 1e-9,
  };
}

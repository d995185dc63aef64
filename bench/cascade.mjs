// The cascade engine beside the nodal one on the multiplexers, and its growth with the channels.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { fromRoot, timeCall } from './timing.mjs';

const POINTS = 200;
const ROUNDS = 60;
const WORK = [
  { name: 'S11', slope: false, derivatives: false },
  { name: 'S11 and its gradient', slope: false, derivatives: true },
  { name: 'The slope of S11 and its gradient', slope: true, derivatives: true },
];

export async function measure() {
  const [analysis, preset] = await Promise.all(
    ['analysis', 'preset'].map(
      (name) => import(pathToFileURL(fromRoot(`packages/${name}/dist/index.js`)).href),
    ),
  );
  const files = { resolve: (path) => path, read: (path) => readFileSync(path) };
  const frequencies = Float64Array.from({ length: POINTS }, (_, k) => 11.9e9 + 1e6 * k);

  /** A function that analyses a multiplexer once, with its couplings, ratios and spacings as variables. */
  function analysisOf(engine, channels, { slope, derivatives }, row = 1) {
    const file = fromRoot(`tests/cases/multiplexer/mux${channels}.cir`);
    const { circuit } = preset.openProject(preset.createEquiripple({ files }), file).netlist;
    const varied = [...circuit.parameters].filter(
      ([key, { written }]) => written && /\.(m\d|n\d|len)/.test(key),
    );
    const point = Float64Array.from(varied, ([, { formula }]) => formula.re);
    const network = engine.prepare(
      circuit,
      varied.map(([key]) => key),
    );
    const sweep = network.sweep([{ quantity: { kind: 'S', row, column: 1 }, slope, frequencies }]);
    return () => sweep.analyze(point, { derivatives });
  }

  const rows = [];
  for (const channels of [5, 16, 32]) {
    for (const work of WORK) {
      const engines = [analysis.cascadeEngine, analysis.nodalEngine];
      rows.push({
        work: `${work.name}, ${channels} channels`,
        peer: 'the nodal engine, in process',
        ...(await ratioOf(
          engines.map((engine) => analysisOf(engine, channels, work)),
          1,
        )),
      });
    }
  }
  // Channel 1 is the furthest from the common port. Linear growth is 2 and quadratic 4.
  const sizes = [32, 16].map((channels) =>
    analysisOf(analysis.cascadeEngine, channels, WORK[1], 2),
  );
  rows.push({
    work: 'S21 and its gradient, 32 channels and 480 variables',
    peer: '16 channels and 240 variables',
    ...(await ratioOf(sizes, 2.5)),
  });
  return rows;
}

/** Takes turns, so that both see the same machine. */
async function ratioOf(pair, limit) {
  const best = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++)
    for (const [k, work] of pair.entries()) best[k] = Math.min(best[k], await timeCall(work, 1));
  const [own, peer] = best.map((seconds) => ((1e6 * seconds) / POINTS).toFixed(2));
  return {
    target: `at most ${limit.toFixed(1)} times`,
    measured: `${(best[0] / best[1]).toFixed(2)} times (${own} µs a frequency against ${peer} µs)`,
    met: best[0] <= limit * best[1],
  };
}

// Manifold multiplexers from their untuned starts until every limit holds, with default settings.
import { spawnSync } from 'node:child_process';
import { fromRoot, inScratch, timeEquiripple, timeProcess } from './timing.mjs';

/** Debian's own Python, which is the one that sees its python3-scipy. */
const PYTHON = '/usr/bin/python3';

export async function measure() {
  return inScratch((folder) => [
    besideSlsqp(folder),
    ...['mux5', 'mux12', 'mux16', 'mux24', 'mux32'].flatMap((name) => overBand(folder, name)),
  ]);
}

function optimize(folder, name, runs) {
  const design = fromRoot(`tests/cases/multiplexer/${name}.yaml`);
  const args = ['optimize', design, '--stop-at', '0', '--max-analyses', '500', '--json'];
  const { output, ...cost } = timeEquiripple(args, { folder, runs, statuses: [0, 3] });
  return { ...JSON.parse(output), ...cost };
}

function besideSlsqp(folder) {
  const row = { work: 'mux12-sampled.yaml', peer: "SciPy's SLSQP", target: '4 times faster' };
  if (spawnSync(PYTHON, ['-c', 'import scipy']).status !== 0) {
    return { ...row, measured: 'python3-scipy is not installed' };
  }
  const ours = optimize(folder, 'mux12-sampled', 3);
  // The peer gets the better of one thread and all of them.
  const command = [PYTHON, fromRoot('bench/peers/slsqp_multiplexer.py'), '12'];
  const [peer] = [['OPENBLAS_NUM_THREADS=1'], []]
    .map((settings) => timeProcess('env', [...settings, ...command], { folder, runs: 2 }))
    .sort((a, b) => a.seconds - b.seconds);
  const { analyses } = JSON.parse(peer.output);
  const ratio = peer.seconds / ours.seconds;
  return {
    ...row,
    measured: `${ratio.toFixed(1)} times: ${ours.seconds.toFixed(2)} s and ${ours.analyses} analyses against ${peer.seconds.toFixed(2)} s and ${analyses}`,
    met: ours.specsMet && ratio >= 4,
  };
}

function overBand(folder, name) {
  const { specsMet, analyses, seconds, megabytes } = optimize(folder, name, 1);
  const [target, within] = {
    mux16: ['60 analyses, 500 MB', analyses <= 60 && megabytes <= 500],
    mux32: ['5 minutes', seconds <= 300],
  }[name] ?? ['60 analyses', analyses <= 60];
  return {
    work: `${name}.yaml, over its whole band`,
    peer: '',
    target,
    measured: `${specsMet ? 'met' : 'not met'} in ${analyses} analyses, ${seconds.toFixed(1)} s, ${Math.round(megabytes)} MB`,
    met: specsMet && within,
  };
}

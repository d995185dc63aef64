// The AutoCkt op-amp, sized in whole transistors for 50 targets, beside SciPy. It counts ngspice runs
// until every limit holds. TARGETS=10 takes only the first ten, BUDGET=200 allows so many runs for
// each, and PEERS=0 leaves out the searches of SciPy.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND, fromRoot, inScratch, isInstalled } from './timing.mjs';

const MODEL = fromRoot('../shared/public/models/ptm_45nm_bulk.txt');
const BUDGET = Number(process.env.BUDGET ?? 500);
const PEERS = { cobyqa: 'COBYQA', evolution: 'Differential evolution' };

const read = (name) => readFileSync(fromRoot(`tests/cases/opamp/${name}`), 'utf8');

export async function measure() {
  const targets = JSON.parse(read('expected.json')).targets.slice(0, process.env.TARGETS);
  const row = {
    work: `The AutoCkt op-amp, ${targets.length} targets`,
    target: '96% met, in a median of 30 runs',
  };
  if (
    !existsSync(MODEL) ||
    !isInstalled('ngspice') ||
    spawnSync('python3', ['-c', 'import scipy']).status
  )
    return [{ ...row, peer: 'It needs ngspice, SciPy and the 45 nm model', measured: 'not run' }];

  const netlist = read('opamp.cir').replace(/^\.include .*/m, `.include "${MODEL}"`);
  const python = (job) =>
    JSON.parse(
      execFileSync('python3', [fromRoot('bench/peers/scipy_opamp.py')], {
        input: JSON.stringify({ netlist, targets, budget: BUDGET, ...job }),
      }),
    );
  const results = await inScratch((folder) => targets.map((one) => size(folder, netlist, one)));
  const met = python({ method: 'judge', designs: results.map(({ variables }) => variables) });
  const ours = summaryOf(results.map(({ analyses }, k) => (met[k] ? analyses : null)));
  if (process.env.FIGURES)
    console.log(results.map(({ analyses }, k) => `${analyses}${met[k] ? '' : '!'}`).join(' '));
  const peers = process.env.PEERS === '0' ? [] : Object.entries(PEERS);
  return [
    {
      ...row,
      peer: 'Judged by .meas in ngspice',
      measured: ours.text,
      met: ours.met >= 0.96 * targets.length && ours.median <= 30,
    },
    ...peers.map(([method, name]) => ({
      ...row,
      peer: `${name} (SciPy)`,
      measured: `${ours.text}, against ${summaryOf(python({ method })).text}`,
    })),
  ];
}

function size(folder, netlist, { gain, ugf, current }) {
  const design = read('opamp.yaml')
    .replace('min: 302', `min: ${gain}`)
    .replace('min: 23.8MHz', `min: ${ugf}`)
    .replace('max: 1.53mA', `max: ${current}`);
  writeFileSync(join(folder, 'opamp.cir'), netlist);
  writeFileSync(join(folder, 'opamp.yaml'), design);
  const args = [
    'optimize',
    'opamp.yaml',
    '--json',
    '--stop-at',
    '0',
    '--max-analyses',
    `${BUDGET}`,
  ];
  return JSON.parse(spawnSync(process.execPath, [COMMAND, ...args], { cwd: folder }).stdout);
}

/** A target that was missed counts as more runs than any that was met. */
function summaryOf(runs) {
  const sorted = runs.map((count) => count ?? Infinity).sort((a, b) => a - b);
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  const met = sorted.filter(Number.isFinite).length;
  const typical = median < Infinity ? `a median of ${median} runs` : 'no median';
  return { met, median, text: `${met} met in ${typical}` };
}

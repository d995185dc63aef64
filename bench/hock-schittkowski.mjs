// `sqp` beside SciPy's SLSQP under nonlinear constraints. Both get the same functions and Jacobians,
// and each distinct point counts as one evaluation, to the end of the run.
import { spawn, spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';
import { hockSchittkowski as problems } from './problems/hock-schittkowski.mjs';
import { fromRoot, importBuilt } from './timing.mjs';

/** SLSQP's default, and tighter ones. It is compared at the first that solves the most problems. */
const TOLERANCES = [1e-6, 1e-7, 1e-8, 1e-9, 1e-10];

export async function measure() {
  const [{ minimax }] = await importBuilt('optimizers');
  const runs = [];
  for (const { errors, variables, constraints, jacobians } of problems) {
    const { point, analyses } = await minimax(errors, variables, { ...constraints, ...jacobians });
    runs.push({ point, evaluations: analyses });
  }
  const ours = totalsOf(runs);
  const work = `${problems.length} problems of Hock and Schittkowski`;
  const target = '95% solved, in no more evaluations';
  const mine = `${ours.solved} solved in ${ours.evaluations}`;
  const python = ['python3', '/usr/bin/python3'].find(
    (name) => spawnSync(name, ['-c', 'import scipy']).status === 0,
  );
  if (!python) return [{ work, peer: 'SciPy is not installed', target, measured: mine }];

  const peers = [];
  for (const ftol of TOLERANCES) peers.push({ ftol, ...totalsOf(await slsqp(python, ftol)) });
  const most = Math.max(...peers.map(({ solved }) => solved));
  const rival = peers.find(({ solved }) => solved === most);
  return peers.map((peer) => ({
    work,
    peer: `SLSQP, ftol ${peer.ftol.toExponential()} (SciPy ${peer.version})`,
    target,
    measured: `${mine}, against ${peer.solved} in ${peer.evaluations}`,
    met:
      peer === rival
        ? ours.solved >= 0.95 * problems.length && ours.evaluations <= peer.evaluations
        : undefined,
  }));
}

function totalsOf(runs) {
  if (process.env.FIGURES)
    console.log(
      runs
        .map(
          (run, k) =>
            `${problems[k].number}:${run.evaluations}${problems[k].isSolvedBy(run.point) ? '' : '!'}`,
        )
        .join(' '),
    );
  return {
    solved: runs.filter(({ point }, k) => problems[k].isSolvedBy(point)).length,
    evaluations: runs.reduce((sum, { evaluations }) => sum + evaluations, 0),
    version: runs[0].version,
  };
}

/** The peer asks for a problem, then for values at each of its points, and then gives its result. */
async function slsqp(python, ftol) {
  const peer = spawn(python, [fromRoot('bench/peers/slsqp_constrained.py')], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const reply = (message) => peer.stdin.write(`${JSON.stringify(message)}\n`);
  const runs = [];
  for await (const line of createInterface({ input: peer.stdout })) {
    const message = JSON.parse(line);
    if (message.point) runs.push(message);
    if (runs.length === problems.length) {
      reply(null);
      continue;
    }
    const { errors, variables, constraints, jacobians } = problems[runs.length];
    const functions = Object.entries({ errors, ...constraints, ...jacobians }).filter(([, f]) => f);
    if (message.x) reply(Object.fromEntries(functions.map(([name, f]) => [name, f(message.x)])));
    else reply({ variables, constraints: functions.map(([name]) => name), ftol });
  }
  return runs;
}

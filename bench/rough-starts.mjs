// The share of rough starts from which the limits are met, against the analyses spent.
import { spawn, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { FAMILIES, roughDesign } from './rough-starts/families.mjs';
import { fromRoot, importBuilt } from './timing.mjs';

const BUDGETS = [30, 100, 300, 1000, 3000];
const MOST = BUDGETS.at(-1);
const STARTS_IN_A_FAMILY = 6;
const CASES = fromRoot('tests/cases/rough-starts');

export async function measure() {
  const [preset, { seededRandom }] = await importBuilt('preset', 'core');
  const open = (files) =>
    preset.openProject(
      preset.createEquiripple({ files: preset.memoryFiles(files) }),
      Object.keys(files)[0],
    );
  const ours = (options) => async (project) => {
    const { result } = await preset.optimize(project, { stopAt: 0, maxAnalyses: MOST, ...options });
    return result.specsMet ? result.analyses : Infinity;
  };
  const worstOf = async (design) => {
    const project = open({ 'a.json': JSON.stringify({ ...design, variables: { x1: {} } }) });
    const { result } = await preset.optimize(project, { maxAnalyses: 1 });
    return result.specs.map(({ worst }) => worst);
  };

  const cases = readdirSync(CASES)
    .filter((name) => name.endsWith('.yaml'))
    .map((name) => [name, name.replace('.yaml', '.cir')])
    .map((names) =>
      open(Object.fromEntries(names.map((name) => [name, readFileSync(`${CASES}/${name}`)]))),
    );
  const random = seededRandom(1);
  const others = [];
  for (const family of Object.keys(FAMILIES))
    for (let k = 0; k < STARTS_IN_A_FAMILY; k++)
      others.push(open({ 'a.json': await roughDesign(family, k % 2 === 0, random, worstOf) }));

  const row = async (work, peer, projects, analysesFor, share) => {
    const counts = [];
    for (const project of projects) counts.push(await analysesFor(project));
    const within = (budget) => counts.filter((count) => count <= budget).length;
    const median = counts.toSorted((a, b) => a - b)[counts.length >> 1];
    return {
      work: `${projects.length} ${work}`,
      peer,
      target: share ? `${100 * share}% within ${MOST}` : '–',
      measured: `${BUDGETS.map(within).join(', ')} met within ${BUDGETS.join(', ')}; median ${median <= MOST ? median : `over ${MOST}`}`,
      met: share && within(MOST) >= share * counts.length,
    };
  };
  const python = ['python3', '/usr/bin/python3'].find(
    (one) => spawnSync(one, ['-c', 'import scipy']).status === 0,
  );
  const peers = python
    ? { slsqp: "SciPy's SLSQP with restarts", evolution: "SciPy's differential evolution" }
    : {};
  const rows = [
    await row('cases', '–', cases, ours(), 0.95),
    await row(
      'cases',
      'Without rough-start',
      cases,
      ours({ strategies: { 'rough-start': false } }),
    ),
  ];
  for (const [method, peer] of Object.entries(peers))
    rows.push(
      await row('cases', peer, cases, (project) =>
        byScipy(python, method, preset.designProblem(project)),
      ),
    );
  return [...rows, await row('designs of other families', '–', others, ours(), 0.95)];
}

/** The peer analyses with our engine, and need meet the limits only at the first samples of each band. */
async function byScipy(python, method, problem) {
  const { variables, sources } = problem;
  const peer = spawn(python, [fromRoot('bench/peers/scipy_rough_start.py'), method], {
    stdio: ['pipe', 'pipe', 'ignore'],
    env: { ...process.env, OPENBLAS_NUM_THREADS: '1' },
  });
  const send = (numbers) => peer.stdin.write(new Uint8Array(Float64Array.from(numbers).buffer));
  send([
    variables.length,
    sources.length,
    ...['start', 'min', 'max'].flatMap((key) => variables.map((one) => one[key])),
  ]);
  let analyses = 0;
  try {
    // A request is far shorter than a pipe's buffer, and so arrives whole.
    for await (const request of peer.stdout) {
      const [derivatives, ...point] = new Float64Array(Uint8Array.from(request).buffer);
      const found = await problem.evaluate(Float64Array.from(point), {
        derivatives: derivatives > 0,
      });
      if (++analyses > MOST) return Infinity;
      if (found.errors.every((error) => error <= 0)) return analyses;
      send(found.errors);
      if (derivatives)
        send(found.derivatives?.jacobian.data ?? new Float64Array(point.length * sources.length));
    }
    throw new Error(`SciPy's ${method} ended of itself.`);
  } finally {
    peer.kill();
  }
}

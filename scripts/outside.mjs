// Uses Equiripple as others will, in a temporary folder outside the checkout: from a git URL (which
// installs the last commit), from tarballs (of the last build), through plugins and as a library.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cleanEnvironment, pack, root } from './workspace.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'equiripple-outside-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

// `npm run` puts the checkout's own tools on the path, where they would hide a missing dependency.
const env = cleanEnvironment();
env.PATH = env.PATH.split(':')
  .filter((folder) => !folder.startsWith(root))
  .join(':');

function run(cwd, program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8' });
  assert.equal(status, 0, `${program} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}
const install = (cwd, ...args) => run(cwd, 'npm', 'install', '--prefer-offline', ...args);
const COMMAND = 'node_modules/.bin/equiripple';
const equiripple = (cwd, ...args) => run(cwd, COMMAND, ...args);
const answer = (cwd, ...args) => JSON.parse(equiripple(cwd, ...args, '--json'));

function step(title, action) {
  const start = performance.now();
  action();
  console.log(`ok  ${title} (${((performance.now() - start) / 1000).toFixed(0)} s)`);
}

function newProject(name) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }\n');
  return folder;
}

function optimizeExample(folder) {
  cpSync(join(root, 'examples/optimize'), folder, { recursive: true });
  equiripple(folder, 'optimize', 'lowpass.yaml');
  const written = (name) => readFileSync(join(folder, 'lowpass-result', name), 'utf8');
  assert.equal(JSON.parse(written('result.json')).specsMet, true);
  assert.match(written('report.html'), /<svg/);
}

const tarballs = pack(join(scratch, 'tarballs'));
const user = newProject('from tarballs');

/** Scaffolds a plugin, builds, tests, packs and installs it, and gives a design that uses it. */
function publishPlugin(kind, name) {
  const source = join(scratch, name);
  equiripple(user, 'new', kind, name, '--out', source);
  install(source, '--no-save', ...tarballs);
  assert.match(run(source, 'npm', 'test'), /\bpass [1-9]/);
  run(source, 'npm', 'pack', '--pack-destination', scratch);
  install(user, join(scratch, `equiripple-plugin-${name}-0.1.0.tgz`));
  const example = readFileSync(join(source, 'example.yaml'), 'utf8');
  rmSync(source, { recursive: true });
  writeFileSync(join(user, `${name}.yaml`), example.replace('[.]', `[equiripple-plugin-${name}]`));
  return `${name}.yaml`;
}

step('install the tarballs, and optimize an example', () => {
  const { devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const tools = ['typescript', '@types/node', 'rxjs'];
  install(user, ...tarballs, ...tools.map((name) => `${name}@${devDependencies[name]}`));
  optimizeExample(user);
});

step('publish an element, and optimize with its exact gradients', () => {
  const design = publishPlugin('element', 'varicap');
  const exact = answer(user, 'optimize', design, '--gradient', 'adjoint');
  assert.equal(exact.specsMet, true);

  // Threads are started only for long work. The probe shows that one was, and so loaded the plugin.
  const probe =
    "if (!require('node:worker_threads').isMainThread) require('node:fs').mkdirSync('threaded', { recursive: true });";
  writeFileSync(join(user, 'probe.cjs'), probe);
  const long = ['optimize', design, '--starts', '500', '--threads', '2', '--json'];
  const threaded = JSON.parse(run(user, 'node', '-r', './probe.cjs', COMMAND, ...long));
  assert.ok(existsSync(join(user, 'threaded')), 'No thread was started.');
  assert.ok(Math.abs(threaded.objective - exact.objective) < 1e-4);

  // The trap shunts a 50 Ω line with Z = rs + jX, so S21 = Z / (Z + 25) and dS21 = 25 j dX / (Z + 25)².
  const [omega, bias] = [2e9 * Math.PI, 1];
  const elastance = Math.sqrt(1 + bias / 0.7) / 5e-12;
  const [r, x] = [25.5, omega * 10e-9 - elastance / omega];
  const slope = (-25 * elastance) / (2 * omega * (0.7 + bias)) / (r * r + x * x) ** 2;
  const request = ['--at', '1GHz', '--response', 'S21', '--wrt', 'X1.bias'];
  const [[re, im]] = answer(user, 'analyze', design, ...request).sensitivities.S21['X1.bias'];
  assert.ok(Math.hypot(re - slope * 2 * r * x, im - slope * (r * r - x * x)) < 1e-13);
});

step('publish an optimizer, and optimize with it', () => {
  const design = publishPlugin('optimizer', 'boxed');
  const [own, builtIn] = ['boxed', 'sqp'].map((method) =>
    answer(user, 'optimize', design, '--method', method),
  );
  assert.ok(Math.abs(own.objective - builtIn.objective) < 1e-5);
});

step('install a job and a simulator, and run both', () => {
  const [example, plugin] = [join(root, 'examples/plugin'), 'equiripple-plugin-example'];
  install(user, '--install-links', example);
  assert.match(equiripple(user, '--help', '--plugin', plugin), /\n +scan .* step one variable/);

  cpSync(join(example, 'patch.yaml'), join(user, 'patch.yaml'));
  const { specsMet, variables } = answer(user, 'optimize', 'patch.yaml');
  assert.ok(specsMet && Math.abs(variables.length - 0.029) < 0.001);

  const scan = ['scan', '--variable', 'L2', '--steps', '7', '--events', 'events.jsonl'];
  equiripple(user, ...scan, 'lowpass.yaml', '--plugin', plugin, '--out', 'scan');
  const text = (name) => readFileSync(join(user, name), 'utf8');
  assert.equal(text('events.jsonl').match(/"topic":"scan"/g).length, 7);
  assert.match(text('scan/report.html'), /Scan of L2[^]*<svg/);
  // The design file names the plugin, and the job runs on the plugin's simulator.
  const { points } = answer(user, 'scan', 'patch.yaml', '--variable', 'length');
  assert.equal(points.length, 21);

  const checks = `import { jobChecks, simulatorChecks } from '@equiripple/testing';
    import plugin from '${plugin}';
    const files = ${JSON.stringify({ 'lowpass.yaml': text('lowpass.yaml'), 'lowpass.cir': text('lowpass.cir') })};
    const checks = [
      ...jobChecks(plugin.jobs[0], { files, options: { variable: 'L2', steps: 3 } }),
      ...simulatorChecks(plugin.simulators[0], { values: { length: 0.03, width: 0.04 }, responses: ['meas(f0)'] }),
    ];
    for (const check of checks) await check.run();`;
  writeFileSync(join(user, 'checks.js'), checks);
  run(user, 'node', 'checks.js');
});

step('type-check and run a program that composes an optimizer', () => {
  cpSync(join(root, 'scripts/outside/program.ts'), join(user, 'program.ts'));
  const options = ['--strict', '--module', 'nodenext', '--target', 'es2023'];
  run(user, 'node_modules/.bin/tsc', 'program.ts', ...options);
  const { status, objective, nested } = JSON.parse(run(user, 'node', 'program.js'));
  assert.equal(status, 'interrupted');
  assert.ok(objective < 0.01);
  assert.ok(nested.filter((method) => method === 'polyak').length > 1);
});

step('install from a git URL, and optimize an example', () => {
  const folder = newProject('from git');
  const commit = run(root, 'git', 'rev-parse', 'HEAD').trim();
  install(folder, `git+${pathToFileURL(resolve(root)).href}#${commit}`);
  optimizeExample(folder);
});

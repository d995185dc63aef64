import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { builtInPlugins, optimize } from '@equiripple/preset';
import { buildSync } from 'esbuild';
import { expect, onTestFinished, test, vi } from 'vitest';
import { equiripple, root, scratch } from '#support';
import { openCase } from '#support/projects';

function folderOf(files: Record<string, string>) {
  const folder = scratch();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

const design = (plugins: string) => `plugins: [${plugins}]
circuit: |
  Load
  P1 a 0 port=1 z0=50
  X1 a load r=10
variables: { X1.r: { min: 1, max: 1k } }
specs: [{ response: mag(S11), at: 1GHz, max: 1m }]`;

const plugin = (model = "({ r }) => ({ form: 'impedance', matrix: [[r]] })", name = 'load') =>
  `{ name: 'loads', elements: [{ name: '${name}', description: 'A load', terminals: ['a'],
     parameters: { r: { description: 'Resistance', unit: 'Ω' } }, model: ${model} }] }`;
const esm = (value = plugin()) => `export default ${value};`;
const manifest = (exports: unknown) => JSON.stringify({ name: 'loads', type: 'module', exports });

test.each<[string, Record<string, string>]>([
  ['./load.mjs', { 'load.mjs': esm() }],
  ['load.mjs', { 'load.mjs': esm() }],
  ['lib\\load.cjs', { 'lib/load.cjs': `exports.default = ${plugin()};` }],
  ['./pkg', { 'pkg/package.json': manifest('./dist/a.js'), 'pkg/dist/a.js': esm() }],
  [
    'loads',
    {
      'node_modules/loads/package.json': manifest({ import: './a.js' }),
      'node_modules/loads/a.js': esm(),
    },
  ],
])('%s loads from the folder of the design', async (name, files) => {
  const folder = folderOf({ ...files, 'd.yaml': design(name) });
  const { stdout, stderr } = await equiripple(['optimize', join(folder, 'd.yaml'), '--json']);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout).variables['X1.r']).toBeCloseTo(50, 1);
});

test('one plugin named twice is no clash', async () => {
  const cwd = folderOf({ 'p.mjs': esm(), 'd.yaml': design('./p.mjs, p.mjs') });
  const args = ['optimize', 'd.yaml', '--json', '--plugin', join(cwd, 'p.mjs')];
  expect(await equiripple(args, { cwd })).toMatchObject({ status: 0, stderr: '' });
});

test.each<[RegExp, string, string?]>([
  [/"absent" cannot be loaded: no such package/, '', 'absent'],
  [/"\.\/absent.js" cannot be loaded: there is no file/, '', './absent.js'],
  [/"\.\/p.mjs" cannot be loaded: Boom/, 'throw new Error("Boom");'],
  [/"\.\/p.mjs" cannot be loaded: Cannot find package 'gone'/, 'import "gone";'],
  [/"\.\/p.mjs" is not a plugin/, 'export const loads = 1;'],
  [/"loads" is malformed: .*Did you mean "elements"/, esm("{ name: 'loads', element: [] }")],
  [/"loads" is malformed: "load" needs "model"/, esm(plugin('1'))],
  [/"loads" needs version 2 .* Update Equiripple/, esm("{ name: 'loads', api: 2 }")],
  [/"elements" and "loads" both define the element "tline"/, esm(plugin(undefined, 'tline'))],
  [/d.yaml:5: .*"load" of the plugin "loads" failed: x is not/, esm(plugin('() => x'))],
  [
    /"loads" failed: .*not 2 \* r/,
    esm(plugin("({ r }) => ({ form: 'impedance', matrix: [[2 * r]] })")),
  ],
])('a faulty plugin is named: %s', async (message, source, name = './p.mjs') => {
  const cwd = folderOf({ 'p.mjs': source, 'd.yaml': design(name) });
  const { status, stderr } = await equiripple(['optimize', 'd.yaml', '--json'], { cwd });
  expect(stderr).toMatch(message);
  expect([status, stderr.trimEnd().split('\n').length]).toEqual([2, 1]);
});

test('an optimizer that throws is named', async () => {
  const method = "{ name: 'wild', create: () => ({ supports: () => true, iterate: () => x }) }";
  const wild = esm(`{ name: 'zoo', optimizers: [${method}] }`);
  const cwd = folderOf({ 'p.mjs': esm(), 'w.mjs': wild, 'd.yaml': design('p.mjs, w.mjs') });
  const { status, stderr } = await equiripple(['optimize', 'd.yaml', '--method', 'wild'], { cwd });
  expect(stderr).toContain('The method "wild" of the plugin "zoo" failed: x is not defined');
  expect(status).toBe(1);
});

test('an engine that throws is named', async () => {
  const engine = esm("{ name: 'zoo', engines: [{ name: 'wild', assess: () => x, prepare() {} }] }");
  const cwd = folderOf({ 'p.mjs': esm(), 'w.mjs': engine, 'd.yaml': design('p.mjs, w.mjs') });
  const { stderr } = await equiripple(['optimize', 'd.yaml', '--json'], { cwd });
  expect(stderr).toContain('The engine "wild" of the plugin "zoo" failed: x is not defined');
});

test.each(['element', 'optimizer'])('a new %s works, with its own copy of core', async (kind) => {
  const { cwd: parent } = await equiripple(['new', kind, 'Mine']);
  const cwd = join(parent, 'Mine');
  const unbuilt = await equiripple(['optimize', 'example.yaml'], { cwd });
  expect(unbuilt.stderr).toMatch(/Has it been built/);
  buildSync({
    entryPoints: [join(cwd, 'src/index.ts')],
    outfile: join(cwd, 'dist/index.js'),
    tsconfig: join(root, 'tsconfig.json'),
    bundle: true,
    format: 'esm',
  });
  const { stdout } = await equiripple(['optimize', 'example.yaml', '--json'], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ status: 'converged', specsMet: true });
  const listed = await equiripple(['list', 'mine', '--plugin', '.', '--json'], { cwd });
  expect(JSON.parse(listed.stdout)[`${kind}s`]).toMatchObject([
    { plugin: 'equiripple-plugin-mine' },
  ]);

  const before = readFileSync(join(cwd, 'package.json'), 'utf8');
  for (const name of ['Mine', '../up', kind === 'element' ? 'tline' : 'sqp'])
    expect((await equiripple(['new', kind, name], { cwd: parent })).status).toBe(2);
  expect(readFileSync(join(cwd, 'package.json'), 'utf8')).toBe(before);
});

test('list shows every built-in, and the parameters of elements', async () => {
  const [text, json] = await Promise.all([equiripple(['list']), equiripple(['list', '--json'])]);
  const listed = JSON.parse(json.stdout);
  for (const kind of ['elements', 'engines', 'gradients', 'optimizers', 'responses'] as const) {
    const names = builtInPlugins.flatMap((own) => own[kind]?.map(({ name }) => name) ?? []);
    expect(listed[kind].map(({ name }: { name: string }) => name)).toEqual(names);
    for (const name of names) expect(text.stdout).toContain(`\n  ${name}`);
  }
  expect(text.stdout).toMatch(/cavity_filter \(in out\) with order=2[^]*?m1_2 += 0/);
});

test('two jobs at once on one project share nothing, though one’s onEvent throws', async () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const project = openCase(join(root, 'examples/optimize/lowpass.yaml'));
  const jobs = [{ onEvent: () => JSON.parse('{') }, { gradient: 'broyden', maxAnalyses: 40 }];
  const outcome = async (options: object) => ({
    ...(await optimize(project, options)).result,
    seconds: 0,
  });
  const inTurn = [await outcome({}), await outcome(jobs[1])];
  expect(await Promise.all(jobs.map(outcome))).toEqual(inTurn);
  expect(log).toHaveBeenCalledOnce();
});

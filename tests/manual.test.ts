import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { equiripple, root, scratch } from '#support';

const folders = (parent: string) =>
  readdirSync(join(root, parent)).map((name) => `${parent}/${name}`);
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(root, 'docs'), { recursive: true }).map((name) => `docs/${String(name)}`),
  ...['packages', 'apps', 'examples'].flatMap(folders).map((folder) => `${folder}/README.md`),
].filter((page) => page.endsWith('.md') && existsSync(join(root, page)));

const read = (page: string) => readFileSync(join(root, page), 'utf8');
const BLOCK = /^```(\w*)\n(.*?)^```/gms;
const blocks = (page: string) =>
  [...read(page).matchAll(BLOCK)].map(([, language, code]) => ({ page, language, code }));

// Every `js` block is a whole program, and a comment after `console.log(...)` is a line that it prints.
const programs = pages.flatMap((page) =>
  blocks(page)
    .filter(({ language }) => language === 'js')
    .map((block, k) => ({ ...block, number: k + 1 })),
);

test.each(programs)('$page, program $number', ({ code }) => {
  const outfile = join(scratch(), 'program.mjs');
  buildSync({
    stdin: { contents: code, resolveDir: root },
    tsconfig: join(root, 'tsconfig.json'),
    bundle: true,
    format: 'esm',
    platform: 'node',
    banner: {
      js: "import { createRequire as made } from 'node:module'; const require = made(import.meta.url);",
    },
    outfile,
  });
  const printed = execFileSync(process.execPath, [outfile], { cwd: root, encoding: 'utf8' });
  const promised = [...code.matchAll(/console\.log\(.*\)[;,] \/\/ (.*)$/gm)].map(
    ([, line]) => line,
  );
  expect(promised).not.toEqual([]);
  expect(printed.split('\n')).toEqual(expect.arrayContaining(promised));
});

test('the tutorial can be followed, step by step', async () => {
  const cwd = scratch();
  copyFileSync(join(root, 'examples/optimize/lowpass.cir'), join(cwd, 'lowpass.cir'));
  copyFileSync(
    join(root, 'examples/synthesize/synthetic-whip.s1p'),
    join(cwd, 'synthetic-whip.s1p'),
  );
  const printed: string[] = [];
  for (const { language, code } of blocks('docs/tutorial.md')) {
    if (language === 'yaml') writeFileSync(join(cwd, 'lowpass.yaml'), code);
    if (language !== 'sh') continue;
    const [, ...args] = [...code.matchAll(/"([^"]*)"|(\S+)/g)].map(
      ([, quoted, plain]) => quoted ?? plain,
    );
    const { status, stdout, stderr } = await equiripple(args, { cwd });
    expect(status, `${code}${stderr}`).toBe(0);
    printed.push(stdout);
  }
  expect(printed[0]).toMatch(/-5\.0\d* dB[^]*series 36 nH, shunt 51 nH +-0\.4[56]/);
  expect(printed[1]).toContain('Both specifications are met');
  expect(printed[2]).toMatch(/5\.16\d* dB[^]*19\.67\d* dB/);
  expect(printed[4]).toContain('1.68 dB to spare');
  expect(printed[5]).toMatch(/0\.6[23]\d* dB to spare/);
  expect(printed[6]).toMatch(/The yield is (8[89]|9[01])[^]*matters most is C3/);
});

test.each(['element', 'command'])('the %s reference is what the code says', (kind) => {
  const script = join(root, `scripts/${kind}-reference.mjs`);
  const { status, stderr } = spawnSync(process.execPath, [script, '--check'], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([0, '']);
});

test('every link leads to a file, and to a heading of it', () => {
  const prose = (page: string) => read(page).replace(BLOCK, '');
  const anchors = (page: string) =>
    [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [
      ...prose(page)
        .replace(/`[^`]*`/g, '')
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
    ].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(join(root, target)) && (!anchor || anchors(target).includes(anchor))
        ? []
        : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});

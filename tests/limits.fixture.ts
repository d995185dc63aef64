import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '@equiripple/core';

/** The first file is the one to run. A number stands for so many megabytes of spaces. */
type Files = Record<string, string | number>;

const lines = (count: number, line: (k: number) => string) =>
  Array.from({ length: count }, (_, k) => line(k)).join('\n');
const deck = (...body: string[]) =>
  ['Title', 'P1 a 0 port=1', 'R0 a 0 50', '.ac lin 1 1k 1k', ...body, '.end\n'].join('\n');
const netlist = (...body: string[]) => ({ 'big.cir': deck(...body) });
const design = (text: string, ...body: string[]) => ({
  'big.yaml': `netlist: big.cir\n${text}\n`,
  ...netlist(...body),
});
const ports = (count: number) => lines(count - 1, (k) => `P${k + 2} a 0 port=${k + 2}`);
const resistors = (count: number) => lines(count, (k) => `R${k + 1} a 0 1meg`);
const spec = (points: number) =>
  `{ response: mag(S11), from: 1k, to: 1meg, points: ${points}, max: 0.1 }`;

/** Subcircuits that each call the next `fan` times, down to one that holds `leaf`. */
const nested = (depth: number, fan: number, leaf: string) => [
  'X0 a s0',
  lines(depth, (k) => `.subckt s${k} n\n${lines(fan, (i) => `X${i} n s${k + 1}`)}\n.ends`),
  `.subckt s${depth} n\n${leaf}\n.ends`,
];

/** Resistors between random nodes, whose factors fill in almost wholly. */
function tangle(nodes: number) {
  const random = seededRandom(1);
  const any = () => Math.floor(random() * nodes);
  return netlist(
    'RA a n0 1',
    lines(5 * nodes, (k) => `R${k + 1} n${k % nodes} n${any()} 1`),
  );
}

const FILTER = [
  '.param m=3 n={m}',
  'XF a b cavity_filter order={n} f0=1g bw=10meg n1=1 n2=1',
  'RB b 0 50',
];
const sweep = (points: number) => ['--from', '1', '--to', '1g', '--points', String(points)];

/** An input past each limit of docs/limits.md, with what the command must say of it. */
// prettier-ignore
export const REFUSALS: [what: string, says: RegExp, files: () => Files, options?: string[]][] = [
  ['a Touchstone file’s size', /limit of 256 MB/, () => ({ 'big.s1p': 257 })],

  ['a netlist’s size', /limit of 20,000,000 characters, with/, () => ({ 'big.cir': 21 })],
  ['a card’s length', /1,000,000 characters in one card/, () => netlist(`R1 a 0 ${'1'.repeat(1e6)}`)],
  ['cards', /500,000 cards/, () => netlist('.op\n'.repeat(500_000))],
  ['includes', /2,000 includes/, () => ({ ...netlist('.include a.inc\n'.repeat(2001)), 'a.inc': '*\n' })],
  ['the depth of includes', /32 levels of includes/, () => ({
    ...netlist('.include big0.inc'),
    ...Object.fromEntries(Array.from({ length: 40 }, (_, k) => [`big${k}.inc`, `.include big${k + 1}.inc\n`])),
  })],
  ['the depth of subcircuits', /100 levels of subcircuits/, () => netlist(...nested(101, 1, 'R1 n 0 1'))],
  ['the depth of functions', /32 levels of .func/, () =>
    netlist(lines(40, (k) => `.func f${k}(x) {f${k + 1}(x)}`), '.func f40(x) {x}', 'R1 a 0 {f0(1)}')],
  ['the depth of a formula', /limit of 200 levels/, () => netlist(`R1 a 0 {${'('.repeat(1e4)}1${')'.repeat(1e4)}}`)],
  ['expanded elements', /250,000 elements/, () => netlist(...nested(12, 10, 'R1 n 0 1'))],
  ['expanded parameters', /500,000 parameters/, () => netlist(lines(500, (j) => `.param ${lines(1001, (k) => `p${j}_${k}=1`).replaceAll('\n', ' ')}`))],
  ['expanded characters', /20,000,000 characters, once/, () => netlist(...nested(3, 10, `R1 n ${'n'.repeat(30_000)} 1`))],
  ['expanded terms', /500,000 terms/, () =>
    netlist(lines(30, (k) => `.func f${k}(x) {f${k + 1}(x) + f${k + 1}(x + 1)}`), '.func f30(x) {x}', 'R1 a 0 {f0(1)}')],
  ['a netlist’s ports', /1,000 ports/, () => netlist(ports(1001))],
  ['coupled inductors', /100 inductors/, () =>
    netlist(lines(101, (k) => `L${k} a 0 1n`), `K1 ${lines(101, (k) => `+ L${k}`).slice(2)} 0.1`)],
  ['controls', /100 controls/, () => netlist(`E1 b 0 POLY(101) ${'a 0 '.repeat(101)} 0 1`)],
  ['a netlist’s points', /10,000,001 points/, () => ({ 'big.cir': deck().replace('lin 1 1k 1k', 'lin 1e9 1 1g') })],
  ['a circular include', /round in a circle/, () => ({ ...netlist('.include big.inc'), 'big.inc': '.include big.cir\n' })],
  ['a circular subcircuit', /itself/, () => netlist('X1 a s', '.subckt s n\nX1 n t\n.ends', '.subckt t n\nX1 n s\n.ends')],
  ['a circular parameter', /p depends on itself/, () => netlist('.param p={q} q={p}', 'R1 a 0 {p}')],
  ['a circular function', /itself/, () => netlist('.func f(x) {f(x)}', 'R1 a 0 {f(1)}')],

  ['a Touchstone file’s ports', /limit of 1000/, () => ({ 'big.s1001p': '# Hz S RI\n1 0 0\n' })],
  ['a Touchstone file’s line', /4000000 characters/, () => ({ 'big.s1p': `# Hz S RI\n1${' 0'.repeat(2.1e6)}\n` })],
  ['a Touchstone file’s frequencies', /5000000 frequencies/, () => ({ 'big.s1p': `# Hz S RI\n${lines(5_000_001, (k) => `${k} 0 0`)}` })],
  ['a Touchstone file’s numbers', /40000000 numbers/, () => {
    const matrix = `${' 0'.repeat(200)}\n`.repeat(100);
    return { 'big.s100p': `# Hz S RI\n${lines(2001, (k) => k + matrix)}` };
  }],

  ['a design’s size', /limit of 4 MB/, () => ({ 'big.yaml': 5 })],
  ['a design’s tokens', /200000 YAML tokens/, () => design(`title: [${'1,'.repeat(200_000)}]`)],
  ['a design’s depth', /32 levels/, () => design(`title: ${'['.repeat(40)}${']'.repeat(40)}`)],
  ['a design too deep to parse', /far past the limit/, () => design(`title: ${'['.repeat(5000)}${']'.repeat(5000)}`)],
  ['a design’s aliases', /200000 values/, () =>
    design(`a0: &a0 1\n${lines(12, (k) => `a${k + 1}: &a${k + 1} [${`*a${k}, `.repeat(10)}]`)}`)],
  ['a design’s points', /5000000 points/, () => design(`specs: [${spec(3e6)}, ${spec(3e6)}]`)],

  ['default responses', /40000 responses/, () => netlist(ports(1000))],
  ['ports squared times points', /20000000 numbers/, () => netlist(ports(100)), sweep(100_000)],
  ['sensitivities times points', /20000000 numbers/, () => netlist(resistors(1000)), [...sweep(100_000), '--wrt', 'R*']],
  ['variables times errors', /100000000 entries/, () => design(`variables: { 'R*': {} }\nspecs: [${spec(1e6)}]`, resistors(1000))],
  ['variables', /10000 variables/, () => design(`variables: { 'R*': {} }\nspecs: [${spec(2)}]`, resistors(10_001))],
  ['the factors', /limit of 2 GB/, () => tangle(12_000)],

  ['a variable behind a setting', /m cannot vary.*order of XF/, () => design(`variables: { m: {} }\nspecs: [${spec(3)}]`, ...FILTER)],
  ['a new value behind a setting', /n cannot vary/, () => netlist(...FILTER), ['--set', 'n=4']],
  ['a sensitivity by a setting', /n cannot vary/, () => netlist(...FILTER), ['--wrt', 'n']],
];

/** Writes the files, and gives the arguments that run the first. */
export function setUp(folder: string, files: Files, options: string[] = []) {
  for (const [name, content] of Object.entries(files)) {
    const bytes = typeof content === 'number' ? Buffer.alloc(content * 2 ** 20, ' ') : content;
    writeFileSync(join(folder, name), bytes);
  }
  const [file] = Object.keys(files);
  return [file.endsWith('.yaml') ? 'optimize' : 'analyze', file, '--json', ...options];
}

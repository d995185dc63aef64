// Seeded formulas and netlists, many to each run of ngspice.
import { expect, test } from 'vitest';
import { program } from '#support';
import { seededRandom } from '@equiripple/core';
import { measureAll, read, runNgspice, voltage } from './netlist.fixture.js';

function chooser(seed: number) {
  const random = seededRandom(seed);
  const pick = <T>(items: readonly T[]) => items[Math.floor(random() * items.length)];
  const word = (words: string) => pick(words.split(' '));
  const maybe = (text: string, chance = 0.3) => (random() < chance ? text : '');
  return { pick, word, maybe };
}

const PARAMETERS = '.param a=2 b=3 c=0.75 n=-2 z=0\n.func twice(x) {2*x}';
const SHARED = 'abs sgn floor ceil nint sin cos atan tanh asinh twice';
const LANGUAGES = {
  parameter: { equalities: '== != <>', operators: '% \\', functions: `${SHARED} int sqr arctan` },
  // ngspice takes some == and != in a source for assignments, and stops.
  behavioral: { equalities: '<>', operators: '*', functions: `${SHARED} u u2 uramp gt0 le0 eq0` },
};

/** A formula with few parentheses, so that precedence decides its value. Nothing in it divides by zero. */
function randomFormula(
  seed: number,
  { equalities, operators, functions }: typeof LANGUAGES.parameter,
) {
  const { pick, word, maybe } = chooser(seed);
  const positive = () => word('2 3 4 .5 1.5 2.5 10 a b c 250m 1k 2e0');
  const operand = (depth: number): string =>
    pick([
      positive,
      () => word('0 1 n z'),
      () => `${maybe('!')}${word('0 2 z b')}`,
      () => `${word('a n 2 (1-3) (a+1)')}${word('** ^')}${word('2 3 c -1')}${maybe('**2')}`,
      () => `${word('pow pwr')}(${word('a n 10')}, ${word('2 3 b')})`,
      () => `${word('sqrt ln log log10')}(${positive()})`,
      ...(depth > 0
        ? [
            () => `(${formula(depth - 1)})`,
            // ngspice reads 3 as 3 + 4e-16 in a source, so nothing is rounded at a whole number.
            () => `(${word(functions)}((${formula(depth - 1)}) + .0137))`,
            () => `${word('nint sgn')}(${word('0 .5 1.5 2.5 n')})`,
            () => `${word('min max')}(${formula(depth - 1)}, ${formula(depth - 1)})`,
          ]
        : []),
    ])();
  const step = (depth: number) =>
    pick([
      () => ` ${word(`+ - * + - * < > <= >= && || ${equalities}`)} ${operand(depth)}`,
      () => `${word('+ - *')}${operand(depth)}`,
      () => ` ${word(`/ ${operators}`)} ${maybe('-')}${word('2 4 1.5')}${maybe('**2', 0.2)}`,
    ])();
  const chain = (depth: number) => operand(depth) + step(depth) + maybe(step(depth), 0.6);
  const formula = (depth: number): string =>
    maybe('-', 0.2) + chain(depth) + maybe(` ? ${chain(0)} : ${chain(0)}`, 0.15);
  return formula(2);
}

async function expectAgreement(ngspice: string, circuits: string[], head: string, setup = '') {
  const text = `${head}\n${circuits.join('\n')}`;
  const nodes = circuits.map((_, i) => `o${i}`);
  const vectors = nodes.map((node) => `v(${node})`);
  const theirs = runNgspice(ngspice, `Title\n${text}`, `${setup}\nac lin 1 1meg 1meg`, vectors);
  const { circuit } = read(`${text}\n.control\n${setup}\n.endc`);
  const ours = await measureAll(circuit, nodes.map(voltage), theirs.frequencies);
  const differing = circuits.filter((_, i) => {
    const [[re, im], [x, y]] = [theirs.vectors[i][0], ours[i]];
    return !(Math.hypot(x - re, y - im) <= 1e-9 * (1 + Math.hypot(re, im)));
  });
  expect(differing).toEqual([]);
  expect(new Set(ours.map(([re]) => re)).size).toBeGreaterThan(circuits.length / 5);
}

const COUNT = 400;
const seeds = (count: number, first = 0) => Array.from({ length: count }, (_, i) => first + i);

test('formulas of parameters', (context) => {
  const cards = seeds(COUNT).map(
    (i) => `.param g${i}={${randomFormula(i, LANGUAGES.parameter)}}\nE${i} o${i} 0 in 0 {g${i}}`,
  );
  return expectAgreement(program(context, 'ngspice'), cards, `${PARAMETERS}\nV1 in 0 ac 1`);
});

test('formulas of behavioral sources', (context) => {
  const cards = seeds(COUNT).map((i) => {
    const gain = `(${randomFormula(i, LANGUAGES.behavioral)}) * V(in)`;
    return i % 2 ? `B${i} o${i} 0 V = ${gain}` : `E${i} o${i} 0 value={${gain}}`;
  });
  return expectAgreement(program(context, 'ngspice'), cards, `${PARAMETERS}\nV1 in 0 ac 1`);
});

/** A source, a series part, a line and a shunt part, each spelt in one of the ways that ngspice has. */
function randomCircuit(seed: number, i: number) {
  const { pick, word, maybe } = chooser(seed);
  const signal = pick(['ac', 'ac 2', 'AC 1.5 -30', 'acmag 3', 'ac 1 acphase=40', 'acphase 20']);
  const waveform = maybe(' SIN(0 1 1k)') + maybe(' dc 2');
  const thermal = () =>
    maybe(' tc1=3m', 0.6) + maybe(' tc2=20u') + maybe(` ${word('temp dtemp')}=${word('0 -20 65')}`);
  const part = (name: string, nodes: string) =>
    pick([
      `R${name} ${nodes} ${word('47 0.1k 1e2Ohm 33000m .00005MEG {a*20}')}${maybe(' warm')}`,
      `C${name} ${nodes} ${word('2.2n 1500pF 0.003u 2e6f {b*1n}')}`,
      `L${name} ${nodes} ${word("10uH 0.02m 4700n 'c*10u'")}`,
    ]) +
    thermal() +
    maybe(' m=3') +
    maybe(' scale=2');
  const varying = pick([
    `RV${i} o${i} 0 r={40*sqrt(1+hertz/1meg)}`,
    `CV${i} o${i} 0 c={1m/hertz}`,
    `BV${i} o${i} 0 I=V(o${i})*hertz*20n`,
    `RV${i} o${i} 0 {temper+100}`,
  ]);
  const length = pick(['td=100n', 'f=2meg', 'f=1meg nl=0.1', 'nl=80', 'td=50n f=1meg']);
  return [
    `V${i} s${i} 0${waveform} ${signal}\nRS${i} s${i} p${i} 50`,
    part(`A${i}`, `p${i} q${i}`),
    `RQ${i} q${i} 0 1k\nT${i} q${i} 0 o${i} 0 ${word('z0 Z0 zo')}=70 ${pick(['\n+ ', '\\\\\n', ''])}${length}`,
    `X${i} o${i} load${maybe(' r=300')}${maybe(' m=2')}`,
    part(`B${i}`, `o${i} 0`),
    varying,
  ].join('\n');
}

const LIBRARY = `.model warm r tc1=1m tc2=5u tnom=10
.subckt load p r=200\nR1 p 0 {r} tc1=2m\n.ends
.subckt spare p\n.temp 500\n.options rshunt=1\nR1 p 0 1\n.ends`;

test.for([
  ['', ''],
  ['.options temp=60 tnom=20', ''],
  ['.temp -40\n.options temp=60', ''],
  ['.temp 50', 'option temp=85 tnom=25'],
  ['.options tnom=0', 'set temp=125'],
])('small netlists, with "%s" and "%s"', ([cards, setup], context) => {
  const circuits = seeds(40, 40 * (cards + setup).length).map(randomCircuit);
  const head = `${PARAMETERS}\n${LIBRARY}\n${cards}`;
  return expectAgreement(program(context, 'ngspice'), circuits, head, setup);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memoryFiles } from '@equiripple/preset';
import { program } from '#support';
import {
  elements,
  expectClose,
  measure,
  read,
  readFiles,
  runNgspice,
  valueOf,
  voltage,
} from './netlist.fixture.js';
import { readNetlist } from './read.js';

const textOf = ({ bytes }: { bytes: Uint8Array }) => new TextDecoder().decode(bytes);
const valuesOf = (values: Record<string, number>) => new Map(Object.entries(values));

const NESTED = `.param g=2 r={10*g}
.model rm r (r=30 tc1=1m)
.temp 40
.subckt cell p q k=1
.param c={k*1n}
R1 p x {r*k} ; series
L1 x q 1u
C1 x 0 {c}
.ends cell
.subckt pair p q
.subckt load p
R1 p 0 1k
.ends
X1 p x cell
X2 x q cell k=2
X3 x load
X4 q load
.ends
V1 s 0 dc 0 ac
I1 0 b 0
RS s a rm
XA a b pair
XB b c pair
T1 c 0 out 0 z0=60 f=10meg
RL out 0 50`;

test('only the values change: not the encoding, the line ends or the comments', () => {
  const saved = (c: string, r: string) =>
    `\ufeffTítulo\r\nC1 a 0  ${c} ; 1µ\r\n* note\r\nR1 a 0\r\n+ ${r}\r\nL1 a 0 1.0uH\r\n`;
  const netlist = readFiles({ 'x/A.CIR': Buffer.from(saved('1µ', '{1 + 2}'), 'utf16le') });
  const [main] = netlist.rewrite(
    valuesOf({ 'c1.value': 2.2e-9, 'r1.value': 1 / 3, 'l1.value': 1e-6 }),
  );
  expect(main.name).toBe('A.CIR');
  expect(Buffer.from(main.bytes)).toEqual(
    Buffer.from(saved('2.2n', '0.3333333333333333'), 'utf16le'),
  );
});

test('a value that was left to its default is added to its card', () => {
  const netlist = read(
    'VP a 0 portnum 1 ; in\nP2 b 0 port=2\nXQ a b 0 fet gm=1 cgs=1p cdg=1p cds=1p rds=1 ri=1 tau=1p $ q',
  );
  const [main] = netlist.rewrite(valuesOf({ 'vp.z0': 75, 'vp.phase': 9, 'p2.z0': 25, 'xq.rg': 2 }));
  expect(textOf(main)).toMatch(
    /portnum 1 z0 75 ac 0 9 ; in\nP2 b 0 port=2 z0=25\n.*tau=1p rg=2 \$ q/,
  );
});

test('any set of parameters reads back, and nothing else moves', () => {
  const netlist = read(NESTED);
  const keys = [...netlist.circuit.parameters.keys()].filter((key) => !key.includes('.net_'));
  const choices = fc.dictionary(
    fc.constantFrom(...keys),
    fc.double({ min: 0.1, max: 9, noNaN: true }),
  );
  fc.assert(
    fc.property(choices, (chosen) => {
      const again = readFiles({ 'a.cir': netlist.rewrite(valuesOf(chosen))[0].bytes });
      const parameters = new Map(netlist.circuit.parameters);
      for (const [key, re] of Object.entries(chosen))
        parameters.set(key, { name: key, written: true, formula: { kind: 'constant', re, im: 0 } });
      const expected = { circuit: { ...netlist.circuit, parameters } };
      for (const key of keys.filter((key) => !key.startsWith('rm.')))
        expect(valueOf(again, key), key).toBe(valueOf(expected, key));
    }),
    { seed: 2, numRuns: 60 },
  );
});

test('ngspice runs the result, and finds the response that was predicted', async (context) => {
  const netlist = read(NESTED);
  const values = valuesOf({
    r: 7,
    temper: 60,
    'rs.value': 45,
    'v1.phase': 30,
    'i1.value': 0.01,
    't1.nl': 0.4,
    'xa.x1.r1.value': 3,
    'xa.x1.k': 1.5,
    'xb.x2.c': 4e-10,
    'xb.x2.k': 3,
    'xb.x4.r1.value': 220,
  });
  const rewritten = textOf(netlist.rewrite(values)[0]);
  const theirs = runNgspice(program(context, 'ngspice'), rewritten, 'ac dec 1 100k 10meg', [
    'v(out)',
  ]);
  expectClose(
    await measure(netlist.circuit, voltage('out'), theirs.frequencies, values),
    theirs.vectors[0],
  );
});

test('changed includes go beside the main file, and the rest are found where they were', () => {
  const netlist = readFiles({
    'a.cir': 'Title\n.include x/outer.inc\n.lib x/same.lib typ\nX1 a touchstone file=d.s1p\n',
    'x/outer.inc': '.include ../y/a.cir\n.include "kept.inc"\n',
    'x/kept.inc': 'R2 a 0 1\n',
    'y/a.cir': 'R1 a 0 1\n',
    'x/same.lib': '.lib typ\n.param k=1\n.endl\n',
    'd.s1p': '# Hz S RI\n1 0 0\n',
  });
  const written = netlist.rewrite(valuesOf({ 'r1.value': 5 }), {
    relocate: (path) => `../my files/${path}`,
  });
  expect(written.map((file) => [file.name, textOf(file)])).toEqual([
    [
      'a.cir',
      'Title\n.include outer.inc\n.lib "../my files/x/same.lib" typ\nX1 a touchstone file="../my files/d.s1p"\n',
    ],
    ['a_2.cir', 'R1 a 0 5\n'],
    ['outer.inc', '.include a_2.cir\n.include "../my files/x/kept.inc"\n'],
  ]);
});

test('inline text becomes a netlist with a title', () => {
  const netlist = readNetlist(
    { file: 'p/d.yaml', text: 'R1 a 0 1\n' },
    { files: memoryFiles({}), elements },
  );
  const [main] = netlist.rewrite(valuesOf({ 'r1.value': 2 }));
  expect([main.name, textOf(main)]).toEqual(['d.cir', '* d.cir\nR1 a 0 2\n']);
});

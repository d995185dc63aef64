import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { memoryFiles } from '@equiripple/preset';
import { elements, read, readFiles, valueOf } from './netlist.fixture.js';
import { readNumber, writeNumber } from './numbers.js';
import { readNetlist } from './read.js';

const namesIn = ({ circuit }: ReturnType<typeof read>) => circuit.elements.map(({ name }) => name);
const messagesOf = ({ warnings }: ReturnType<typeof read>) =>
  warnings.map(({ message }) => message);

describe('numbers', () => {
  test.for(
    Object.entries({
      '4k7': 4700,
      '4R7': 4.7,
      R47: 0.47,
      '470R': 470,
      '4Meg7': 4.7e6,
      '2n2F': 2.2e-9,
      '470L': 0.47,
      '4.7µ': 4.7e-6,
      '4.7μF': 4.7e-6,
      '4.7Âµ': 4.7e-6,
      '4.7ƒÊ': 4.7e-6,
      '{2*4.7¦Ì}': 9.4e-6,
      '{2*4k7}': 9400,
      '10kΩ': 1e4,
      '1M': 1e-3,
    }),
  )('%s', ([text, value]) => expect(valueOf(read(`R1 a 0 ${text}`), 'r1.value')).toBe(value));

  test('µ in Windows-1252 and in UTF-16', () => {
    for (const encoding of ['latin1', 'utf16le'] as const) {
      const netlist = readFiles({ 'a.cir': Buffer.from('Title\r\nC1 a 0 2µ\r\n', encoding) });
      expect(valueOf(netlist, 'c1.value')).toBe(2e-6);
    }
  });

  test('are written so that they read back exactly', () => {
    const doubles = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.double({ min: 1e-15, max: 1e-3, noNaN: true }),
    );
    const readsBack = (value: number) =>
      readNumber(writeNumber(value), expect.unreachable) === value;
    fc.assert(fc.property(doubles, readsBack), { seed: 1, numRuns: 2000 });
    expect([4.7e-9, 2e6, -0.05, 150, 1.25e-4].map(writeNumber)).toEqual([
      '4.7n',
      '2meg',
      '-0.05',
      '150',
      '125u',
    ]);
  });
});

test.for<[string, RegExp]>([
  ['.ac lin 3 1MHz 1GHz', /"1MHz" is millihertz.*1meg/],
  ['R2 a 0 1M', /M is milli.*1meg/],
  ['.param r=2.2M', /M is milli.*2.2meg/],
  ['.ac lin 3 0 900M', /M is milli/],
  ['X1 a 0 tline z0=50 deg=90 f0=900M', /M is milli/],
  ['X1 a 0 microstrip w=1.5 h=0.8m er=4.4 len=1m', /w\/h is 1880, but microstrip .* 0.1 to 10/],
  ['X1 a 0 coax din=3m dout=1m er=2 len=1m', /din\/dout is 3/],
  ['.control\nac lin 1 1 1\noption temp = 85\n.endc', /"option temp = 85" has no effect/],
  ['.control\nforeach t 0 85\nset temp=$t\nrun\nend\n.endc', /"set temp=\$t" has no effect/],
  ['R2 a 0 {2**(1+2)**2}', /a\^b\^c is read as \(a\^b\)\^c. Add parentheses/],
  ['R2 a 0 {1 + (3 == 3 < 2)}', /is read as \(a == b\) < c/],
  ['R2 a 0 {9 + -2**2}', /is read as \(-2\)\^2/],
  ['.param x=2\nR2 a 0 {3*-x + 9}', /ngspice misplaces a minus sign/],
  ['R2 a 0 {1 ? 0 ? 5 : 6 : 7}', /ngspice misreads/],
  ['B1 a 0 V={1+2}*V(a)', /ngspice drops them/],
  ['.param n=-2\nR2 a 0 {n**3}', /power of a negative number/],
  ['.param w=10mil', /ngspice takes it for m/],
  ['C1 a 0 500a', /read as 500e-18/],
  ['T1 a 0 a 0 z0=50', /wavelengths at 1 GHz/],
  ['R2 a 0 cold 1k\n.model cold res (tc1=0.01 t_abs=0)', /t_abs is read as in PSpice/],
  ['R2 a 0 1MOhm', /milliohms/],
  ['V1 a 0 ac 1\nC1 aa 0 1p', /Only C1 is joined to the node "aa"/],
  ['C1 a 0 1F', /femto/],
  ['R2 a 0 1x', /ignores the "x"/],
  ['R2 a 0 {mc(1k, 0.1)}', /nominal/],
  ['.control\nalter r1 2\nalter r1 3\n.endc', /never run/],
  ['.end\nR2 a 0 1', /follows .end/],
  ['.param x=1\n.param x=2', /defined again/],
  ['.param x=1\n.subckt s p x=2 y=2\n.ends\nX1 a s x=3 y={x}', /caller's/],
])('warns once of %j', ([cards, message]) => {
  expect(messagesOf(read(`R1 a 0 1\n${cards}`))).toEqual([expect.stringMatching(message)]);
});

test.for([
  'V_V1 a 0 DC 0Vdc AC 1Vac\nI_I1 a 0 DC 0Adc AC 1mAac\n.PROBE64 V(alias(*))',
  'L1 a 0 10M',
  'X1 a 0 attenuator loss=3dB',
  'X1 a 0 microstrip w=8m h=0.8m er=4.4 len=1m',
])('has nothing to say of %j', (cards) => {
  expect(messagesOf(read(cards))).toEqual([]);
});

describe('the first line', () => {
  const rest = '\nR2 in out 1\nC2 out 0 1\n';
  const inline = (text: string) =>
    readNetlist({ file: 'd.yaml', text, firstLine: 10 }, { files: memoryFiles({}), elements });

  test.for([
    'Lowpass filter order 5',
    'RLC mesh, 30 by 30',
    '+ {"\'(',
    '',
    '* C:\\a.asc',
    'Filter in a box',
  ])('%j is a title', (title) => {
    for (const netlist of [readFiles({ 'a.cir': title + rest }), inline(title + rest)])
      expect([namesIn(netlist), netlist.warnings]).toEqual([['R2', 'C2'], []]);
  });

  test.for([
    'R1 a b 1k',
    'Rs src in 50',
    'V1 in 0 AC 1',
    'Xa in out tline z0=5 deg=9 f0=1',
    '.param x=1',
  ])('%j is a title with a warning in a file, and a card in a design', (card) => {
    expect(messagesOf(readFiles({ 'a.cir': card + rest }))).toEqual([
      expect.stringContaining('title'),
    ]);
    const [first] = inline(card + rest).circuit.parameters.values();
    expect(first.location).toEqual({ file: 'd.yaml', line: 10 });
  });

  test("KiCad's .title", () => {
    const netlist = readFiles({ 'a.cir': `.title My board${rest}` });
    expect([netlist.circuit.title, netlist.warnings]).toEqual(['My board', []]);
  });
});

test('parameters have keys, names, defaults and lines', () => {
  const { circuit } = read(
    '.param Gain=2\n.subckt s p k=1\nR1 p 0\n+ {k}\n.ends\nXA a s\nVP a 0 portnum 1',
  );
  const rows = [...circuit.parameters].map(([key, { name, written, location }]) => [
    key,
    name,
    written,
    location?.line,
  ]);
  expect(rows).toEqual([
    ['gain', 'Gain', true, 2],
    ['xa.k', 'XA.k', true, 3],
    ['xa.r1.value', 'XA.R1', true, 5],
    ['vp.value', 'VP', false, 8],
    ['vp.phase', 'VP.phase', false, 8],
    ['vp.z0', 'VP.z0', false, 8],
  ]);
});

test('ports come in both forms, in the order of their numbers, or from a design', () => {
  const { ports } = read(
    'P2 b 0 port=2 z0=75\nVP1 a 0 dc 0 ac 1 portnum 1 z0 50\nR1 a b 1',
  ).circuit;
  expect(ports.map(({ name, nodes }) => [name, ...nodes])).toEqual([
    ['VP1', 'a', '0'],
    ['P2', 'b', '0'],
  ]);
  const attach = (cards: string, node: string) =>
    read(cards, { ports: [{ node, reference: 'GND', z0: 75 }] });
  expect(attach('R1 in 0 1', 'IN').circuit.ports).toMatchObject([
    { nodes: ['in', '0'], impedance: { re: 75 } },
  ]);
  expect(messagesOf(attach('V1 in 0 ac 1', 'in'))[0]).toMatch(/V1 short-circuits port 1/);
  expect(() => attach('R1 input 0 1', 'inptu')).toThrow(/Did you mean "input"/);
  expect(() => attach('P1 a 0 port=1', 'a')).toThrow(/has none/);
});

test('includes and library sections are found from the file that names them', () => {
  const netlist = readFiles({
    'a.cir':
      'Title\n.INCLUDE Mes modèles\\a b.INC\n.lib "lib/c.lib" Fast\n.lib lib/d.lib\nX1 a part\nR3 a 0 {r}',
    'Mes modèles/a b.INC': "R1 a 0 1\n.inc 'more;.inc'\n.end\n",
    'Mes modèles/more;.inc': 'R2 a 0 1',
    'lib/c.lib':
      '.lib slow\n.param r=1\n.endl\n.LIB fast\n.lib c.lib common\n.endl fast\n.lib common\n.param r=2\n.endl',
    'lib/d.lib':
      '.subckt part p\nC1 p 0 1p\n.ends\n.subckt unused p\nQ1 p p 0 npn\n.ends\n.model npn npn(is=1f)',
  });
  expect(namesIn(netlist)).toEqual(['R1', 'R2', 'X1.C1', 'R3']);
  expect(valueOf(netlist, 'r')).toBe(2);
  expect(netlist.files).toHaveLength(5);
});

test("another simulator's netlist gives its parameters, and no errors", () => {
  const cards = `.param w=2u bad={table(1,2,3)}\nVDD d 0 3.3\nM1 d g 0 0 nch w={w} l=1u\n.model nch nmos (vto=0.7)
B1 a 0 V=V(g)^2\nR1 a 0 {V(g)}\nR2 a 0 5\n.step param w 1 2 1\n.if (w>1)\nR3 a 0 1\n.else\nR3 a 0 2\n.endif\nA1 [a b] c gate`;
  const netlist = read(cards, { foreign: true });
  const written = [...netlist.circuit.parameters.values()].filter((parameter) => parameter.written);
  expect(written.map(({ name }) => name)).toEqual(['w', 'VDD', 'M1.w', 'M1.l', 'R2', 'nch.vto']);
  expect(valueOf(netlist, 'vdd.value')).toBe(3.3);
});

test.for<[string, RegExp]>([
  ['Q1 c b e npn', /Q1 is a bipolar transistor.*simulator: ngspice/],
  ['B1 a 0 V=V(b)*V(c)', /nonlinear.*simulator: ngspice/],
  ['B1 a 0 V={V(b) > 0 ? 1 : 0}', /nonlinear/],
  ['E1 a 0 POLY(1) b 0 0 1 2', /nonlinear/],
  ['E1 a 0 TABLE {V(b)} = (0,0) (1,1)', /table/],
  ['C1 a 0 Q=1p*x', /nonlinear/],
  ['R1 a 0 {V(b)}', /nonlinear/],
  ['R1 a 0', /R1 needs two nodes and a value/],
  ['R1 a', /needs 2 nodes/],
  ['R1 a 0 1,5k', /decimal point/],
  ['V1 a 0 AC 0,5', /decimal point/],
  ['.param x=1,5', /","/],
  ['R1 a 0 10 k', /no space before its unit/],
  ['C1 a 0 100nF/50V', /"100nF\/50V" is not a number.*a rating/],
  ['C1 a 0 100n/0603', /is not a number/],
  ['R1 a 0 rm\n.model rm r r=5 rsh=20', /both a value and an rsh/],
  ['R1 a 0 1O0', /"1O0" is not a number/],
  ['R1 a 0 1k tc3=1', /no parameter "tc3"/],
  ['R1 a 0 {rlaod}\n.param rload=1', /Did you mean "rload"/],
  ['.param x=r12', /Unknown name "r12"/],
  ['R1 a 0 {1/0}', /no finite, real value/],
  ['R1 a 0 {sqrt(-1)}', /no finite, real value/],
  ['.param r={hertz}', /hertz is not supported here/],
  ['B1 a 0 V=ddt(V(a))', /ddt\(\) is not supported/],
  ['.model hot r t_rel_local=0\nR1 a 0 1 hot', /no parameter "t_rel_local"/],
  ['*# set rshunt=1k', /rshunt/],
  ['*# alter r1 2\n.control\nac lin 1 1 1\n.endc', /changes the circuit before its analysis/],
  ['R1 a 0 {1+2', /never closed/],
  ['R1 a 0 1 rmod', /no .model card/],
  ['.model cm c (vc1=0.1)\nC1 a 0 1p cm', /no parameter "vc1"/],
  ['R1 a 0 rm l=1 w=1\n.model rm r rsh=1\n.options scale=1u', /scale/],
  ['R9 b 0 1', /already defined, at a.cir:2/],
  ['V1 a 0 SIN(0 1 1k) AX 1', /Unknown name "AX"/],
  ['V1 a 0 ac 1 z0 50', /no portnum/],
  ['P1 a 0 port=2', /no port 1/],
  ['P1 a 0 port=1 z0=-5', /at least 0/],
  ['K1 L1 L2 1.2\nL1 a 0 1\nL2 a 0 1', /K1 is 1.2, but must be at most 1/],
  ['K1 L1 L3 1\nL1 a 0 1\nL2 a 0 1', /"L3", which is not in the netlist/],
  ['K1 L1 L2 1\nL1 a 0 1 m=2\nL2 a 0 1', /has m=/],
  ['F1 a 0 R9 2', /must be a voltage source/],
  ['X1 a b tlin z0=50', /Did you mean "tline"/],
  ['X1 a b tline z0=50 dag=90 f0=1g', /Did you mean "deg"/],
  ['X1 a b c d e tline z0=50 deg=90 f0=1g', /has 5 nodes/],
  ['X1 a b inverter', /needs k=/],
  ['X1 a b tline z0=50 z0=60', /twice/],
  ['X1 a b cavity_filter order=2.5', /whole number/],
  ['X1 a touchstone file=gone.s1p', /no file "gone.s1p"/],
  [
    '.model b substrate er=4 h=1m tnad=1m\nX1 a b microstrip sub=b w=1m len=1m',
    /Did you mean "tand"/,
  ],
  ['X1 a s gian=2\n.subckt s p gain=1\n.ends', /Did you mean "gain"/],
  ['X1 a b s\n.subckt s p\n.ends', /has 2 nodes, but the subcircuit s has 1/],
  ['.subckt s p', /no .ends/],
  ['.control', /no .endc/],
  ['.include gone.lib', /no file "gone.lib"/],
  ['.lib a.cir fast', /no section "fast"/],
  ['.step param x 1 2 1', /.step is not supported/],
  ['.if (1)', /.if is not supported/],
  ['.options rshunt=1g', /rshunt/],
  ['.temp 0 27 85', /one temperature/],
  ['.parma x=1', /Did you mean ".param"/],
  ['.ac dec 10 1k 1M', /M is milli/],
  ['.ac dec 10 0 1k', /cannot start at 0/],
  ['# note', /A comment starts with/],
])('refuses %j, with its line', ([cards, message]) => {
  const reading = () => read(`R9 a 0 1\n${cards}`);
  expect(reading).toThrow(message);
  expect(reading).toThrow(/^a\.cir:3: /);
});

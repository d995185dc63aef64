import { describe, expect, test } from 'vitest';
import { program } from '#support';
import {
  expectClose,
  measure,
  read,
  readFiles,
  runNgspice,
  valueOf,
  voltage,
} from './netlist.fixture.js';

const DRIVE = 'V0 s 0 ac 1\nR0 s a 50\nR00 out 0 75';

/** Cards that join node a to node out. Where ngspice lacks a form, the same in plain SPICE follows. */
const FORMS: Record<string, [cards: string, plain?: string]> = {
  'units after values': ['R1 a b 1kOhm\nL1 b out 10uH\nC1 out 0 100pF\nR2 a out 2MEGohm'],
  'exponents and mil': ['R1 a b 1e2k\nR2 a out 1.5D3\nL1 b out 2mil\nR3 b 0 .5E+2'],
  'GND and letter case': ['r1 A OUT 10\nC1 Out GND 1N\nc2 a Gnd 1n'],
  comments: ['R1 a out 10 ; R2 a 0 1\nC1 out 0 1n $ C2 a 0 1\n* R3 a 0 1\nL1 a 0 1u // 2u'],
  'indented and continued lines': ['  R1 a\n* between\n\n  + out ; why\n+10\n\tC1 out 0 1n'],
  'spaces around = and in braces': [".param x = 2 y= { x * 5 } z ='y + 1'\nR1 a out r = { z * 2 }"],
  'a formula over two lines': ['.param x={2 *\n+ 30}\nR1 a out {x +\n+ 1}'],
  '.param after its use': ['R1 a out {y}\n.param y={2*x}\n.param x=7'],
  '.func': ['.func par(x, y) {x*y/(x+y)}\n.func two(x)={par(x,2*x)}\nR1 a out {two(90)}'],
  functions: [
    'R1 a out {log(100)+log10(1k)+pwr(-2,3)+pow(-2,3)+sqr(3)+int(-2.7)+max(1,2)+(1<2?20:30)-2**2}',
  ],
  'PARAMS:': [
    '.subckt s p q PARAMS: r=1 c={r*1p}\nR1 p q {r}\nC1 q 0 {c}\n.ends\nX1 a out s PARAMS: r=300',
  ],
  'nested subcircuits, and names that start with digits': [
    '.subckt 2stage 1 2 r=5\n.subckt 1pole 1 2\nR1 1 3 {r}\nL1 3 2 1u\n.ends\nX1 1 3 1pole\nX2 3 2 1pole\n.ends 2stage\nX1 a out 2stage r=20',
  ],
  'a parameter handed down under its own name': [
    '.param r=30\n.subckt s p q r=1\nR1 p q {r}\n.ends\nX1 a out s r={2*r}',
  ],
  'a local .param': [
    '.param y=9\n.subckt s p q\n.param y=3\nR1 p q {y}\n.ends\nX1 a b s\nX2 b out s y=40',
  ],
  '.global': ['.global ref\n.subckt s p\nR1 p ref 20\n.ends\nX1 a s\nX2 out s\nC1 ref 0 1n'],
  'm=': ['R1 a b 90 m=3\nL1 b out 1u m=2\nC1 out 0 1n m=4\nI1 0 b ac 1m m=2\nG1 out 0 a 0 1m m=5'],
  'm= on a subcircuit': [
    '.subckt s p q\nR1 p x 90\nL1 x q 1u\nC1 x 0 1n\nG1 q 0 x 0 1m\n.ends\nX1 a out s m=3',
  ],
  'scale= and ac=': ['R1 a b 10 scale=3\nR2 b out 1k ac=20'],
  '.temp with tc1 and tc2': [
    '.temp 85\nR1 a b 100 tc1=4m tc2=10u\nL1 b out 1u tc1=1m\nC1 out 0 1n tc1=-2m',
  ],
  'temp=, dtemp= and tnom': [
    '.options temp=40 tnom=20\nR1 a b 100 tc1=4m temp=90\nR2 b out 100 tc1=4m dtemp=10',
  ],
  '.temp before the option': ['.temp 77\n.options temp=50\nR1 a out 5 tc1=0.01'],
  'quotes inside a formula': ["R1 a out {'1+2'*3}", 'R1 a out 9'],
  "Xyce's .global_param": ['.global_param r=9\nR1 a out {r}', 'R1 a out 9'],
  'whole decades': ['R1 a out {floor(log10(1k)) + ceil(log10(1m)) + 5}'],
  temper: ['.temp 50\n.param r={temper*2}\nR1 a out {r}'],
  'passive models': [
    '.temp 60\n.model rm r (tc1=3m tnom=25)\n.model cm c (cap=2n)\n.model lm l ind=3u\nR1 a b 100 rm\nL1 b out lm\nC1 out 0 cm',
  ],
  'models with a length and a width': [
    '.model rm r rsh=10 narrow=1u short=0.5u\n.model cm c cj=1 cjsw=1e-5 narrow=1u short=0.5u\nR1 a out rm l=10u w=4u\nC1 out 0 cm l=10u w=4u',
  ],
  'waveforms beside AC': [
    'V1 a b SIN(0 1 1k) AC 2 30\nV2 b c DC 1 AC 0.5 PULSE(0 1 0 1n 1n 1u 2u)\nR1 c out 10\nI1 out 0 PWL(0 0 1m 1) ac=3m',
  ],
  'AC alone': ['V1 b a AC\nR1 b out 10'],
  'controlled sources': [
    'E1 b 0 a 0 2\nVS b c 0\nR1 c 0 100\nF1 0 out VS 3\nH1 d 0 VS 40\nR2 d out 60\nG1 out 0 d a 2m',
  ],
  coupling: ['L1 a 0 1u\nK1 L1 L2 -0.7\nL2 out 0 4u'],
  'lines by delay, and by wavelengths': [
    'T1 a 0 b 0 z0=70 td=20n\nT2 b 0 out 0 Z0=30 F=10meg NL=0.3 IC=0, 0, 0, 0',
  ],
  'a line that is half a wave at 1 MHz': ['T1 a 0 out 0 zo=70 td=500n'],
  'linear POLY(1)': ['E1 b 0 POLY(1) a 0 0.5 3\nR1 b out 10', 'E1 b 0 a 0 3\nR1 b out 10'],
  'linear POLY(2)': [
    'VS a x 0\nVT x y 0\nR2 y 0 9\nG1 out 0 POLY(2) (a,0) (s,a) 0 1m 2m 0 0\nH1 b 0 POLY(2) VS VT 0 3 4\nR1 b out 10',
    'VS a y 0\nR2 y 0 9\nG1 out 0 a 0 1m\nG2 out 0 s a 2m\nH1 b 0 VS 7\nR1 b out 10',
  ],
  'linear formulas': [
    '.param k=3\nB1 b 0 V = k * V(a) - 2*V(s,a) + 5*I(V0) + 1\nR1 b out 10\nG1 out 0 value={V(a)/200}',
  ],
  "PSpice's LAPLACE": [
    '.param t=50n\nE1 b 0 LAPLACE {2*V(a)} = {1/(1+s*t)}\nR1 b out 10',
    'E1 x 0 a 0 2\nR2 x y 50\nC2 y 0 1n\nE2 b 0 y 0 1\nR1 b out 10',
  ],
  "LTspice's Laplace": ['G1 a out a out Laplace=1/(10 + s*1u)', 'R1 a b 10\nL1 b out 1u'],
  "LTspice's inductor": [
    'L1 a out 1µ Rser=2 Rpar=1k Cpar=10p Ipk=2',
    'L1 a b 1u\nR1 b out 2\nR2 a out 1k\nC1 a out 10p',
  ],
  "LTspice's capacitor": [
    'C1 a out 1n Rser=2 Lser=10n RLshunt=9 Rpar=1k Cpar=10p m=2 V=50 mfg="A; B"',
    'C1 a b 2n\nL1 b c 5n\nR3 b c 4.5\nR1 c out 1\nR2 a out 500\nC2 a out 20p',
  ],
  "LTspice's source": ['V1 a out "" AC 3 Rser=20', 'V1 a b AC 3\nR1 b out 20'],
  'three coupled inductors': [
    'L1 a 0 1u\nL2 out 0 2u\nL3 b 0 3u\nR1 b 0 9\nK1 L1 L2 L3 0.5',
    'L1 a 0 1u\nL2 out 0 2u\nL3 b 0 3u\nR1 b 0 9\nK1 L1 L2 0.5\nK2 L1 L3 0.5\nK3 L2 L3 0.5',
  ],
  "PSpice's order of model and value": [
    '.temp 37\n.model rm RES(R=2 TC1=0.01)\nR1 a b rm 10\nR2 b out 10 TC=0.01,0.001',
    'R1 a out 34',
  ],
  "KiCad's and PSpice's node names": [
    'R1 a Net-(R1-Pad2) 10\nR2 Net-(R1-Pad2) $N_0001 5\nR3 $N_0001 /x+ 1\nR4 /x+ out 1',
    'R1 a out 17',
  ],
  'a resistor of 0 Ω': ['R1 a out 0', 'V1 a out 0'],
};

describe('agrees with ngspice on', () => {
  test.for(Object.entries(FORMS))('%s', async ([, [cards, plain = cards]], context) => {
    const ngspice = program(context, 'ngspice');
    const theirs = runNgspice(ngspice, `Title\n${DRIVE}\n${plain}`, 'ac dec 1 100k 100meg', [
      'v(out)',
    ]);
    const { circuit } = read(`${DRIVE}\n${cards}`);
    expect(Math.hypot(...theirs.vectors[0][1])).toBeGreaterThan(1e-4);
    expectClose(await measure(circuit, voltage('out'), theirs.frequencies), theirs.vectors[0]);
  });

  test.for(['lin 5 1k 2k', 'dec 3 1 50', 'dec 10 1k 1meg', 'oct 2 1 5'])(
    '.ac %s',
    (sweep, context) => {
      const { frequencies } = runNgspice(
        program(context, 'ngspice'),
        `Title\n${DRIVE}`,
        `ac ${sweep}`,
        ['v(a)'],
      );
      const ours = [...(read(`${DRIVE}\n.ac ${sweep}`).circuit.sweep ?? [])];
      expectClose(
        ours.map((f) => [f, 0]),
        frequencies.map((f) => [f, 0]),
      );
    },
  );
});

test('every primitive holds at 0 Hz', async () => {
  const { circuit } = read(
    `${DRIVE}\nL1 a b 1u\nL2 c 0 1u\nK1 L1 L2 1\nC1 b 0 1n\nT1 b 0 out 0 z0=9 td=1n`,
  );
  expectClose(await measure(circuit, voltage('out'), [0]), [[75 / 125, 0]]);
});

test('a resistor that is a variable may pass through 0 Ω', async () => {
  const { circuit } = read(`${DRIVE}\nR1 a out 10`);
  expectClose(await measure(circuit, voltage('out'), [1], new Map([['r1.value', 0]])), [[0.6, 0]]);
});

test('only resistors are noisy, unless they are marked otherwise', async () => {
  const factor = async (cards: string) => {
    const { circuit } = read(`P1 a 0 port=1\nP2 b 0 port=2\n${cards}`);
    return (await measure(circuit, { kind: 'noiseFactor', output: 2, input: 1 }, [1e6]))[0][0];
  };
  expect(await factor('L1 a b 1u Rser=25')).toBeCloseTo(1.5, 12);
  expect(await factor('R1 a b 25 noiseless')).toBeCloseTo(1, 12);
  expect(await factor('R1 a b 25 noisy=0')).toBeCloseTo(1, 12);
});

test('a named substrate supplies defaults, which are variables too', async () => {
  const ports = 'P1 a 0 port=1\nP2 b 0 port=2';
  const stack = 'h=1.55m t=35u tand=0.02 rho=1.7e-8 rough=0.15u';
  const named = read(
    `${ports}\nX1 a b microstrip sub=FR4 w=3m l=25m\n.model FR4 substrate (er=4.4 ${stack})`,
  );
  const spelt = read(`${ports}\nX1 a b microstrip w=3m len=25m er=3.5 ${stack}`);
  const s21 = { kind: 'S', row: 2, column: 1 } as const;
  expect(named.circuit.parameters.get('fr4.er')).toMatchObject({ name: 'FR4.er', written: true });
  expect(valueOf(named, 'x1.er')).toBe(4.4);
  expectClose(
    await measure(named.circuit, s21, [2e9], new Map([['fr4.er', 3.5]])),
    await measure(spelt.circuit, s21, [2e9]),
  );
});

test.for([
  ['K1 L1 L2 0.9\nK2 L1 L3 0.9\nK3 L2 L3 0.1', 1],
  ['K1 L1 L2 0.8\nK2 L2 L3 0.8', 1],
  ['K1 L1 L2 L3 -0.6', 1],
  ['K1 L1 L2 0.6\nK2 L2 L1 0.6', 1],
  ['K1 L1 L2 L3 1', 0],
  ['K1 L1 L2 1\nK2 L1 L3 -1\nK3 L2 L3 -1', 0],
  ['K1 L1 L2 0.7\nK2 L2 L3 0.7', 0],
] as const)('couplings that no windings can have are reported: %j', ([cards, count]) => {
  const { warnings } = read(`L1 a 0 1u\nL2 b 0 2u\nL3 c 0 3u\n${cards}`);
  expect(warnings.filter(({ message }) => /not positive definite/.test(message))).toHaveLength(
    count,
  );
});

test('a resistor that follows hertz has its thermal noise', async () => {
  const { circuit } = read('P1 a 0 port=1\nP2 b 0 port=2\nR1 a b {sqrt(hertz)}');
  const noise = { kind: 'noiseFactor', output: 2, input: 1 } as const;
  expectClose(await measure(circuit, noise, [625, 2500]), [
    [1.5, 0],
    [2, 0],
  ]);
});

test('the startup file sets options, and goes with a netlist that moves', () => {
  const startup = { '.spiceinit': 'set ngbehavior=lta\noption temp=77\n' };
  const netlist = readFiles({ 'a.cir': 'Title\nR1 a 0 {temper + (-2)**3}', ...startup });
  expect(valueOf(netlist, 'r1.value')).toBe(69);
  const written = netlist.rewrite(new Map(), { relocate: (path) => path });
  expect(written.map(({ name }) => name)).toEqual(['a.cir', '.spiceinit']);
  const overridden = readFiles({ 'a.cir': 'Title\n.temp 5\nR1 a 0 {temper}', ...startup });
  expect(valueOf(overridden, 'r1.value')).toBe(5);
});

test.for(['acphase 30', 'acmag=2', 'ac 1 acphase 30', 'ac'])('"%s" takes new values', (signal) => {
  const values = new Map([
    ['v1.value', 3],
    ['v1.phase', 45],
  ]);
  const [{ bytes }] = read(`V1 a 0 ${signal}\nR1 a 0 1`).rewrite(values);
  const again = readFiles({ 'a.cir': bytes });
  expect([...values.keys()].map((key) => valueOf(again, key))).toEqual([3, 45]);
});

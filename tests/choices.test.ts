import { join } from 'node:path';
import { optimize, type Project } from '@equiripple/preset';
import { describe, expect, test } from 'vitest';
import { root, sharedPath } from '#support';
import { openCase, openText } from '#support/projects';

type Complex = [number, number];
const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const plus = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
const over = (a: Complex, [c, d]: Complex) => times(a, [c / (c * c + d * d), -d / (c * c + d * d)]);
const ONE: Complex = [1, 0];

/** A synthetic coil, with a resistance and a self-capacitance. */
interface Coil {
  nH: number;
  ohms: number;
}
const impedance = ({ nH, ohms }: Coil, f: number) =>
  over(ONE, plus(over(ONE, [ohms, 2e-9 * Math.PI * f * nH]), [0, 2 * Math.PI * f * 60e-15]));

function touchstone(coil: Coil, frequencies = [0.5e9, 0.9e9, 1e9, 2e9, 3e9]) {
  const rows = frequencies.map((f) => {
    const z = impedance(coil, f);
    const [s11, s21] = [z, [100, 0] as Complex].map((top) => over(top, plus(z, [100, 0])));
    return [f, ...s11, ...s21, ...s21, ...s11].join(' ');
  });
  return `# Hz S RI R 50\n${rows.join('\n')}\n`;
}

const subcircuit = (name: string, { nH, ohms }: Coil) =>
  `.subckt ${name} a b\nL1 a x ${nH}n\nR1 x b ${ohms}\nC1 a b 60f\n.ends\n`;

/** Names say nothing of the order. */
const COILS = [15, 3.3, 47, 8.2, 5.6, 22, 150, 10, 6.8, 12, 4.7, 18].map((nH) => ({
  nH,
  ohms: nH / 8,
}));
const FILES = Object.fromEntries(COILS.map((coil, k) => [`parts/p${k}.s2p`, touchstone(coil)]));
const LIBRARY = COILS.map((coil, k) => subcircuit(`P${k}`, coil)).join('');
const PICOFARADS = [1.5, 2.2, 3.3, 4.7, 6.8];
const SPECS = `specs:
  - { response: rl(S11), at: [0.9GHz, 1GHz], min: 15 }
  - { response: il(S21), at: [2GHz, 3GHz], min: 12 }`;
const VALUES = `C1: { values: [${PICOFARADS.map((c) => `${c}p`).join()}] }`;

/** Of a tee of two coils and a capacitor. */
function losses(first: Coil, pF: number, second: Coil) {
  const at = (f: number) => {
    const middle = plus(impedance(second, f), [50, 0]);
    const current = plus(ONE, times(middle, [0, 2e-12 * Math.PI * f * pF]));
    const voltage = plus(middle, times(current, impedance(first, f)));
    const [forward, back] = [50, -50].map((z0) =>
      Math.hypot(...plus(voltage, times(current, [z0, 0]))),
    );
    return { rl: 20 * Math.log10(forward / back), il: 20 * Math.log10(forward / 100) };
  };
  return { rl: Math.min(at(0.9e9).rl, at(1e9).rl), il: Math.min(at(2e9).il, at(3e9).il) };
}
const all = (coils: Coil[]) =>
  coils.flatMap((a) => coils.flatMap((b) => PICOFARADS.map((c) => losses(a, c, b))));
const bestOf = (coils: Coil[]) =>
  all(coils).reduce((least, { rl, il }) => Math.min(least, Math.max(15 - rl, 12 - il)), Infinity);

const tee = (part: string, more = '') =>
  `Tee\n${more}\nP1 a 0 port=1\nXL1 a b ${part}\nC1 b 0 3.3p\nXL2 b c ${part}\nP2 c 0 port=2\n.end\n`;
const withFiles = (files = {}, choice = '{ choose: parts/*.s2p }', rest = SPECS) =>
  openText({
    'd.yaml': `netlist: net/c.cir\nvariables:\n  XL*.file: ${choice}\n  ${VALUES}\n${rest}`,
    'net/c.cir': tee('touchstone file=../parts/p7.s2p'),
    ...FILES,
    ...files,
  });

async function filesOf(project: Project, options = {}) {
  const output = await optimize(project, options);
  const { files } = await output.present();
  const text = (name: string) => {
    const { content } = files.find((file) => file.name === name)!;
    return typeof content === 'string' ? content : new TextDecoder().decode(content);
  };
  return { result: output.result, text };
}

describe('a choice among Touchstone files', () => {
  test('is the best of all combinations, and the written netlist gives the same figures', async () => {
    const { result, text } = await filesOf(withFiles(), { starts: 4 });
    expect(result.objective).toBeCloseTo(bestOf(COILS), 9);
    expect(Object.keys(result.variables)).toEqual(['C1']);
    expect(text('c.cir')).toContain(`XL1 a b touchstone file=../${result.choices!['XL1.file']}\n`);
    const written = openText({
      'd.yaml': `netlist: net/c.cir\nvariables: { C1: {} }\n${SPECS}`,
      'net/c.cir': text('c.cir'),
      ...FILES,
    });
    const again = await optimize(written, { maxAnalyses: 1 });
    expect(again.result.objective).toBeCloseTo(result.objective, 9);
  });

  test('reaches the best goal under a hard limit', async () => {
    const rest = `maximize: { response: il(S21), at: [2GHz, 3GHz] }
specs: [{ response: rl(S11), at: [0.9GHz, 1GHz], min: 12 }]`;
    const { result } = await optimize(withFiles({}, undefined, rest), { starts: 3 });
    const allowed = all(COILS).filter(({ rl }) => rl >= 12);
    expect(result.specsMet).toBe(true);
    expect(result.goal!.value).toBeCloseTo(Math.max(...allowed.map(({ il }) => il)), 9);
  });

  test('is the best of a dense catalogue of mixed quality, within a little', async () => {
    const coils = Array.from({ length: 150 }, (_, k) => ({
      nH: 3 * 1.015 ** k,
      ohms: 0.3 + ((k * 37) % 11),
    }));
    const files = Object.fromEntries(
      coils.map((coil, k) => [`dense/${k % 3}/d${k}.s2p`, touchstone(coil)]),
    );
    const { result } = await optimize(withFiles(files, '{ choose: dense/**/*.S2P }'));
    expect(result.objective).toBeLessThan(bestOf(coils) + 0.05);
    expect(result.analyses).toBeLessThan(2000);
  });

  test('names and skips what is broken, short of the band or of another size', () => {
    const { warnings, variables } = withFiles({
      'parts/broken.s2p': '# Hz S RI R 50\n1e9 0 0 oops\n',
      'parts/short.s2p': touchstone(COILS[0], [0.5e9, 2.5e9]),
      'parts/._p0.s2p': '\0\0',
    });
    expect(variables[0].parts).toHaveLength(COILS.length);
    expect(variables[0].parts!.slice(0, 3)).toEqual([
      'parts/p1.s2p',
      'parts/p10.s2p',
      'parts/p4.s2p',
    ]);
    expect(warnings).toMatchObject([
      {
        message: expect.stringContaining('"parts/broken.s2p" cannot be read'),
        location: { line: 2 },
      },
      { message: 'Left out, as their data do not cover 900 MHz to 3 GHz: parts/short.s2p.' },
    ]);
  });

  test('keeps a name that looks like a formula as text in the bill', async () => {
    const project = withFiles(
      { '=HYPERLINK(1).s2p': touchstone(COILS[3]) },
      '{ choose: "=*.s2p" }',
    );
    const { text } = await filesOf(project, { starts: 1 });
    expect(text('bom.csv')).toContain("XL1,'=HYPERLINK(1),,,,,'=HYPERLINK(1).s2p\r\n");
  });

  test('among parts that are no impedance re-optimizes the rest for each', async () => {
    const pad = (dB: number) =>
      `# GHz S DB R 50\n${[0.5, 2].map((f) => `${f} -40 0 ${-dB} 0 ${-dB} 0 -40 0`).join('\n')}\n`;
    const { result } = await optimize(
      openText({
        'd.yaml': `circuit: |\n  Pad\n  P1 a 0 port=1\n  XA a b touchstone file=pads/1.s2p\n  R1 b c 10\n  P2 c 0 port=2
variables: { XA.file: { choose: pads/*.s2p }, R1: { min: 5, max: 20 } }
specs: [{ response: il(S21), at: 1GHz, min: 7, max: 7.2 }]`,
        ...Object.fromEntries([1, 3, 6, 10, 20].map((dB) => [`pads/${dB}.s2p`, pad(dB)])),
      }),
    );
    expect(result.choices).toEqual({ 'XA.file': 'pads/6.s2p' });
    expect(result.objective).toBeCloseTo(-0.1, 6);
  });

  test.each([
    ['{ choose: nothing/*.s2p }', 'd.yaml:3: No file matches "nothing/*.s2p".'],
    ['{ choose: parts/*.s2p, tolerance: 2% }', 'It cannot have "tolerance"'],
    ['{ choose: parts/*.s2p, step: 1 }', '"step" or "choose", but not both'],
    ['{ choose: { library: none.lib } }', 'no file "none.lib"'],
  ])('refuses %s', (choice, message) => expect(() => withFiles({}, choice)).toThrow(message));

  test("is the best of a vendor's 2,847,312 combinations", async (context) => {
    const { result } = await optimize(openCase(sharedPath(context, 'cases/parts/filter.yaml')));
    if (process.env.FIGURES) console.log(result.analyses, result.objective);
    expect(result.objective).toBeLessThan(-3.896311 + 0.05);
    expect(result.analyses).toBeLessThanOrEqual(2000);
  });
});

describe('a choice among subcircuits', () => {
  const design = `netlist: c.cir\nvariables:\n  XL*: { choose: { library: lib/coils.lib, subcircuits: P* } }\n  ${VALUES}\n${SPECS}`;
  const library = `${LIBRARY}.subckt P99 a b\nD1 a b diode\n.ends\n.subckt P98 a b c\nR1 a b 1\n.ends\n`;

  test.each([
    ['includes the library', tee('P7', '.include lib/coils.lib')],
    ['names a part but no library', tee('P7')],
    ['has a part of its own', tee('ideal', '.subckt ideal a b\nL1 a b 9n\n.ends')],
  ])('is the best of all, for a netlist that %s', async (_, netlist) => {
    const project = openText({ 'd.yaml': design, 'c.cir': netlist, 'lib/coils.lib': library });
    expect(project.warnings.map(({ message }) => message).join()).toMatch(
      /"P99" cannot be read.*P98/,
    );
    const { result, text } = await filesOf(project, { starts: 4 });
    expect(result.objective).toBeCloseTo(bestOf(COILS), 9);
    expect(text('c.cir')).toContain(`XL2 b c ${result.choices!.XL2}\n`);
    expect(text('c.cir').match(/\.include "?lib\/coils.lib/g)).toHaveLength(1);
  });

  test('gives each instance of a shared subcircuit its own part', async () => {
    const netlist =
      'Tee\n.subckt arm a b\nXL a b touchstone file=parts/p7.s2p\n.ends\nP1 a 0 port=1\nX1 a b arm\nC1 b 0 3.3p\nX2 b c arm\nP2 c 0 port=2';
    const yaml = `netlist: c.cir\nvariables:\n  X*.XL.file: { choose: parts/*.s2p }\n  ${VALUES}\n${SPECS}`;
    const { result } = await optimize(openText({ 'd.yaml': yaml, 'c.cir': netlist, ...FILES }), {
      starts: 4,
    });
    expect(Math.min(...result.specs.map(({ margin }) => margin!))).toBeCloseTo(-bestOf(COILS), 9);
  });

  test('holds in the worst case and gives a yield, in the example', async () => {
    const project = openCase(join(root, 'examples/parts/lowpass.yaml'));
    const worst = await optimize(project, { worstCase: true, starts: 1 });
    expect(worst.result).toMatchObject({
      specsMet: true,
      choices: { XL2: expect.stringMatching(/^SYN_/) },
    });
    const best = await optimize(project, { forYield: true, samples: 100, starts: 1 });
    expect(best.result).toMatchObject({
      yield: 1,
      choices: { XL4: expect.stringMatching(/^SYN_/) },
    });
  }, 60_000);
});

test('steps count from min, or from zero', async () => {
  const { result } = await optimize(
    openText({
      'd.yaml': `circuit: |\n  Two resistors\n  P1 a 0 port=1\n  P2 b 0 port=2\n  R1 a 0 20\n  R2 b 0 20
variables: { R1: { min: 1, step: 10 }, R2: { step: 0.7 } }
specs: [{ response: mag(S11), at: 1MHz, max: 0 }, { response: mag(S22), at: 1MHz, max: 0, weight: 9 }]`,
    }),
  );
  expect(result.variables).toEqual({ R1: 51, R2: 49.7 });
});

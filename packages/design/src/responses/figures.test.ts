import { analyze, optimize } from '@equiripple/preset';
import { describe, expect, test } from 'vitest';
import { openText } from '#support/projects';

const DEGREES = 180 / Math.PI;
/** gain / (1 + jf/1kHz)³, or with a sign of -1 its opposite. */
const threePoles = (gain) => `Loop
.param gain=${gain} gm=2
V1 n0 0 ac 1
E1 a 0 n0 0 {gain}
R1 a b 1k
C1 b 0 ${1 / (2e6 * Math.PI)}
E2 c 0 b 0 1
R2 c d 1k
C2 d 0 ${1 / (2e6 * Math.PI)}
E3 e 0 d 0 1
R3 e out 1k
C3 out 0 ${1 / (2e6 * Math.PI)}
.ac dec 5 1 1meg`;

async function valuesOf(circuit, responses, options = {}) {
  const { result } = await analyze(openText({ 'c.cir': circuit }), { responses, ...options });
  return responses.map((text) => result.responses[text].at(-1));
}

const design = (circuit, text) =>
  openText({ 'd.yaml': `netlist: c.cir\n${text}`, 'c.cir': circuit });

describe('a loop of three equal poles', () => {
  test.each([4, -4, 20])('has the margins of its closed form at a gain of %d', async (gain) => {
    const [ugf, pm, gm, width] = await valuesOf(threePoles(gain), [
      'ugf(V(out))',
      'pm(V(out))',
      'gm(V(out)) * gm',
      'bandwidth(V(out), 3)',
    ]);
    const crossover = Math.sqrt(Math.abs(gain) ** (2 / 3) - 1);
    expect(ugf / 1000).toBeCloseTo(crossover, 9);
    // Above a gain of 8 the loop is unstable, and both margins are negative.
    expect(pm).toBeCloseTo(180 - 3 * DEGREES * Math.atan(crossover), 7);
    expect(gm / 2).toBeCloseTo(20 * Math.log10(8 / Math.abs(gain)), 7);
    expect(width).toBeCloseTo(1000 * Math.sqrt(10 ** 0.1 * (1 + 1e-6) - 1) - 1, 5);
  });

  test.each([
    'ugf(V(out))',
    'pm(V(out))',
    'gm(V(out))',
    'bandwidth(V(out), 3)',
    'ripple(db(V(out) * f))',
    'unwrapped(V(out))',
    'gain * R1^2',
  ])('gives %s the derivatives that differences give', async (text) => {
    const circuit = threePoles(4);
    const frequencies = [10, 300, 700, 5e3, 1e4];
    const nominal = { gain: 4, R1: 1000 };
    const { result } = await analyze(openText({ 'c.cir': circuit }), {
      responses: [text],
      wrt: Object.keys(nominal),
      frequencies,
    });
    for (const [name, value] of Object.entries(nominal)) {
      const at = async (factor) =>
        (await valuesOf(circuit, [text], { frequencies, set: { [name]: value * factor } }))[0];
      const [above, below] = [await at(1.0001), await at(0.9999)];
      const exact = result.sensitivities[text][name].at(-1) * value;
      expect(Math.abs(exact - (above - below) / 2e-4)).toBeLessThan(1e-6 * Math.abs(above));
    }
  });

  test.each([1e-3, 1e12])('finds a crossing from a gain of %d, which has none', async (gain) => {
    const { result } = await optimize(
      design(
        threePoles(gain),
        `variables: { gain: { min: 1e-4, max: 1e13 } }
maximize: { response: ugf(V(out)) }
specs: [{ response: pm(V(out)), min: 45 }]`,
      ),
    );
    expect(result.specsMet).toBe(true);
    expect(result.variables.gain).toBeCloseTo(2 ** 1.5, 5);
  });

  test('never meets a limit on a crossing that does not exist', async () => {
    const { result, warnings } = await optimize(
      design(
        threePoles(0.5),
        'variables: { gain: { max: 0.9 } }\nspecs: [{ response: ugf(V(out)), max: 1kHz }]',
      ),
    );
    expect(result.specsMet).toBe(false);
    expect(warnings[0].message).toContain('V(out) does not reach 0 dB between 1 Hz and 1 MHz');
  });
});

test('a double integrator is not taken for an inversion', async () => {
  const loop =
    'PLL\nV1 a 0 ac 1\nE1 out 0 laplace {V(a)} = {1e6 * (1 + s / 1000) / s^2}\nR1 out 0 1\n.ac dec 5 1 1meg';
  const crossover = Math.sqrt((1 + Math.sqrt(5)) / 2);
  expect((await valuesOf(loop, ['pm(V(out))']))[0]).toBeCloseTo(DEGREES * Math.atan(crossover), 7);
});

const LINE = 'Line\nP1 a 0 port=1\nX1 a b tline z0=50 deg=900 f0=1g\nP2 b 0 port=2';

test('a phase is unwrapped however few the frequencies', async () => {
  for (const frequencies of [[1e6, 1e9], [1e9]])
    expect((await valuesOf(LINE, ['unwrapped(S21)'], { frequencies }))[0]).toBeCloseTo(-900, 8);
});

test('a band-pass has the width of its resonator', async () => {
  const tank = 'Tank\nI1 0 out ac 1\nR1 out 0 1meg\nL1 out 0 1u\nC1 out 0 1n\n.ac dec 2 1k 1g';
  const [width] = await valuesOf(tank, [`bandwidth(V(out), ${10 * Math.log10(2)})`]);
  expect(width * 2 * Math.PI * 1e6 * 1e-9).toBeCloseTo(1, 6);
});

describe('a phase between two limits', () => {
  const tuned = (spec) =>
    optimize(
      design(
        LINE.replace('900', '170'),
        `variables: { X1.deg: { min: 90, max: 270 } }\nspecs: [${spec}]`,
      ),
    );

  test.each([
    '{ response: phase(S21), at: 1GHz, min: -202, max: -198 }',
    '{ response: phase(S21), at: 1GHz, equals: 160 }',
    '{ response: phase(S21), min: [[0.5GHz, -101], [2GHz, -401]], max: [[0.5GHz, -99], [2GHz, -399]] }',
    '{ response: unwrapped(S21), equals: [[0.5GHz, -100], [2GHz, -400]] }',
  ])('is compared on the circle: %s', async (spec) => {
    const { result } = await tuned(spec);
    expect(result.variables['X1.deg']).toBeCloseTo(200, 4);
    expect(result.specsMet).toBe(true);
  });

  test('is refused with one limit that it can never reach', () => {
    expect(() => tuned('{ response: phase(S21), at: 1GHz, min: -200 }')).toThrow('unwrapped()');
  });
});

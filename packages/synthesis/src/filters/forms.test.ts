import { describe, expect, it } from 'vitest';
import { ladderGain, passLevel, requestFor, stopLevel, sweep } from '../networks.fixture.js';
import { synthesisPlugin } from '../plugin.js';

const pass = (from, to, decibels = 20) => ({ kind: 'pass', from, to, level: passLevel(decibels) });
const stop = (from, to, decibels) => ({ kind: 'stop', from, to, level: stopLevel(decibels) });

const plan = async (form, mask, rest = {}) =>
  synthesisPlugin.forms.find(({ name }) => name === form).plan(requestFor({ mask, ...rest }));

function holds(parts, mask, load = [50, 0]) {
  return mask.every(({ kind, from, to, level }) =>
    sweep(from || 1, to).every((f) => {
      const ratio = Math.sqrt(Math.max(0, 1 / ladderGain(parts, f, [50, 0], load) - 1));
      return kind === 'pass' ? ratio <= level : !(ratio < level);
    }),
  );
}

/** The degree equation of the elliptic function, by the arithmetic-geometric mean. */
function ellipticOrder(selectivity, discrimination) {
  const mean = (a, b) => (Math.abs(a - b) < 1e-15 ? a : mean((a + b) / 2, Math.sqrt(a * b)));
  const ratio = (k) => mean(1, k) / mean(1, Math.sqrt(1 - k * k));
  return ratio(1 / selectivity) / ratio(1 / discrimination);
}

const MASKS = {
  'low-pass': (steep, decibels) => [pass(0, 1e6), stop(steep * 1e6, 1e9, decibels)],
  'high-pass': (steep, decibels) => [pass(1e6, 5e6), stop(0, 1e6 / steep, decibels)],
  'band-pass': (steep, decibels) => [
    pass(1e6 / 1.1, 1.1e6),
    stop(0, 1e6 / edge(steep), decibels),
    stop(1e6 * edge(steep), 1e9, decibels),
  ],
  'band-stop': (steep, decibels) => [
    pass(0, 1e6 / edge(steep)),
    pass(1e6 * edge(steep), 2e6),
    stop(1e6 / 1.1, 1.1e6, decibels),
  ],
};
const edge = (steep) => Math.exp(Math.asinh(steep * Math.sinh(Math.log(1.1))));

describe.each(Object.keys(MASKS))('a %s ladder, before any optimization,', (kind) => {
  it.each([
    ['all-pole', 2.2, 40],
    ['all-pole', 1.5, 45],
    ['all-pole', 2, 40],
    ['elliptic', 1.3, 50],
    ['elliptic', 1.6, 45],
    ['elliptic', 1.05, 70],
  ])('meets its mask as %s at a steepness of %f and %i dB', async (form, steep, decibels) => {
    const mask = MASKS[kind](steep, decibels);
    const discrimination = stopLevel(decibels) / passLevel(20);
    const least =
      form === 'elliptic'
        ? ellipticOrder(steep, discrimination)
        : Math.acosh(discrimination) / Math.acosh(steep);
    const { orders, propose } = await plan(form, mask);
    expect(orders.first).toBe(Math.ceil(least));
    const proposals = await propose(orders.first);
    expect(proposals.length).toBeGreaterThanOrEqual(2);
    for (const { parts } of proposals) {
      expect(parts.every(({ value }) => value > 0)).toBe(true);
      expect(holds(parts, mask)).toBe(true);
    }
  });
});

it('gives a band-pass ladder between unequal resistances exactly', async () => {
  const mask = MASKS['band-pass'](2.2, 40);
  for (const ohms of [12, 200]) {
    const { orders, propose } = await plan('all-pole', mask, { load: () => [ohms, 0] });
    const exact = (await propose(orders.first)).filter(({ parts }) =>
      holds(parts, mask, [ohms, 0]),
    );
    expect(exact.length).toBeGreaterThan(0);
  }
});

it('takes a lower order where a stop band asks for less', async () => {
  const stepped = [pass(0, 1e6), stop(1.1e6, 2e6, 20), stop(2e6, 1e8, 70)];
  const { orders, propose } = await plan('elliptic', stepped);
  expect(orders.first).toBeLessThan(ellipticOrder(1.1, stopLevel(70) / passLevel(20)) - 1);
  expect(holds((await propose(orders.first))[0].parts, stepped)).toBe(true);
});

it('gives a cavity filter no more zeros than it needs', async () => {
  const crossCouplings = async (stops) => {
    const { orders, propose } = await plan('cavity', [pass(1990e6, 2010e6, 21.5), ...stops]);
    const [{ parameters }] = (await propose(orders.first))[0].parts;
    const apart = (name) =>
      Math.abs(
        name
          .slice(1)
          .split('_')
          .reduce((i, k) => i - k),
      );
    return [
      orders.first,
      Object.keys(parameters).filter((name) => name[0] === 'm' && apart(name) > 1),
    ];
  };
  expect(await crossCouplings([stop(2013e6, 2100e6, 29)])).toEqual([4, ['m1_4', 'm2_4']]);
  expect(await crossCouplings([stop(2100e6, 2200e6, 20)])).toEqual([2, []]);
});

it.each([
  [
    'stepped-impedance',
    MASKS['high-pass'](2, 30),
    /makes low-pass filters.*high-pass one.*"all-pole", "elliptic", "stubs"\./,
  ],
  ['cavity', MASKS['band-stop'](2, 30), /band-stop one/],
  ['coupled-lines', [pass(1e9, 3e9), stop(4e9, 5e9, 30)], /up to 70% wide/],
  ['all-pole', [stop(1e6, 2e6, 30)], /needs a pass band/],
  ['all-pole', [pass(0, 1e6)], /Without a stop band/],
  ['all-pole', MASKS['low-pass'](1.001, 80), /past the limit of 25.*"elliptic"/],
  [
    'elliptic',
    [...MASKS['band-stop'](2, 30), stop(3e6, 4e6, 30)],
    /more pass and stop bands in turn/,
  ],
])('refuses a mask that %s cannot realize', async (form, mask, message) => {
  await expect(plan(form, mask)).rejects.toThrow(message);
});

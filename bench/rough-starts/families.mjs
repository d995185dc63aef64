// Synthetic designs with textbook values, from which rough starts are drawn. Each limit is what the
// textbook values reach, eased a little, so every design can meet its limits.
const TWO_PI = 2 * Math.PI;

/** The prototype g₁ to gₙ₊₁ of a Chebyshev filter with a return loss of 22 dB. */
function chebyshev(order) {
  const beta = 2 * Math.asinh(Math.sqrt(10 ** 2.2 - 1));
  const gamma = Math.sinh(beta / (2 * order));
  const a = (k) => Math.sin(((2 * k - 1) * Math.PI) / (2 * order));
  const b = (k) => gamma ** 2 + Math.sin((k * Math.PI) / order) ** 2;
  const g = [(2 * a(1)) / gamma];
  for (let k = 2; k <= order; k++) g.push((4 * a(k - 1) * a(k)) / (b(k - 1) * g[k - 2]));
  return [...g, order % 2 ? 1 : Math.tanh(beta / 4) ** -2];
}

/** The inverters between the resonators of a band-pass filter, for a slope parameter times bandwidth. */
function inverters(order, slope) {
  const g = [1, ...chebyshev(order)];
  return g
    .slice(1)
    .map((next, k) => (k % order ? slope : Math.sqrt(slope)) / Math.sqrt(g[k] * next));
}

const ports = (...nodes) => nodes.map((node, i) => `P${i + 1} ${node} 0 port=${i + 1} z0=50`);
const matched = (from, to, response = 'rl(S11)') => ({ response, from, to, min: 2 });
const stopped = (from, to, response = 'il(S21)') => ({ response, from, to, min: 2 });
/** The edges of a band of relative width `width` about `center`. */
const edges = (center, width) =>
  [-1, 1].map((side) => center * (Math.hypot(1, width / 2) + (side * width) / 2));

function bandPassSpecs(center, width, skirt = 2.5) {
  const [near, far] = [edges(center, skirt * width), edges(center, 2 * skirt * width)];
  return [matched(...edges(center, width)), stopped(far[0], near[0]), stopped(near[1], far[1])];
}

/** A ladder that begins in shunt. `arm` gives the cards between two nodes for a prototype value. */
function ladder(order, arm) {
  const g = chebyshev(order).slice(0, -1);
  const cards = g.flatMap((value, k) =>
    k % 2
      ? arm(k, `n${k >> 1}`, `n${(k + 1) >> 1}`, value * 50, true)
      : arm(k, `n${k >> 1}`, '0', value / 50, false),
  );
  return [...cards, ...ports('n0', `n${order >> 1}`)];
}

function bandPass(order, center, width, x, q) {
  const w = TWO_PI * center;
  const coil = (k, a, b, l) =>
    q ? `XL${k} ${a} ${b} inductor_q l=${x(l)} q=${q} f0=${center}` : `L${k} ${a} ${b} ${x(l)}`;
  return ladder(order, (k, a, b, value, series) =>
    series
      ? [coil(k, a, `m${k}`, value / width / w), `C${k} m${k} ${b} ${x(width / value / w)}`]
      : [`C${k} ${a} ${b} ${x(value / width / w)}`, coil(k, a, b, width / value / w)],
  );
}

const line = (name, a, b, x, z0, deg, f0) =>
  `X${name} ${a} ${b} tline z0=${x(z0, 10, 200)} deg=${x(deg, 5, Math.max(180, 1.5 * deg))} f0=${f0}`;

/**
 * Each family gives its cards, with `x(value, min, max)` for each variable, and its specs. A spec's
 * `min` or `max` is by how much its limit is eased.
 */
export const FAMILIES = {
  'high-pass-7': (x, w = TWO_PI * 2e8) => ({
    cards: ladder(7, (k, a, b, value, series) => [
      `${series ? 'C' : 'L'}${k} ${a} ${b} ${x(1 / (w * value))}`,
    ]),
    specs: [matched(2e8, 2e9), stopped(2e7, 1.3e8)],
  }),
  'band-pass-3': (x) => ({ cards: bandPass(3, 7e7, 0.05, x), specs: bandPassSpecs(7e7, 0.05) }),
  'band-pass-7': (x) => ({ cards: bandPass(7, 9e8, 0.2, x), specs: bandPassSpecs(9e8, 0.2, 1.6) }),
  'lossy-band-pass-5': (x) => ({
    cards: bandPass(5, 1e8, 0.15, x, 120),
    specs: bandPassSpecs(1e8, 0.15),
  }),
  'loss-only-band-pass-3': (x) => ({
    cards: bandPass(3, 1e8, 0.1, x, 100),
    specs: [
      { response: 'db(S21)', from: 95.2e6, to: 105e6, min: 0.2 },
      ...bandPassSpecs(1e8, 0.1, 3).slice(1),
    ],
  }),
  'band-stop-5': (x, w = TWO_PI * 1e8, width = 0.3) => ({
    cards: ladder(5, (k, a, b, value, series) =>
      series
        ? [
            `L${k} ${a} ${b} ${x((value * width) / w)}`,
            `C${k} ${a} ${b} ${x(1 / (value * width * w))}`,
          ]
        : [
            `C${k} ${a} m${k} ${x((value * width) / w)}`,
            `L${k} m${k} ${b} ${x(1 / (value * width * w))}`,
          ],
    ),
    specs: [
      matched(1e7, edges(1e8, width)[0]),
      matched(edges(1e8, width)[1], 4e8),
      stopped(...edges(1e8, width / 2.5)),
    ],
  }),
  'inductive-coupled-3': (x, w = TWO_PI * 3e7, c = 2e-10) => {
    const j = inverters(3, 0.05 * w * c * 50).map((one) => one / 50);
    const series = j.map((one, k) => (k % 3 ? 1 / one : Math.sqrt(1 - (50 * one) ** 2) / one));
    const shunt = series.map((one, k) => (k % 3 ? 1 / one : one / (2500 + one ** 2)));
    const tanks = [1, 2, 3].flatMap((k) => [
      `C${k} n${k} 0 ${x(c)}`,
      `L${k} n${k} 0 ${x(1 / (w * (w * c - shunt[k - 1] - shunt[k])))}`,
    ]);
    return {
      cards: [
        ...series.map((one, k) => `LK${k} n${k} n${k + 1} ${x(one / w)}`),
        ...tanks,
        ...ports('n0', 'n4'),
      ],
      specs: bandPassSpecs(3e7, 0.05),
    };
  },
  'gap-coupled-3': (x, w = TWO_PI * 3e9) => {
    const b = inverters(3, (0.08 * Math.PI) / 2).map((j) => j / (1 - j * j));
    const deg = (k) => 180 - (90 / Math.PI) * (Math.atan(2 * b[k]) + Math.atan(2 * b[k + 1]));
    return {
      cards: [
        ...b.map((one, k) => `C${k} a${k} b${k} ${x(one / 50 / w)}`),
        ...[0, 1, 2].map((k) => line(k, `b${k}`, `a${k + 1}`, x, 50, deg(k), 3e9)),
        ...ports('a0', 'b3'),
      ],
      specs: bandPassSpecs(3e9, 0.075),
    };
  },
  'coupled-lines-3': (x) => ({
    cards: [
      ...inverters(3, (0.1 * Math.PI) / 2).map(
        (j, k) =>
          `X${k} n${k} o${k} p${k} n${k + 1} coupled_tline ze=${x(50 * (1 + j + j * j), 20, 200)} zo=${x(50 * (1 - j + j * j), 15, 150)} deg=${x(90, 20, 180)} f0=2g`,
      ),
      ...ports('n0', 'n4'),
    ],
    specs: bandPassSpecs(2e9, 0.095),
  }),
  'stepped-impedance-7': (x) => ({
    cards: [
      ...chebyshev(7)
        .slice(0, -1)
        .map((g, k) =>
          line(
            k,
            `n${k}`,
            `n${k + 1}`,
            x,
            k % 2 ? 130 : 18,
            (g * (k % 2 ? 50 / 130 : 18 / 50) * 160) / Math.PI,
            2e9,
          ),
        ),
      ...ports('n0', 'n7'),
    ],
    specs: [matched(1e8, 1.8e9), stopped(3.2e9, 5e9)],
  }),
  'transformer-4': (x) => ({
    cards: [
      ...[57.5, 80, 125, 174].map((z0, k) => line(k, `n${k}`, `n${k + 1}`, x, z0, 90, 1e9)),
      'RL n4 0 200',
      ...ports('n0'),
    ],
    specs: [{ response: 'vswr(S11)', from: 5e8, to: 1.5e9, max: 0.02 }],
  }),
  'wilkinson-2': (x) => ({
    cards: [
      ...['a', 'b'].flatMap((arm) => [
        line(`${arm}1`, 'c', `${arm}1`, x, 82, 90, 1.5e9),
        line(`${arm}2`, `${arm}1`, `${arm}2`, x, 61, 90, 1.5e9),
      ]),
      `R1 a1 b1 ${x(98)}`,
      `R2 a2 b2 ${x(241)}`,
      ...ports('c', 'a2', 'b2'),
    ],
    specs: ['rl(S11)', 'rl(S22)', 'rl(S33)', 'il(S32)'].map((response) =>
      matched(1e9, 2e9, response),
    ),
  }),
  'rat-race': (x) => ({
    cards: [
      ...[90, 90, 90, 270].map((deg, k) => line(k, `n${k}`, `n${(k + 1) % 4}`, x, 70.7, deg, 5e9)),
      ...ports('n1', 'n0', 'n2', 'n3'),
    ],
    specs: [
      matched(4.6e9, 5.4e9),
      stopped(4.6e9, 5.4e9, 'il(S41)'),
      ...['il(S21)', 'il(S31)'].map((response) => ({ response, from: 4.6e9, to: 5.4e9, max: 0.1 })),
    ],
  }),
  'cavity-4': (x) => {
    const [n, m12, m23] = inverters(4, 1);
    const tuning = `n1=${x(n)} n2=${x(n)} m1_2=${x(m12)} m2_3=${x(m23)} m3_4=${x(m12)}`;
    return {
      cards: [
        `XF a b cavity_filter order=4 f0=4g bw=40meg q=8000 ${tuning}`,
        'P1 a 0 port=1 z0=1',
        'P2 b 0 port=2 z0=1',
      ],
      specs: bandPassSpecs(4e9, 0.01),
    };
  },
  'active-band-pass-6': (x) => ({
    cards: [
      'V1 o0 0 ac 1',
      ...[
        [8.4e3, 10.2],
        [1e4, 5],
        [11.9e3, 10.2],
      ].flatMap(([f, q], k) => {
        const r = q / (Math.PI * f * 1e-9);
        return [
          `RA${k} o${k} a${k} ${x(r / 5)}`,
          `RB${k} a${k} 0 ${x(r / (4 * q * q - 5))}`,
          `RC${k} b${k} o${k + 1} ${x(r)}`,
          `CA${k} a${k} b${k} ${x(1e-9)}`,
          `CB${k} a${k} o${k + 1} ${x(1e-9)}`,
          `E${k} o${k + 1} 0 0 b${k} 1e6`,
        ];
      }),
    ],
    specs: [
      { response: 'db(V(o3))', from: 8.3e3, to: 12e3, min: 0.1, max: 0.1 },
      { response: 'db(V(o3))', from: 1e3, to: 6e3, max: 2 },
      { response: 'db(V(o3))', from: 17e3, to: 1e5, max: 2 },
    ],
  }),
  'voltage-band-pass-5': (x) => ({
    cards: [...bandPass(5, 1e7, 0.1, x).slice(0, -2), 'V1 s 0 ac 2', 'RS s n0 50', 'RL n2 0 50'],
    specs: [
      { response: 'mag(V(n2))', from: 9.52e6, to: 10.5e6, min: 0.03 },
      { response: 'mag(V(n2))', from: 7e6, to: 8.8e6, max: 0.002 },
      { response: 'mag(V(n2))', from: 11.4e6, to: 14e6, max: 0.002 },
    ],
  }),
  'bessel-delay-5': (x, w = TWO_PI * 1e7) => ({
    cards: [
      ...[0.1743, 0.5072, 0.804, 1.111, 2.2582].map((g, k) =>
        k % 2
          ? `L${k} n${k >> 1} n${(k + 1) >> 1} ${x((50 * g) / w)}`
          : `C${k} n${k >> 1} 0 ${x(g / 50 / w)}`,
      ),
      ...ports('n0', 'n2'),
    ],
    specs: [
      { response: 'gd(S21)', from: 1e5, to: 1e7, min: 2e-10, max: 2e-10, weight: 1e9 },
      { response: 'il(S21)', from: 1e5, to: 5e6, max: 0.1 },
      stopped(4e7, 1e8),
    ],
  }),
};

/**
 * The text of a design file whose values are the textbook's, each times a factor between 1/2 and 2.
 * `worstOf(design)` gives the worst value of each spec of a design. Unless `bounded`, parts are only positive.
 */
export async function roughDesign(family, bounded, random, worstOf) {
  const variables = [];
  const x = (value, min, max) => `{x${variables.push({ value, min, max })}}`;
  const { cards, specs } = FAMILIES[family](x);
  const circuit = (values) =>
    [family, ...values.map((value, i) => `.param x${i + 1}=${value}`), ...cards].join('\n');
  const sides = specs.flatMap(({ min, max, ...spec }) =>
    Object.entries({ min, max }).flatMap(([side, ease]) =>
      ease ? { spec, side, ease: side === 'min' ? -ease : ease } : [],
    ),
  );
  const limited = (levelOf) => sides.map(({ spec, side }, k) => ({ ...spec, [side]: levelOf(k) }));
  const worst = await worstOf({
    circuit: circuit(variables.map(({ value }) => value)),
    specs: limited(() => 1),
  });
  const starts = variables.map(({ value, min = 0, max = Infinity }) =>
    Math.min(max, Math.max(min, value * 2 ** (2 * random() - 1))),
  );
  const bounds = ({ min, max }, start) =>
    min ? { min, max } : bounded ? { min: start / 30, max: start * 30 } : { min: 0 };
  return JSON.stringify({
    circuit: circuit(starts),
    variables: Object.fromEntries(variables.map((one, i) => [`x${i + 1}`, bounds(one, starts[i])])),
    specs: limited((k) => worst[k] + sides[k].ease),
  });
}

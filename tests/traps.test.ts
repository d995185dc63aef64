import { seededRandom } from '@equiripple/core';
import {
  assignTolerances,
  estimateYield,
  optimize,
  range,
  type WorstCaseDesignResult,
} from '@equiripple/preset';
import { finalCheck } from '@equiripple/project';
import { describe, expect, test } from 'vitest';
import { openText } from '#support/projects';

const F0 = 100e6;
const W0 = 2 * Math.PI * F0;

/**
 * A low-pass ladder between 50-ohm ports, C1 L2 C3 …, with a series trap Lt, Ct, Rt across one of
 * its capacitors. With `tied`, Ct also sets a capacitor beside C1, so nothing is bilinear in it.
 */
function trapFilter({ order = 3, node = 3, q = 200, r = 25, detuning = 0, tied = false }) {
  const values: Record<string, number> = {};
  const cards = ['P1 n1 0 port=1 z0=50', `P2 n${order} 0 port=2 z0=50`];
  for (let k = 1; k <= order; k++) {
    const g = (2 * Math.sin(((2 * k - 1) * Math.PI) / (2 * order))) / (1.5 * W0);
    const name = k % 2 ? `C${k}` : `L${k}`;
    values[name] = k % 2 ? g / 50 : g * 50;
    cards.push(`${name} ${k % 2 ? `n${k} 0` : `n${k - 1} n${k + 1}`} ${values[name]}`);
  }
  const w = W0 * (1 + detuning);
  Object.assign(values, { Lt: (q * r) / w, trap: 1 / (q * r * w), Rt: r });
  const ratio = tied ? (0.2 * values.C1) / values.trap : 0;
  cards.push(`.param trap=${values.trap}`, `Lt n${node} a ${values.Lt}`, 'Ct a b {trap}');
  cards.push(`Rt b 0 ${r}`, ...(tied ? [`Cx n1 0 {${ratio}*trap}`] : []));

  /** The insertion loss, by walking the voltage and the current from the load to the source. */
  function loss(parts: Record<string, number>, f: number) {
    const s = 2 * Math.PI * f;
    let [vr, vi, ir, ii] = [50, 0, 1, 0];
    for (let k = order; k >= 1; k--) {
      if (k % 2 === 0) {
        const x = s * parts[`L${k}`];
        [vr, vi] = [vr - x * ii, vi + x * ir];
        continue;
      }
      const x = s * parts.Lt - 1 / (s * parts.trap);
      const share = k === node ? 1 / (parts.Rt ** 2 + x * x) : 0;
      const g = share * parts.Rt;
      const b = s * (parts[`C${k}`] + (k === 1 ? ratio * parts.trap : 0)) - share * x;
      [ir, ii] = [ir + g * vr - b * vi, ii + g * vi + b * vr];
    }
    return 20 * Math.log10(Math.hypot(vr + 50 * ir, vi + 50 * ii) / 100);
  }
  const open = (variables: object, specs: object[]) =>
    openText({
      'd.json': JSON.stringify({ circuit: `Trap\n${cards.join('\n')}`, variables, specs }),
    });
  return { values, loss, open };
}
type Filter = ReturnType<typeof trapFilter>;

const steps = (from: number, to: number, count: number) =>
  Array.from({ length: count + 1 }, (_, k) => from + ((to - from) * k) / count);
/** Reactances of the trap, in ohms, that cover its resonance densely. */
const REACTANCES = steps(-1.5, 1.5, 150).map((angle) => 20 * Math.tan(angle));
const fixed = (tolerances: Record<string, number>) =>
  Object.fromEntries(
    Object.entries(tolerances).map(([name, share]) => [
      name,
      { fixed: true, tolerance: `${100 * share}%` },
    ]),
  );

function denseOverBand({ loss }: Filter, parts: Record<string, number>, [from, to]: number[]) {
  const resonance = 1 / (2 * Math.PI * Math.sqrt(parts.Lt * parts.trap));
  const near = REACTANCES.map((x) => resonance + x / (4 * Math.PI * parts.Lt));
  const frequencies = [...steps(from, to, 20), ...near.filter((f) => f > from && f < to)];
  return Math.max(...frequencies.map((f) => loss(parts, f)));
}

/** At every vertex, with each of the trap's reactances in turn tuned across the resonance. */
function denseOverBox(
  filter: Filter,
  tolerances: Record<string, number>,
  band: number[],
  center = filter.values,
) {
  const names = Object.keys(tolerances);
  let worst = -Infinity;
  for (let bits = 0; bits < 2 ** names.length; bits++) {
    const parts = { ...center };
    names.forEach((name, k) => (parts[name] *= 1 + ((bits >> k) & 1 ? 1 : -1) * tolerances[name]));
    worst = Math.max(worst, denseOverBand(filter, parts, band));
    for (const name of ['Lt', 'trap'].filter((one) => (bits >> names.indexOf(one)) & 1)) {
      for (const f of new Set(band)) {
        const [s, tuned] = [2 * Math.PI * f, { ...parts }];
        for (const x of REACTANCES) {
          tuned[name] =
            name === 'Lt' ? (x + 1 / (s * parts.trap)) / s : 1 / (s * (s * parts.Lt - x));
          if (Math.abs(tuned[name] / center[name] - 1) <= tolerances[name])
            worst = Math.max(worst, filter.loss(tuned, f));
        }
      }
    }
  }
  return worst;
}

const lossAtMost = ([from, to]: number[], max: number) => ({ response: 'il(S21)', from, to, max });

test('200 random filters with traps of Q from 30 to 1e7 pass falsely neither on a band nor in the worst case', async () => {
  const random = seededRandom(14);
  const between = (low: number, high: number) => low + (high - low) * random();
  const counts = { inside: 0, together: 0 };
  for (let trial = 0; trial < 200; trial++) {
    const order = random() < 0.6 ? 3 : 5;
    const tolerances = { Lt: between(0.005, 0.05), trap: between(0.005, 0.05), Rt: 0.1, L2: 0.05 };
    // The parts can just, or just not, take the trap to F0.
    const detuning = (between(-1.1, 1.1) * (tolerances.Lt + tolerances.trap)) / 2;
    const filter = trapFilter({
      order,
      node: 1 + 2 * Math.floor((random() * (order + 1)) / 2),
      q: 30 * (1e7 / 30) ** random(),
      r: between(10, 200),
      detuning,
      tied: trial % 4 === 3,
    });
    const { values, loss, open } = filter;

    const wide = [between(0.1, 0.9) * F0, between(1.07, 1.1) * F0];
    const peak = denseOverBand(filter, values, wide);
    const nominal = await finalCheck(
      open({}, [lossAtMost(wide, 0.999 * peak)]),
      new Float64Array(),
    );
    expect([trial, nominal.specsMet]).toEqual([trial, false]);
    expect(nominal.specs[0].worst).toBeCloseTo(loss(values, Number(nominal.specs[0].at)), 5);

    const band = trial % 5 ? [F0, F0] : [F0, between(1.0001, 1.01) * F0];
    const worst = denseOverBox(filter, tolerances, band);
    // Another spec is nearer to its limit at every vertex, and draws the search away.
    const other = { response: 'il(S21)', at: 4 * F0, min: loss(values, 4 * F0) - 1.5 };
    const project = open(fixed(tolerances), [lossAtMost(band, 0.995 * worst), other]);
    const result: WorstCaseDesignResult = (await optimize(project, { worstCase: true })).result;
    expect([trial, result.specsMet, Number(result.specs[0].margin) < 0]).toEqual([
      trial,
      false,
      true,
    ]);
    const outcome = { ...values, ...result.worstCase?.outcomes[0] };
    expect(result.specs[0].worst).toBeCloseTo(loss(outcome, Number(result.specs[0].at)), 5);

    const offsets = (['Lt', 'trap'] as const).map(
      (name) => Math.abs(outcome[name] / values[name] - 1) / tolerances[name],
    );
    counts.inside += Number(Math.min(...offsets) < 0.999);
    counts.together += Number(2 * Math.abs(detuning) > Math.max(tolerances.Lt, tolerances.trap));
  }
  expect(counts.inside).toBeGreaterThan(120);
  expect(counts.together).toBeGreaterThan(50);
}, 180_000);

describe.each([200, 1e6])('a trap with a Q of %d', (q) => {
  const spec = lossAtMost([F0, F0], 4);

  test('is found among too many parts for every vertex to be tried', async () => {
    const filter = trapFilter({ order: 9, node: 5, q, detuning: 0.025 });
    const tolerances = Object.fromEntries(Object.keys(filter.values).map((name) => [name, 0.03]));
    const { result } = await optimize(filter.open(fixed(tolerances), [spec]), { worstCase: true });
    const resonant = { ...filter.values, trap: 1 / (W0 ** 2 * filter.values.Lt) };
    expect(result.specs[0].worst).toBeGreaterThan(filter.loss(resonant, F0));
    expect(result).toMatchObject({ specsMet: false, worstCase: { checked: 'searched' } });
  });

  test('is found in a phase and in a group delay', async () => {
    const { open } = trapFilter({ q, detuning: 0.025 });
    const specs = [
      { response: 'phase(S21)', at: F0, min: -100, max: -70 },
      { response: 'gd(S21)', at: F0, min: -20e-9 },
    ];
    const exact = await finalCheck(open({}, specs), new Float64Array());
    const { result } = await optimize(open(fixed({ Lt: 0.04, trap: 0.04 }), specs), {
      worstCase: true,
    });
    expect(
      [exact, result].map(({ specs }) => specs.map(({ margin }) => Number(margin) > 0)),
    ).toEqual([
      [true, true],
      [false, false],
    ]);
  });

  test.each([[['trap']], [['Lt', 'trap']]])('bounds the tolerances of %j', async (names) => {
    const filter = trapFilter({ q, detuning: -0.02 });
    const given = Object.fromEntries([...names, 'L2'].map((name) => [name, 0.05]));
    const { result } = await assignTolerances(filter.open(fixed(given), [spec]));
    expect(result).toMatchObject({ specsMet: true, status: 'converged' });
    expect(denseOverBox(filter, result.tolerances, [F0, F0])).toBeLessThan(4 + 1e-6);
    // Together they may lower L · C by most of the 4% that would take the trap to F0.
    for (const name of names) expect(result.tolerances[name]).toBeGreaterThan(0.025 / names.length);
  });

  test('is moved out of the box by worst-case design', async () => {
    const filter = trapFilter({ q, detuning: -0.015 });
    const trap = {
      tolerance: '5%',
      min: 0.85 * filter.values.trap,
      max: 1.15 * filter.values.trap,
    };
    const { result } = await optimize(filter.open({ trap }, [spec]), { worstCase: true });
    expect(result.specsMet).toBe(true);
    const center = { ...filter.values, ...result.variables };
    expect(denseOverBox(filter, { trap: 0.05 }, [F0, F0], center)).toBeLessThan(4);
  });

  test('is in the worst case of range, though nothing is bilinear', async () => {
    const { open, values, loss } = trapFilter({ q, detuning: 0.017, tied: true });
    const { result } = await range(open({ trap: { tolerance: '5%' } }, [spec]));
    const resonant = { ...values, trap: 1 / (W0 ** 2 * values.Lt) };
    expect(result.worstCase?.objective).toBeGreaterThan(loss(resonant, F0) - 4);
  });
});

test('yield counts a spur that one sample in 120 brings into a band', async () => {
  const { open } = trapFilter({ q: 1e6, detuning: 0.0243 });
  const project = open(fixed({ trap: 0.05 }), [lossAtMost([0.5 * F0, F0], 4)]);
  const share = (1.05 - 1.0243 ** 2) / 0.1;
  const { result } = await estimateYield(project, { samples: 1000 });
  expect(result.interval[0]).toBeLessThan(1 - share);
  expect(result.interval[1]).toBeGreaterThan(1 - share);
  expect(result.yield).toBeLessThan(1);
}, 60_000);

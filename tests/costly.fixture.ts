// A stand-in for a field solver, in this process: the stub filter of cases/space-mapping with its
// dimensions distorted, its frequencies dispersed, and noise.
import { seededRandom, type Simulator } from '@equiripple/core';
import { createEquiripple, memoryFiles, openProject } from '@equiripple/preset';

export interface Distortion {
  seed: number;
  /** The largest relative error of an impedance or a length. */
  size?: number;
  /** That of each value, drawn anew for each run, as a mesh that follows the geometry gives. */
  noise?: number;
  fails?: (run: number) => boolean;
}

type Complex = [number, number];
const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const plus = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
const over = (a: Complex, [c, d]: Complex) => times(a, [c / (c * c + d * d), -d / (c * c + d * d)]);
const AT = Array.from({ length: 331 }, (_, k) => 0.2e9 + 1e7 * k);

export function stubSolver({ seed, size = 0.06, noise = 0, fails }: Distortion) {
  const random = seededRandom(seed);
  const errors = Array.from({ length: 13 }, () => size * (2 * random() - 1));
  const runs: string[] = [];
  const simulator: Simulator = {
    name: 'command',
    description: 'A stand-in',
    options: { command: '', output: '' },
    prepare: () => ({
      simulate(given) {
        runs.push(JSON.stringify(given));
        if (fails?.(runs.length)) return { failure: 'No mesh.' };
        const names = ['zs1', 'zs2', 'zs3', 'zt1', 'zt2', 'ds1', 'ds2', 'ds3', 'dt1', 'dt2'];
        const v = Object.fromEntries(
          names.map((name, i) => [
            name,
            given[name] * (1 + errors[i] + noise * (2 * random() - 1)),
          ]),
        );
        const rows = AT.map((f) => {
          const angle = (degrees: number, z: number) =>
            ((degrees * Math.PI) / 180) *
            (f / 2e9) *
            (1 + ((size + errors[10]) * 3 * (f / 2e9) ** 2) / Math.sqrt(z));
          let [voltage, current]: Complex[] = [
            [50, 0],
            [1, 0],
          ];
          for (const part of ['s1', 't1', 's2', 't2', 's3', 't2', 's2', 't1', 's1']) {
            const z = v[`z${part}`];
            const t = angle(v[`d${part}`] * (1 + (errors[11] * 20) / v.zs2), z);
            const [cos, sin] = [Math.cos(t), Math.sin(t)];
            if (part[0] === 's')
              current = plus(
                current,
                times(voltage, [1e-4, -cos / sin / z + ((size + errors[12]) * f) / 5e9 / z]),
              );
            else
              [voltage, current] = [
                plus(times(voltage, [cos, 0]), times(current, [0, z * sin])),
                plus(times(voltage, [0, sin / z]), times(current, [cos, 0])),
              ];
          }
          const forward = plus(voltage, times(current, [50, 0]));
          return [over(plus(voltage, times(current, [-50, 0])), forward), over([100, 0], forward)];
        });
        const trace = (k: number) => ({
          at: AT,
          re: rows.map((row) => row[k][0]),
          im: rows.map((row) => row[k][1]),
        });
        return { results: { S11: trace(0), S21: trace(1) } };
      },
    }),
  };
  const open = (design: string, coarse: string) => {
    const files = memoryFiles({ 'filter.yaml': design, 'coarse.cir': coarse });
    return openProject(
      createEquiripple({ files, plugins: [{ name: 'stand-in', simulators: [simulator] }] }),
      'filter.yaml',
    );
  };
  return { runs, open };
}

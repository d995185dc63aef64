import { Tokens, type ElementDefinition, type ParameterDefinition } from '@equiripple/core';
import { createEquiripple, memoryFiles } from '@equiripple/preset';
import { demand, type Check } from './check.js';
import { createBench, type Bench, type ElementSample, type Matrices } from './element-bench.js';

/** What rounding may do to an S-parameter. */
const ROUNDING = 1e-9;
/** The relative disagreement that the error of a finite difference can explain. */
const DIFFERENCE_ERROR = 1e-5;

/** The checks that every element must pass, and those of its claims to be reciprocal or passive. */
export function elementChecks(element: ElementDefinition, sample: ElementSample = {}): Check[] {
  let bench: Promise<Bench> | undefined;
  const check = (claim: string, verify: (bench: Bench) => Promise<void> | void): Check => ({
    name: `${element.name} ${claim}`,
    run: async () => verify(await (bench ??= createBench(element, sample))),
  });
  return [
    check('is fully described', (made) => checkDescription(element, made)),
    check('has exact derivatives', checkDerivatives),
    check('holds across its parameter ranges', checkRanges),
    check('is continuous down to 0 Hz', checkZeroHertz),
    ...(element.reciprocal ? [check('is reciprocal', checkReciprocity)] : []),
    ...(element.passive ? [check('is passive', checkPassivity)] : []),
  ];
}

function checkDescription(element: ElementDefinition, { parameters }: Bench): void {
  const { name, description } = element;
  demand(name === name.toLowerCase(), `The name "${name}" must be in lower case.`);
  const builtIn = createEquiripple({ files: memoryFiles({}) }).get(Tokens.elements);
  demand((builtIn.find(name) ?? element) === element, `A built-in element is called "${name}".`);
  demand(!!description, 'The element has no description.');
  for (const [key, parameter] of Object.entries(parameters))
    demand(!!parameter.description, `The parameter "${key}" has no description.`);
}

async function checkDerivatives(bench: Bench): Promise<void> {
  const { frequencies } = bench;
  const fixed = await readFinite(bench, frequencies);
  for (const [name, value] of Object.entries(bench.values)) {
    // An infinite default, such as a lossless Q, has no neighbours.
    if (!Number.isFinite(value)) continue;
    const { s, derivative } = await bench.read(frequencies, {}, name);
    const change = largestGap(s, fixed);
    demand(change.size < ROUNDING, `S changes by ${change.text} once "${name}" is a variable.`);

    // Rounding spoils a short step and a sharp resonance a long one, so either may vouch.
    const scale = Math.abs(value) || Math.abs(bench.parameters[name].typical ?? 1);
    const misfits = async (step: number): Promise<number[]> => {
      const slopes = await difference(bench, name, step * scale, fixed);
      return derivative.map((exact, k) => {
        const size = Math.max(0.1 / scale, ...exact.map(Math.abs));
        return largestGap([exact], [slopes[k]]).size / size;
      });
    };
    const long = await misfits(1e-5);
    if (long.every((misfit) => misfit < DIFFERENCE_ERROR)) continue;
    (await misfits(1e-8)).forEach((short, k) =>
      demand(
        Math.min(short, long[k]) < DIFFERENCE_ERROR,
        `At ${frequencies[k]} Hz, dS/d${name} is off a finite difference by ${long[k].toPrecision(2)} of its size. Does the model jump or bend at ${value}?`,
      ),
    );
  }
}

/** One-sided and of second order, so that it serves on a bound too. */
async function difference(
  bench: Bench,
  name: string,
  length: number,
  here: Matrices,
): Promise<Matrices> {
  const [value, { max = Infinity }] = [bench.values[name], bench.parameters[name]];
  const step = value + 2 * length > max ? -length : length;
  const near = await readFinite(bench, bench.frequencies, { [name]: value + step });
  const far = await readFinite(bench, bench.frequencies, { [name]: value + 2 * step });
  return here.map((s, k) => s.map((own, j) => (4 * near[k][j] - far[k][j] - 3 * own) / (2 * step)));
}

async function checkRanges(bench: Bench): Promise<void> {
  for (const [name, parameter] of Object.entries(bench.parameters)) {
    const { min = -Infinity, max = Infinity } = parameter;
    for (const role of ['default', 'typical'] as const) {
      const value = parameter[role] ?? min;
      demand(min <= value && value <= max, `The ${role} "${name}", ${value}, is out of its range.`);
    }
    for (const value of trialValues(parameter, bench.values[name])) {
      const changes = { [name]: value };
      await readFinite(bench, bench.frequencies, changes);
      if (!Number.isFinite(value) || value === parameter.default) continue;
      const { derivative } = await bench.read(bench.frequencies, changes, name);
      demand(derivative.flat().every(Number.isFinite), `dS/d${name} is not finite at ${value}.`);
    }
  }
}

/** The default, and values near each bound, or a decade away where there is none. */
function trialValues(
  { min, max, default: fallback }: ParameterDefinition,
  value: number,
): number[] {
  // A bound itself may be singular, as an impedance of zero is.
  const toward = (bound: number | undefined, otherwise: number): number =>
    Number.isFinite(bound) ? value + 0.99 * ((bound as number) - value) : otherwise;
  const [less, more] = [value / 10, value * 10].toSorted((a, b) => a - b);
  const ends = Number.isFinite(value) ? [toward(min, less), toward(max, more)] : [];
  return fallback === undefined ? ends : [fallback, ...ends];
}

async function checkZeroHertz(bench: Bench): Promise<void> {
  if (bench.band[0] > 0) return;
  const tiny = 1e-12 * Math.min(...bench.frequencies.filter((f) => f > 0));
  const [zero, above] = await readFinite(bench, [0, tiny]);
  const gap = largestGap([zero], [above]);
  demand(gap.size < 1e-3, `S jumps by ${gap.text} between 0 and ${tiny} Hz.`);
}

async function checkReciprocity(bench: Bench): Promise<void> {
  const { ports } = bench;
  for (const [f, s] of await sweep(bench)) {
    const transposed = s.map((_, j) => {
      const entry = j >> 1;
      return s[2 * ((entry % ports) * ports + Math.floor(entry / ports)) + (j & 1)];
    });
    const gap = largestGap([s], [transposed]);
    demand(gap.size < ROUNDING, `At ${f} Hz, S differs from its transpose by ${gap.text}.`);
  }
}

async function checkPassivity(bench: Bench): Promise<void> {
  for (const [f, s] of await sweep(bench))
    demand(isContraction(s, bench.ports), `At ${f} Hz, more power can come out than goes in.`);
}

/** Whether I - SᴴS has no negative eigenvalue, by eliminating in its real form of twice the size. */
function isContraction(s: readonly number[], ports: number): boolean {
  const indices = Array.from({ length: 2 * ports }, (_, i) => i);
  const real = (i: number, j: number): number => {
    const at = 2 * ((i >> 1) * ports + (j >> 1));
    return i % 2 === j % 2 ? s[at] : i % 2 ? s[at + 1] : -s[at + 1];
  };
  const loss = indices.map((i) =>
    indices.map((j) =>
      indices.reduce((sum, k) => sum - real(k, i) * real(k, j), i === j ? 1 + ROUNDING : 0),
    ),
  );
  return loss.every((pivotRow, k) => {
    for (const row of loss.slice(k + 1)) {
      const factor = row[k] / pivotRow[k];
      pivotRow.forEach((entry, j) => (row[j] -= factor * entry));
    }
    return pivotRow[k] > 0;
  });
}

async function sweep(bench: Bench): Promise<[f: number, s: number[]][]> {
  const matrices = await readFinite(bench, bench.frequencies);
  return bench.frequencies.map((f, k) => [f, matrices[k]]);
}

async function readFinite(
  bench: Bench,
  frequencies: readonly number[],
  changes: Readonly<Record<string, number>> = {},
): Promise<Matrices> {
  const where = Object.entries(changes).map(([name, value]) => ` with ${name} = ${value}`);
  const { s } = await bench.read(frequencies, changes).catch((error: Error) => {
    throw new Error(`The analysis fails${where.join('')}: ${error.message}`, { cause: error });
  });
  const k = s.findIndex((matrix) => !matrix.every(Number.isFinite));
  demand(k < 0, `S is not finite at ${frequencies[k]} Hz${where.join('')}.`);
  return s;
}

function largestGap(a: Matrices, b: Matrices): { size: number; text: string } {
  const others = b.flat();
  const size = a.flat().reduce((most, value, j) => Math.max(most, Math.abs(value - others[j])), 0);
  return { size, text: size.toPrecision(2) };
}

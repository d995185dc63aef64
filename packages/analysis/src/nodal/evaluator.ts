import { InputError, type Formula } from '@equiripple/core';
import {
  compile,
  differentiation,
  foldFormulas,
  type Gradient,
  type Program,
} from '@equiripple/expressions';
import {
  CELL,
  createBlockMatrix,
  createGatherer,
  createWorkspace,
  LANES,
  type BlockMatrix,
  type Coordinates,
  type Gatherer,
  type Workspace,
} from '@equiripple/linalg';
import { affineSplitting } from '../circuit/affine.js';
import { addEntry, noEntries, type Entries } from '../circuit/entries.js';
import { FREQUENCY, type CircuitModel } from '../circuit/models.js';
import { once } from '../memoize.js';

/** A matrix of formulas. Each call gives its numbers at the evaluator's point and frequencies. */
export type CompiledMatrix = () => BlockMatrix;

/** A matrix with its exact derivatives. Each is worked out and compiled when it is first used. */
export interface Differentiable {
  readonly value: CompiledMatrix;
  readonly byFrequency: CompiledMatrix;
  /** Each entry's target is the index of a variable. */
  readonly byVariable: CompiledMatrix;
  readonly byBoth: CompiledMatrix;
}

type Placed = Coordinates & { readonly values: readonly Formula[] };

/** Compiles matrices of formulas, and holds the point and the block of frequencies at which they are evaluated. */
export interface MatrixEvaluator {
  readonly space: Workspace;
  readonly variables: number;
  /** The cell for a block of readings. Those of its derivatives by each variable follow it. */
  readonly out: number;
  readonly derivatives: Gatherer;
  /** Changes whenever the point or the frequencies do. */
  readonly version: number;
  setPoint(values: Float64Array): void;
  /** Lanes past `count` repeat the last frequency. */
  setFrequencies(frequencies: ArrayLike<number>, start: number, count: number): void;
  compile(entries: Placed): CompiledMatrix;
  differentiable(entries: Entries): Differentiable;
}

export function createEvaluator({ variables, circuit: { file } }: CircuitModel): MatrixEvaluator {
  const space = createWorkspace(
    () =>
      new InputError(
        'The factors and solutions of this circuit go past the limit of 2 GB. Ask for fewer ports, or simplify the circuit.',
        file ? { file } : undefined,
      ),
  );
  const indices = new Map(variables.map((name, index) => [name, index]));
  const split = affineSplitting();
  const byVariables = differentiation((name) => name !== FREQUENCY);
  const byFrequency = differentiation((name) => name === FREQUENCY);
  let point: Float64Array = new Float64Array(variables.length);
  let pointVersion = 0;

  /** Compiles formulas over just the variables that they use, since most matrices use few. */
  function compileOver(formulas: Formula[], varying: string[]): Program {
    const names = new Set<string>();
    const collect = foldFormulas((node) => node.kind === 'symbol' && names.add(node.name));
    if (variables.length > 0) for (const formula of formulas) collect(formula);
    const uniform = [...names].filter((name) => name !== FREQUENCY);
    const program = compile(formulas, { uniform, varying, lanes: varying.length > 0 ? LANES : 1 });
    const places = uniform.map((name) => indices.get(name) ?? -1);
    const chosen = new Float64Array(places.length);
    return {
      ...program,
      load(values) {
        if (places.length === 0) return;
        for (let i = 0; i < places.length; i++) chosen[i] = values[places[i]];
        program.load(chosen);
      },
    };
  }

  function compileMatrix(entries: Placed): CompiledMatrix {
    const matrix = createBlockMatrix(space, entries);
    // The kernel stamps a + f b itself. Only the other entries are computed for every block.
    const affine: number[] = [];
    const coefficients: Formula[] = [];
    const general: number[] = [];
    entries.values.forEach((value, entry) => {
      const parts = split(value);
      if (!parts) {
        general.push(entry);
      } else if (parts[0].kind === 'constant' && parts[1].kind === 'constant') {
        matrix.setAffine(entry, parts[0].re, parts[0].im, parts[1].re, parts[1].im);
      } else {
        affine.push(entry);
        coefficients.push(...parts);
      }
    });
    if (affine.length + general.length === 0) return () => matrix;

    const perPoint = compileOver(coefficients, []);
    const perBlock = compileOver(
      general.map((entry) => entries.values[entry]),
      [FREQUENCY],
    );
    let [loadedAt, ranAt] = [-1, -1];
    return () => {
      if (loadedAt !== pointVersion) {
        loadedAt = pointVersion;
        perPoint.load(point);
        perBlock.load(point);
        const { re, im, outputs } = perPoint;
        for (let k = 0; k < affine.length; k++) {
          const a = outputs[2 * k];
          const b = outputs[2 * k + 1];
          matrix.setAffine(affine[k], re[a], im[a], re[b], im[b]);
        }
      }
      if (ranAt !== evaluator.version && general.length > 0) {
        ranAt = evaluator.version;
        const { re, im, inputs, outputs } = perBlock;
        const { numbers, parameter } = space;
        for (let lane = 0; lane < LANES; lane++) re[inputs[0] + lane] = numbers[parameter + lane];
        perBlock.run();
        for (let k = 0; k < general.length; k++) matrix.setLanes(general[k], re, im, outputs[k]);
      }
      return matrix;
    };
  }

  function derived(
    { rows, columns, values }: Entries,
    gradientOf: (value: Formula) => Gradient,
  ): Entries & Placed {
    const result = { ...noEntries(), targets: [] as number[] };
    values.forEach((value, k) => {
      if (value.kind === 'constant') return;
      for (const [name, derivative] of gradientOf(value)) {
        addEntry(result, rows[k], columns[k], derivative);
        result.targets.push(indices.get(name) ?? 0);
      }
    });
    return result;
  }

  function lazily(entries: () => Entries): CompiledMatrix {
    let compiled: CompiledMatrix | undefined;
    return () => (compiled ??= compileMatrix(entries()))();
  }

  const out = space.allocate(1 + variables.length);
  const evaluator = {
    space,
    out,
    derivatives: createGatherer(space, out + CELL),
    variables: variables.length,
    version: 0,
    setPoint(values: Float64Array): void {
      point = values;
      pointVersion++;
      evaluator.version++;
    },
    setFrequencies(frequencies: ArrayLike<number>, start: number, count: number): void {
      const { numbers, parameter } = space;
      for (let lane = 0; lane < LANES; lane++)
        numbers[parameter + lane] = frequencies[start + Math.min(lane, count - 1)];
      evaluator.version++;
    },
    compile: compileMatrix,
    differentiable(entries: Entries): Differentiable {
      const slopes = once(() => derived(entries, byFrequency));
      return {
        value: lazily(() => entries),
        byFrequency: lazily(slopes),
        byVariable: lazily(() => derived(entries, byVariables)),
        byBoth: lazily(() => derived(slopes(), byVariables)),
      };
    },
  };
  return evaluator;
}

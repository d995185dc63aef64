import { complexZeros, type ComplexArray, type Formula, type Reading } from '@equiripple/core';
import {
  add,
  compile,
  differentiation,
  foldFormulas,
  formula,
  rebuild,
  symbol,
  unary,
  ZERO,
  type Program,
} from '@equiripple/expressions';
import { FREQUENCY, isComplex, type Response } from './response.js';

/**
 * For a modulus |r| inside a response R. The Hessian of R holds `weight` ∇θ ∇θᵀ, where θ is the
 * phase of r and the weight is |r| ∂R/∂|r|: exact, and known from first derivatives.
 */
export interface ModulusCurvature {
  readonly weight: Float64Array;
  /** ∂θ by each part of each input. */
  readonly phasePartials: readonly Float64Array[];
}

/** A response's first-order behaviour at each frequency. */
export interface Expansion {
  /** ∂R by the real and then the imaginary part of each input. */
  readonly partials: readonly ComplexArray[];
  readonly curvatures: readonly ModulusCurvature[];
}

/** Turns the readings of a response's inputs into its values and derivatives. */
export interface Calculus {
  /** They are written to `buffer`, if it is given. */
  values(
    frequencies: Float64Array,
    readings: readonly Reading[],
    buffer?: ComplexArray,
  ): ComplexArray;
  expand(frequencies: Float64Array, readings: readonly Reading[]): Expansion;
  /** The complex values that the response divides by. */
  divisors(frequencies: Float64Array, readings: readonly Reading[]): ComplexArray[];
}

const LANES = 64;
/** By formula, since the many terms of a ripple share one. */
const compiled = new WeakMap<Formula, { response: Response; calculus: Calculus }>();

export function calculusOf(response: Response): Calculus {
  const known = compiled.get(response.formula);
  if (known && readAlike(known.response, response)) return known.calculus;
  const calculus = createCalculus(response);
  compiled.set(response.formula, { response, calculus });
  return calculus;
}

function readAlike(a: Response, b: Response): boolean {
  return (
    a === b ||
    (a.complex === b.complex &&
      a.inputs.length === b.inputs.length &&
      a.inputs.every(({ symbols }, i) => symbols[0] === b.inputs[i].symbols[0]))
  );
}

function createCalculus(response: Response): Calculus {
  const parts = response.inputs.flatMap(({ symbols }) => symbols);
  const varying = [FREQUENCY, ...parts];
  const plain = compile([response.formula], { varying, lanes: LANES });
  let expanded: Program | undefined;
  let dividing: Program | undefined;

  return {
    values(frequencies, readings, buffer = complexZeros(frequencies.length)) {
      sweep(plain, frequencies, readings, [buffer]);
      if (response.complex) return buffer;
      // The root or logarithm of a negative number has no place in a real response.
      for (let k = 0; k < frequencies.length; k++) if (buffer.im[k] !== 0) buffer.re[k] = NaN;
      return buffer;
    },
    expand(frequencies, readings) {
      expanded ??= compileExpansion(response, parts, varying);
      const outputs = Array.from(expanded.outputs, () => complexZeros(frequencies.length));
      sweep(expanded, frequencies, readings, outputs);
      const partials = outputs.splice(0, parts.length);
      const curvatures: ModulusCurvature[] = [];
      while (outputs.length > 0) {
        const [weight, ...phasePartials] = outputs.splice(0, parts.length + 1).map(({ re }) => re);
        curvatures.push({ weight, phasePartials });
      }
      return { partials, curvatures };
    },
    divisors(frequencies, readings) {
      dividing ??= compile(divisorsOf(response.formula), { varying, lanes: LANES });
      const outputs = Array.from(dividing.outputs, () => complexZeros(frequencies.length));
      sweep(dividing, frequencies, readings, outputs);
      return outputs;
    },
  };
}

function divisorsOf(root: Formula): Formula[] {
  const divisors = new Set<Formula>();
  foldFormulas((node) => node.kind === 'divide' && divisors.add(node.operands[1]))(root);
  return [...divisors].filter((divisor) => divisor.kind !== 'constant' && isComplex(divisor));
}

function compileExpansion(
  response: Response,
  parts: readonly string[],
  varying: readonly string[],
): Program {
  // Each modulus gets a perturbation of zero added, so that the response can be differentiated by it.
  const moduli: { perturbation: string; modulus: Formula; operand: Formula }[] = [];
  const perturbed = foldFormulas<Formula>((node, operands) => {
    const rebuilt = rebuild(node, operands);
    if (response.complex || node.kind !== 'abs' || !isComplex(operands[0])) return rebuilt;
    const perturbation = `perturbation${moduli.length}`;
    moduli.push({ perturbation, modulus: rebuilt, operand: operands[0] });
    return add(rebuilt, symbol(perturbation));
  })(response.formula);

  const gradientOf = differentiation((name) => name !== FREQUENCY);
  const partialsOf = (root: Formula): Formula[] =>
    parts.map((name) => gradientOf(root).get(name) ?? ZERO);
  const curvatures = moduli.flatMap(({ perturbation, modulus, operand }) => [
    formula`${modulus} * ${gradientOf(perturbed).get(perturbation) ?? 0}`,
    ...partialsOf(unary('arg', operand)),
  ]);
  const uniform = moduli.map(({ perturbation }) => perturbation);
  const program = compile([...partialsOf(perturbed), ...curvatures], {
    uniform,
    varying,
    lanes: LANES,
  });
  program.load(new Float64Array(uniform.length));
  return program;
}

/** Writes every output of a program at every frequency. */
function sweep(
  program: Program,
  frequencies: Float64Array,
  readings: readonly Reading[],
  results: readonly ComplexArray[],
): void {
  const { length } = frequencies;
  const { re, im, inputs } = program;
  for (let first = 0; first < length; first += LANES) {
    const count = Math.min(LANES, length - first);
    for (let i = 0; i < inputs.length; i++) {
      const source =
        i === 0 ? frequencies : i & 1 ? readings[i >> 1].re : readings[(i >> 1) - 1].im;
      for (let k = 0, offset = inputs[i]; k < count; k++) re[offset + k] = source[first + k];
    }
    program.run(count);
    for (let i = 0; i < results.length; i++) {
      const result = results[i];
      const offset = program.outputs[i];
      for (let k = 0; k < count; k++) {
        result.re[first + k] = re[offset + k];
        result.im[first + k] = im[offset + k];
      }
    }
  }
}

/**
 * The chain rule at frequency k: adds factor · Σ partial · (gradient of that part) to `row`.
 * There are two partials for each reading.
 */
export function addGradient(
  row: Float64Array,
  factor: number,
  partials: readonly Float64Array[],
  readings: readonly Reading[],
  k: number,
): void {
  const offset = k * row.length;
  for (let i = 0; i < readings.length; i++) {
    const { gradient } = readings[i];
    if (!gradient) throw new Error('The analysis has no derivatives.');
    const { re, im } = gradient;
    const byRe = factor * partials[2 * i][k];
    const byIm = factor * partials[2 * i + 1][k];
    for (let v = 0; v < row.length; v++) row[v] += byRe * re[offset + v] + byIm * im[offset + v];
  }
}

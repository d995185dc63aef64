import {
  InputError,
  type ElementModel,
  type Formula,
  type NetworkData,
  type NoiseData,
  type TermMatrix,
} from '@equiripple/core';
import { formatNumber, formula, lookup, unary } from '@equiripple/expressions';

/** The power gain, about 0.1 dB, that errors of calibration may lend to a passive network. */
const PASSIVE_GAIN = 1.025;
/** How far such errors may set S(i,k) apart from S(k,i). */
const RECIPROCITY_ERROR = 0.05;

export function noiseOf(data: NetworkData, s: TermMatrix, f: Formula): ElementModel['noise'] {
  if (data.noise) return noiseWaves(data.noise, data.references[0], s, f);
  const active = data.frequencies.find((_, k) => !looksPassive(data, k) && !isPassive(data, k));
  if (active === undefined) return 'thermal';
  throw new InputError(
    `The noise figure cannot be known: this network has gain at ${formatNumber(active, 'Hz')}, and no noise data.`,
    data.file === undefined ? undefined : { file: data.file },
  );
}

/** The correlation of a two-port's outgoing noise waves: Wedge and Rutledge (1992). */
function noiseWaves(noise: NoiseData, reference: number, s: TermMatrix, f: Formula): TermMatrix {
  const at = (re: Float64Array, im: Float64Array = new Float64Array(re.length)): Formula =>
    lookup({ x: noise.frequencies, re, im }, f);
  const [[s11], [s21]] = s;
  const optimum = at(noise.optimumReflection.re, noise.optimumReflection.im);
  // F - 1 = least + penalty |Γs - Γopt|² / (1 - |Γs|²)
  const least = formula`10^(${at(noise.minimumFigure)} / 10) - 1`;
  const penalty = formula`${4 / reference} * ${at(noise.resistance)} / abs(1 + ${optimum})^2`;
  const matched = formula`${least} + ${penalty} * abs(${optimum})^2`;
  const cross = formula`conj(${s21}) * (${s11} * ${matched} - ${penalty} * conj(${optimum}))`;
  return [
    [formula`${least} * (abs(${s11})^2 - 1) + ${penalty} * abs(1 - ${s11} * ${optimum})^2`, cross],
    [unary('conj', cross), formula`abs(${s21})^2 * ${matched}`],
  ];
}

/**
 * Reciprocal, and with no gain from any one port. Makers' data for filters often have a reflection's
 * phase off by enough to fail the strict test, which two ports driven together would show as gain.
 */
function looksPassive({ ports, s: { re, im } }: NetworkData, point: number): boolean {
  for (let k = 0; k < ports; k++) {
    let power = 0;
    for (let i = 0; i < ports; i++) {
      const [a, b] = [(point * ports + i) * ports + k, (point * ports + k) * ports + i];
      if (Math.hypot(re[a] - re[b], im[a] - im[b]) > RECIPROCITY_ERROR) return false;
      power += re[a] ** 2 + im[a] ** 2;
    }
    if (power > PASSIVE_GAIN) return false;
  }
  return true;
}

/** Whether PASSIVE_GAIN · I - S Sᴴ has a Cholesky factor at one frequency. */
function isPassive({ ports, s }: NetworkData, point: number): boolean {
  const size = ports * ports;
  const [sRe, sIm] = [s.re, s.im].map((part) => part.subarray(point * size, (point + 1) * size));
  const [re, im] = [new Float64Array(size), new Float64Array(size)];
  for (let i = 0; i < ports; i++) {
    for (let k = 0; k <= i; k++) {
      let x = i === k ? PASSIVE_GAIN : 0;
      let y = 0;
      for (let a = i * ports, b = k * ports; a < (i + 1) * ports; a++, b++) {
        // The factor's entries from column k on are still zero in row i.
        x -= sRe[a] * sRe[b] + sIm[a] * sIm[b] + re[a] * re[b] + im[a] * im[b];
        y -= sIm[a] * sRe[b] - sRe[a] * sIm[b] + im[a] * re[b] - re[a] * im[b];
      }
      if (i === k && !(x > 0)) return false;
      const pivot = i === k ? Math.sqrt(x) : re[k * ports + k];
      re[i * ports + k] = x / pivot;
      im[i * ports + k] = y / pivot;
    }
  }
  return true;
}

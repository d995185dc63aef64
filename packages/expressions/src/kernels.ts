import { segmentOf, type BinaryOperator, type Table, type UnaryOperator } from '@equiripple/core';

/**
 * One operation over `count` lanes of a register file. `out`, `a` and `b` are offsets into the real
 * and the imaginary parts. Lanes whose operands are real take the real function, exactly.
 */
export type Kernel = (
  re: Float64Array,
  im: Float64Array,
  out: number,
  a: number,
  b: number,
  count: number,
) => void;

/** The cuts of `sqrt`, `ln` and `arg` run along the negative real axis, which belongs to the upper side. */
const angle = (x: number, y: number): number => Math.atan2(y + 0, x);

function modulus(x: number, y: number): number {
  const square = x * x + y * y;
  // `hypot` is several times slower, and needed only near overflow and underflow.
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(x, y);
}

/** For functions that are defined here on the real line alone. */
function realOnly(apply: (x: number) => number): Kernel {
  return (re, im, out, a, _, count) => {
    for (let k = 0; k < count; k++) {
      re[out + k] = im[a + k] === 0 ? apply(re[a + k]) : NaN;
      im[out + k] = 0;
    }
  };
}

/** tanh(x + jy), written to `first` and `second`; tan is the same with the parts exchanged. */
function tanhInto(
  first: Float64Array,
  second: Float64Array,
  at: number,
  x: number,
  y: number,
): void {
  const t = Math.tanh(x);
  const u = Math.tan(y);
  const denominator = 1 + t * t * u * u;
  first[at] = (t * (1 + u * u)) / denominator;
  second[at] = u / (Math.cosh(x) ** 2 * denominator);
}

export const kernels: Readonly<Record<UnaryOperator | BinaryOperator, Kernel>> = {
  add(re, im, out, a, b, count) {
    for (let k = 0; k < count; k++) {
      re[out + k] = re[a + k] + re[b + k];
      im[out + k] = im[a + k] + im[b + k];
    }
  },
  subtract(re, im, out, a, b, count) {
    for (let k = 0; k < count; k++) {
      re[out + k] = re[a + k] - re[b + k];
      im[out + k] = im[a + k] - im[b + k];
    }
  },
  multiply(re, im, out, a, b, count) {
    for (let k = 0; k < count; k++) {
      const x = re[a + k],
        y = im[a + k],
        u = re[b + k],
        v = im[b + k];
      re[out + k] = x * u - y * v;
      // A real infinity, as in db(0), must not leave 0 · ∞ in the imaginary part.
      im[out + k] = y === 0 && v === 0 ? 0 : x * v + y * u;
    }
  },
  divide(re, im, out, a, b, count) {
    for (let k = 0; k < count; k++) {
      const x = re[a + k],
        y = im[a + k],
        u = re[b + k],
        v = im[b + k];
      if (v === 0) {
        re[out + k] = x / u;
        im[out + k] = y === 0 ? 0 : y / u;
      } else if (Math.abs(u) >= Math.abs(v)) {
        // Smith's form, which squares nothing.
        const ratio = v / u,
          denominator = u + v * ratio;
        re[out + k] = (x + y * ratio) / denominator;
        im[out + k] = (y - x * ratio) / denominator;
      } else {
        const ratio = u / v,
          denominator = u * ratio + v;
        re[out + k] = (x * ratio + y) / denominator;
        im[out + k] = (y * ratio - x) / denominator;
      }
    }
  },
  power(re, im, out, a, b, count) {
    for (let k = 0; k < count; k++) {
      const x = re[a + k],
        y = im[a + k],
        u = re[b + k],
        v = im[b + k];
      if (y === 0 && v === 0 && (x >= 0 || Number.isInteger(u))) {
        re[out + k] = x ** u;
        im[out + k] = 0;
        continue;
      }
      const logarithm = Math.log(modulus(x, y)),
        phase = angle(x, y);
      const size = Math.exp(u * logarithm - v * phase),
        turn = u * phase + v * logarithm;
      re[out + k] = size * Math.cos(turn);
      im[out + k] = size * Math.sin(turn);
    }
  },
  negate(re, im, out, a, _, count) {
    for (let k = 0; k < count; k++) {
      re[out + k] = 0 - re[a + k];
      im[out + k] = 0 - im[a + k];
    }
  },
  sqrt(re, im, out, a, _, count) {
    for (let k = 0; k < count; k++) {
      const x = re[a + k],
        y = im[a + k];
      const larger = Math.sqrt(y === 0 ? Math.abs(x) : (modulus(x, y) + Math.abs(x)) / 2);
      const smaller = y === 0 ? 0 : Math.abs(y) / (2 * larger);
      re[out + k] = x < 0 ? smaller : larger;
      im[out + k] = (x < 0 ? larger : smaller) * (y < 0 ? -1 : 1);
    }
  },
  exp(re, im, out, a, _, count) {
    for (let k = 0; k < count; k++) {
      const size = re[a + k] === 0 ? 1 : Math.exp(re[a + k]),
        y = im[a + k];
      re[out + k] = y === 0 ? size : size * Math.cos(y);
      im[out + k] = y === 0 ? 0 : size * Math.sin(y);
    }
  },
  ln(re, im, out, a, _, count) {
    for (let k = 0; k < count; k++) {
      const x = re[a + k],
        y = im[a + k],
        positive = y === 0 && x >= 0;
      re[out + k] = Math.log(positive ? x : modulus(x, y));
      im[out + k] = positive ? 0 : angle(x, y);
    }
  },
  sin(re, im, out, a, _, count) {
    for (let k = 0; k < count; k++) {
      const x = re[a + k],
        y = im[a + k];
      re[out + k] = y === 0 ? Math.sin(x) : Math.sin(x) * Math.cosh(y);
      im[out + k] = y === 0 ? 0 : Math.cos(x) * Math.sinh(y);
    }
  },
  cos(re, im, out, a, _, count) {
    for (let k = 0; k < count; k++) {
      const x = re[a + k],
        y = im[a + k];
      re[out + k] = y === 0 ? Math.cos(x) : Math.cos(x) * Math.cosh(y);
      im[out + k] = y === 0 ? 0 : -Math.sin(x) * Math.sinh(y);
    }
  },
  tan(re, im, out, a, _, count) {
    for (let k = 0; k < count; k++) tanhInto(im, re, out + k, im[a + k], re[a + k]);
  },
  sinh(re, im, out, a, _, count) {
    for (let k = 0; k < count; k++) {
      const x = re[a + k],
        y = im[a + k];
      re[out + k] = Math.sinh(x) * Math.cos(y);
      im[out + k] = y === 0 ? 0 : Math.cosh(x) * Math.sin(y);
    }
  },
  cosh(re, im, out, a, _, count) {
    for (let k = 0; k < count; k++) {
      const x = re[a + k],
        y = im[a + k];
      re[out + k] = Math.cosh(x) * Math.cos(y);
      im[out + k] = y === 0 ? 0 : Math.sinh(x) * Math.sin(y);
    }
  },
  tanh(re, im, out, a, _, count) {
    for (let k = 0; k < count; k++) tanhInto(re, im, out + k, re[a + k], im[a + k]);
  },
  asin: realOnly(Math.asin),
  acos: realOnly(Math.acos),
  atan: realOnly(Math.atan),
  floor: realOnly(Math.floor),
  abs(re, im, out, a, _, count) {
    for (let k = 0; k < count; k++) re[out + k] = modulus(re[a + k], im[a + k]);
    im.fill(0, out, out + count);
  },
  arg(re, im, out, a, _, count) {
    for (let k = 0; k < count; k++) re[out + k] = angle(re[a + k], im[a + k]);
    im.fill(0, out, out + count);
  },
  re(re, im, out, a, _, count) {
    re.copyWithin(out, a, a + count);
    im.fill(0, out, out + count);
  },
  im(re, im, out, a, _, count) {
    for (let k = 0; k < count; k++) re[out + k] = im[a + k];
    im.fill(0, out, out + count);
  },
  conj(re, im, out, a, _, count) {
    re.copyWithin(out, a, a + count);
    for (let k = 0; k < count; k++) im[out + k] = 0 - im[a + k];
  },
};

/** Reads a table, or the slope of its segments. An end that is missed only by rounding still counts. */
export function lookupKernel(table: Table, slope: boolean): Kernel {
  const last = table.x.length - 1;
  const slack = 1e-12 * Math.abs(table.x[last]);
  return (re, im, out, a, _, count) => {
    for (let k = 0; k < count; k++) {
      const x = re[a + k];
      if (!(x >= table.x[0] - slack && x <= table.x[last] + slack)) {
        re[out + k] = im[out + k] = NaN;
        continue;
      }
      const low = segmentOf(table.x, x);
      const high = Math.min(low + 1, last);
      const width = table.x[high] - table.x[low] || 1;
      const upper = slope ? 1 / width : (x - table.x[low]) / width;
      const lower = slope ? -upper : 1 - upper;
      re[out + k] = lower * table.re[low] + upper * table.re[high];
      im[out + k] = lower * table.im[low] + upper * table.im[high];
    }
  };
}

interface Scalar {
  readonly re: number;
  readonly im: number;
}

const scalarRe = new Float64Array(3);
const scalarIm = new Float64Array(3);

function applyOnce(kernel: Kernel, a: Scalar, b: Scalar): [re: number, im: number] {
  scalarRe[1] = a.re;
  scalarIm[1] = a.im;
  scalarRe[2] = b.re;
  scalarIm[2] = b.im;
  kernel(scalarRe, scalarIm, 0, 1, 2, 1);
  return [scalarRe[0], scalarIm[0]];
}

export function applyToScalars(
  kind: UnaryOperator | BinaryOperator,
  a: Scalar,
  b: Scalar,
): [number, number] {
  return applyOnce(kernels[kind], a, b);
}

export function lookUpScalar(table: Table, x: number, slope: boolean): [number, number] {
  const at = { re: x, im: 0 };
  return applyOnce(lookupKernel(table, slope), at, at);
}

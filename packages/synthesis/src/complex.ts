export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });

export const modulus = ({ re, im }: Complex): number => Math.hypot(re, im);

export const plus = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);

export const minus = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);

export function times(a: Complex, b: Complex): Complex {
  return complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
}

export function reciprocal({ re, im }: Complex): Complex {
  const size = re * re + im * im;
  return complex(re / size, -im / size);
}

export const over = (a: Complex, b: Complex): Complex => times(a, reciprocal(b));

const [TAB, SPACE, PLUS, MINUS, POINT, ZERO, UPPER_E, LOWER_E] = [9, 32, 43, 45, 46, 48, 69, 101];

/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/**
 * The numbers of a line that holds only finite decimals and blanks, as nearly all do. Most have few
 * enough digits for one multiplication or division to round them just as `Number` would, several
 * times faster (Clinger, "How to read floating point numbers accurately", 1990).
 */
export function readPlainLine(line: string): number[] | undefined {
  const numbers: number[] = [];
  let at = 0;
  const next = (): number => (at < line.length ? line.charCodeAt(at) : SPACE);
  const isBlank = (): boolean => next() === SPACE || next() === TAB;

  function takeSign(): number {
    const code = next();
    if (code === PLUS || code === MINUS) at++;
    return code === MINUS ? -1 : 1;
  }

  /** Appends a run of digits to a whole number. */
  function takeDigits(whole: number): number {
    for (let digit; (digit = next() - ZERO) >= 0 && digit <= 9; at++) whole = 10 * whole + digit;
    return whole;
  }

  for (; at < line.length; at++) {
    if (isBlank()) continue;
    const start = at;
    const sign = takeSign();
    const unsigned = at;
    let whole = takeDigits(0);
    let exponent = 0;
    if (next() === POINT) {
      const fraction = ++at;
      whole = takeDigits(whole);
      exponent = fraction - at;
      if (at === unsigned + 1) return undefined;
    }
    if (at === unsigned) return undefined;
    if (next() === LOWER_E || next() === UPPER_E) {
      at++;
      const direction = takeSign();
      const first = at;
      exponent += direction * takeDigits(0);
      if (at === first) return undefined;
    }
    const isExact = whole <= Number.MAX_SAFE_INTEGER && Math.abs(exponent) < POWERS.length;
    const value = isExact
      ? sign * (exponent < 0 ? whole / POWERS[-exponent] : whole * POWERS[exponent])
      : Number(line.slice(start, at));
    if (!isBlank() || !Number.isFinite(value)) return undefined;
    numbers.push(value);
  }
  return numbers;
}

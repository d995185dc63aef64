// ngspice has two readers of formulas, and they differ from each other and from mathematics.
import type { Formula } from '@equiripple/core';
import { formula, GRAMMAR, ZERO, type Grammar } from '@equiripple/expressions';

/**
 * `parameter` is for `.param` and values in braces. `behavioral` is for the formulas of B, E and G, and
 * for any that holds `hertz` or `temper`. `laplace` is for functions of s, which ngspice lacks.
 */
export type Dialect = 'parameter' | 'behavioral' | 'laplace';

type Functions = Readonly<Record<string, (...args: Formula[]) => Formula>>;

const { infix } = GRAMMAR;
const [, comparison] = infix['<'];
const [, sum] = infix['+'];
const [, product] = infix['*'];
const [, exponent] = infix['^'];

const BEHAVIORAL: Grammar = {
  ...GRAMMAR,
  infix: { ...infix, '<>': infix['!='], '%': ['%', product], '\\': ['\\', product] },
  powersToRight: false,
};

export const GRAMMARS: Readonly<Record<Dialect, Grammar>> = {
  behavioral: BEHAVIORAL,
  laplace: BEHAVIORAL,
  parameter: {
    infix: {
      ...BEHAVIORAL.infix,
      ...Object.fromEntries(['=', '=='].map((mark) => [mark, ['==', comparison]])),
      ...Object.fromEntries(['<>', '!='].map((mark) => [mark, ['!=', comparison]])),
    },
    powersToRight: false,
    not: exponent,
    leadingSign: sum,
    signedNumbers: true,
  },
};

const truncated = (x: Formula): Formula => formula`sgn(${x}) * floor(abs(${x}))`;

/** What SPICE has beyond the usual mathematics, in any dialect. Powers are apart, in `POWERS`. */
export const FUNCTIONS: Functions = {
  log: (x) => formula`ln(${x})`,
  // Exact at each power of ten, which `floor` may be given.
  log10(x) {
    const decade = formula`floor(log10(max(abs(${x}), 1e-300)) + 0.5)`;
    return formula`${decade} + log10(${x} / 10 ^ ${decade})`;
  },
  sqr: (x) => formula`${x} ^ 2`,
  pwrs: (x, y) => formula`sgn(${x}) * abs(${x}) ^ ${y}`,
  hypot: (x, y) => formula`sqrt(${x} ^ 2 + ${y} ^ 2)`,
  arctan: (x) => formula`atan(${x})`,
  asinh: (x) => formula`sgn(${x}) * ln(abs(${x}) + sqrt(${x} ^ 2 + 1))`,
  acosh: (x) => formula`ln(${x} + sqrt(${x} ^ 2 - 1))`,
  atanh: (x) => formula`ln((1 + ${x}) / (1 - ${x})) / 2`,
  int: truncated,
  round: (x) => formula`sgn(${x}) * floor(abs(${x}) + 0.5)`,
  // A half goes to the even neighbour.
  nint: (x) => formula`${x} - floor(${x}) == 0.5 ? 2 * floor(${x} / 2 + 0.5) : floor(${x} + 0.5)`,
  if: (test, yes, no) => formula`${test} ? ${yes} : ${no}`,
  ternary_fcn: (test, yes, no) => formula`${test} ? ${yes} : ${no}`,
  limit: (x, low, high) => formula`max(min(${low}, ${high}), min(${x}, max(${low}, ${high})))`,
  u: (x) => formula`(1 + sgn(${x})) / 2`,
  u2: (x) => formula`max(0, min(${x}, 1))`,
  uramp: (x) => formula`max(${x}, 0)`,
  eq0: (x) => formula`${x} == 0`,
  ne0: (x) => formula`${x} != 0`,
  gt0: (x) => formula`${x} > 0`,
  lt0: (x) => formula`${x} < 0`,
  ge0: (x) => formula`${x} >= 0`,
  le0: (x) => formula`${x} <= 0`,
};

/** Functions of other simulators, or of time, which have no small-signal meaning here. */
export const UNSUPPORTED = /^(pwl|table|tbl|ddt|idt|sdt|delay|absdelay|rand|random|white|vec|var)$/;

/** Random draws about their first argument, by the number of arguments that they take. */
export const RANDOM_FUNCTIONS: Readonly<Record<string, number>> = {
  mc: 2,
  unif: 2,
  aunif: 2,
  limit: 2,
  gauss: 3,
  agauss: 3,
};

export type PowerName = '^' | 'pow' | 'pwr';

const plain = (x: Formula, y: Formula): Formula => formula`${x} ^ ${y}`;
/** An even power needs no modulus, and so stays smooth at zero. */
const ofModulus = (x: Formula, y: Formula): Formula =>
  y.kind === 'constant' && y.re % 2 === 0 ? plain(x, y) : formula`abs(${x}) ^ ${y}`;

/** They agree where the base is positive. */
export const POWERS: Readonly<Record<Dialect, Record<PowerName, typeof plain>>> = {
  parameter: { '^': ofModulus, pow: plain, pwr: ofModulus },
  behavioral: { '^': ofModulus, pow: ofModulus, pwr: FUNCTIONS.pwrs },
  laplace: { '^': plain, pow: plain, pwr: ofModulus },
};

/** Names that ngspice knows in a behavioral formula. In a small-signal analysis the time is zero. */
export const BEHAVIORAL_NAMES = new Map([
  ['e', formula`exp(1)`],
  ['time', ZERO],
]);

const COMPARISON = String.raw`(?:[<>]=?|[=!]=|<>|=)`;

/** Forms within one pair of brackets, where each number is `0` and each other operand is `x`. */
const AMBIGUITIES: readonly (readonly [Dialect[], RegExp, string])[] = [
  [['parameter', 'behavioral', 'laplace'], /\^[-!]*[0x]\^/, 'a^b^c is read as (a^b)^c'],
  [['parameter'], /[^,]-0\^(?<=[^0x,]-0\^)/, 'after an operator, -2^2 is read as (-2)^2'],
  [['parameter'], /![0x]\^/, '!a^b is read as (!a)^b'],
  [
    ['parameter'],
    new RegExp(String.raw`(?:[=!]=|<>|(?<![<>])=)[-+*/^%\\0x]+(?=[<>])${COMPARISON}`),
    'a == b < c is read as (a == b) < c',
  ],
  [['parameter'], /[^0x,]-[x!]/, 'ngspice misplaces a minus sign between an operator and a name'],
  [['parameter'], /\?[^:,]*\?/, 'ngspice misreads a ? b ? c : d : e'],
];

const NUMBER = /(?<![\w.])(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\w*/gi;
const BRACED_SUM = /\{[^{}+<>?-]*[-+<>?][^{}]*\}/;
const BRACED_FACTORS = /[/^]\{[^{}]*[*/]|[*/][^{}*/]*\}\^/;

/** What other simulators, or ngspice itself, would read otherwise in a formula. */
export function ambiguitiesOf(text: string, dialect: Dialect): string[] {
  const form = text
    .replace(NUMBER, '0')
    .replace(/[A-Za-z_\x80-\uffff][\w.\x80-\uffff]*\s*(\()?/g, (_, call?: string) => call ?? 'x')
    .replace(/\s+/g, '')
    .replaceAll('**', '^');
  const levels = levelsOf(form);
  const found = AMBIGUITIES.filter(
    ([dialects, pattern]) => dialects.includes(dialect) && levels.some((one) => pattern.test(one)),
  ).map(([, , reading]) => reading);
  // Braces that stand alone, or in parentheses of their own, lose nothing when they are dropped.
  const inner = form.replace(/^\{(.*)\}$/, (all, rest: string) =>
    /^[^{]*\}/.test(rest) ? all : rest,
  );
  const exposed = inner.replace(/(^|[(,+])\{([^{}<>?]*)\}(?=$|[),+-])/g, '$1x');
  if (dialect === 'behavioral' && (BRACED_SUM.test(exposed) || BRACED_FACTORS.test(exposed)))
    found.push('braces group here, but ngspice drops them from such a formula');
  return found;
}

/** The text within each pair of brackets, and outside them all, with each inner pair as `x`. */
function levelsOf(form: string): string[] {
  const open = [''];
  const closed: string[] = [];
  for (const piece of form.split(/([(){}])/)) {
    if (piece === '(' || piece === '{') open.push('');
    else if ((piece === ')' || piece === '}') && open.length > 1) {
      closed.push(open.pop() ?? '');
      open[open.length - 1] += 'x';
    } else open[open.length - 1] += piece;
  }
  return [...closed, ...open];
}

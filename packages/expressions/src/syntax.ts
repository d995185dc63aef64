import { InputError, type BinaryOperator } from '@equiripple/core';

/** A formula as it was typed, before its names mean anything. */
export type Syntax =
  | { readonly kind: 'number'; readonly text: string }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Syntax[] }
  | { readonly kind: 'negate' | 'not'; readonly operand: Syntax }
  | {
      readonly kind: BinaryOperator | DerivedOperator;
      readonly left: Syntax;
      readonly right: Syntax;
    }
  | {
      readonly kind: 'conditional';
      readonly test: Syntax;
      readonly yes: Syntax;
      readonly no: Syntax;
    };

/** The operators that are no node of a formula. `%` is the remainder, and `\` the size of the whole quotient. */
export type DerivedOperator = '<' | '<=' | '>' | '>=' | '==' | '!=' | '&&' | '||' | '%' | '\\';

/** The operators of a language, and how tightly each binds. */
export interface Grammar {
  readonly infix: Readonly<Record<string, readonly [BinaryOperator | DerivedOperator, number]>>;
  readonly powersToRight: boolean;
  /** The binding power of `!`. */
  readonly not: number;
  /** That of a sign which starts a formula, an argument or a bracket. */
  readonly leadingSign: number;
  /** Whether a minus sign between an operator and a number is a part of the number. */
  readonly signedNumbers?: boolean;
}

export interface SyntaxOptions {
  readonly grammar?: Grammar;
  /** Whether a function's arguments are names of any spelling, as nodes are in `V(in+, 3a)`. */
  readonly takesNames?: (name: string) => boolean;
}

const MAX_DEPTH = 200;

const INFIX: Grammar['infix'] = {
  '||': ['||', 2],
  '&&': ['&&', 3],
  '==': ['==', 4],
  '!=': ['!=', 4],
  '<': ['<', 5],
  '<=': ['<=', 5],
  '>': ['>', 5],
  '>=': ['>=', 5],
  '+': ['add', 6],
  '-': ['subtract', 6],
  '*': ['multiply', 7],
  '/': ['divide', 7],
  '^': ['power', 9],
  '**': ['power', 9],
};
const PREFIX_POWER = 8;
/** Of the two branches of `a ? b : c`. */
const BRANCH = 1;

/** That of mathematics: `^` is to the right and above a sign, so that -a^2 is -(a^2). */
export const GRAMMAR: Grammar = {
  infix: INFIX,
  powersToRight: true,
  not: PREFIX_POWER,
  leadingSign: PREFIX_POWER,
};

const CLOSING: Readonly<Record<string, string>> = { '(': ')', '{': '}' };

function tokenPattern(letter: string): RegExp {
  const number = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?(?:[${letter}°][${letter}\d]*)?`;
  const name = String.raw`[${letter}_][${letter}\d_.@]*|\$\d+`;
  const mark = String.raw`\*\*|[<>=!]=|<>|&&|\|\||\S`;
  return new RegExp(String.raw`\s*(?:(${number})|(${name})|(${mark}))`, 'uy');
}

/** The class of all letters takes milliseconds to compile, and few formulas need it. */
const ASCII_TOKEN = tokenPattern('A-Za-z');
let anyToken: RegExp | undefined;

/** Throws an `InputError`, without a location, that says what is wrong. */
export function parseSyntax(text: string, options: SyntaxOptions = {}): Syntax {
  const pattern = /[^\s!-~]/.test(text) ? (anyToken ??= tokenPattern('\\p{L}')) : ASCII_TOKEN;
  const { grammar = GRAMMAR } = options;
  let position = 0;
  let depth = 0;
  let token = scan();

  function scan(): { number?: string; name?: string; mark?: string } | undefined {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    position = match ? pattern.lastIndex : text.length;
    return match ? { number: match[1], name: match[2], mark: match[3] } : undefined;
  }

  function fail(problem: string): never {
    const shown = text.trim().length > 80 ? `${text.trim().slice(0, 77)}...` : text.trim();
    throw new InputError(`${problem} in the formula "${shown}".`);
  }

  function unexpected(wanted: string): never {
    return fail(
      `Expected ${wanted} but found ${token ? `"${token.number ?? token.name ?? token.mark}"` : 'the end'}`,
    );
  }

  function accept(mark: string): boolean {
    if (token?.mark !== mark) return false;
    token = scan();
    return true;
  }

  function expect(mark: string): void {
    if (!accept(mark)) unexpected(`"${mark}"`);
  }

  function expression(floor: number): Syntax {
    if (++depth > MAX_DEPTH) fail(`Nesting goes past the limit of ${MAX_DEPTH} levels`);
    let left = operand(floor);
    for (;;) {
      const [kind, power] = grammar.infix[token?.mark ?? ''] ?? [];
      if (!kind || power <= floor) break;
      token = scan();
      const isToRight = kind === 'power' && grammar.powersToRight;
      left = { kind, left, right: expression(isToRight ? PREFIX_POWER : power) };
    }
    if (floor <= BRANCH && accept('?')) {
      const yes = expression(BRANCH);
      expect(':');
      left = { kind: 'conditional', test: left, yes, no: expression(BRANCH) };
    }
    depth--;
    return left;
  }

  function operand(floor: number): Syntax {
    const { number, name, mark = '' } = token ?? {};
    if (accept('-')) {
      const isSigned = floor > 0 && grammar.signedNumbers && token?.number !== undefined;
      const power = floor === 0 ? grammar.leadingSign : PREFIX_POWER;
      return { kind: 'negate', operand: isSigned ? operand(floor) : expression(power) };
    }
    if (accept('!')) return { kind: 'not', operand: expression(grammar.not) };
    if (accept('+')) return expression(PREFIX_POWER);
    if (mark in CLOSING && accept(mark)) {
      const inner = expression(0);
      expect(CLOSING[mark]);
      return inner;
    }
    if (number === undefined && name === undefined) unexpected('a number or a name');
    token = scan();
    if (name === undefined) return { kind: 'number', text: number ?? '' };
    if (token?.mark !== '(') return { kind: 'name', name };
    return { kind: 'call', name, args: options.takesNames?.(name) ? names() : values() };
  }

  function names(): Syntax[] {
    // KiCad names a node "Net-(R1-Pad1)".
    let end = position;
    for (let open = 0; text[end] !== ')' || open > 0; end++) {
      if (end >= text.length) fail('A ")" is missing');
      open += text[end] === '(' ? 1 : text[end] === ')' ? -1 : 0;
    }
    const words = text.slice(position, end).split(',');
    position = end + 1;
    token = scan();
    return words.map((word) => ({ kind: 'name', name: word.trim() }));
  }

  function values(): Syntax[] {
    expect('(');
    if (accept(')')) return [];
    const args = [expression(0)];
    while (accept(',')) args.push(expression(0));
    expect(')');
    return args;
  }

  const syntax = expression(0);
  if (token) unexpected('an operator');
  return syntax;
}

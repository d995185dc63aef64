import { InputError, locating, type Formula, type Location } from '@equiripple/core';
import {
  checkArguments,
  constant,
  formula,
  interpret,
  parseSyntax,
  symbol,
  type Scope,
  type Syntax,
} from '@equiripple/expressions';
import { quoted } from '../text/quoted.js';
import type { Card, Warn } from './cards.js';
import {
  ambiguitiesOf,
  BEHAVIORAL_NAMES,
  RANDOM_FUNCTIONS,
  FUNCTIONS,
  GRAMMARS,
  POWERS,
  UNSUPPORTED,
  type Dialect,
  type PowerName,
} from './dialects.js';
import { findParameter, outward, type Frame } from './frames.js';
import { checkLimit } from './limits.js';
import { plainMicro, readNumber, startsLikeNumber } from './numbers.js';
import { isNamed, type Word } from './words.js';

export const NOMINAL_TEMPERATURE = 27;

const NUMBERS_KEPT = 1000;

/** Quotes group a formula, as braces do. */
const QUOTATION = /(['"])(.*?)\1/gs;
const QUOTED_OR_NOT_ASCII = /['"\x80-\uffff]/;
const BEHAVIORAL_ONLY = /\b(hertz|temper)\b/i;
/** In ngspice's formulas the m of mil is milli, and the rest is ignored. */
const MIL = /\dmil/i;

/** The frequency of an analysis, in a formula of the complex frequency `s`. */
const HERTZ = formula`im(${symbol('s')}) / (2 * pi)`;

/** Names and probes that have a meaning in one formula only. */
export interface FormulaContext {
  readonly dialect?: Dialect;
  /** Whether it may depend on frequency, by the name `hertz`. */
  readonly takesHertz?: boolean;
  readonly names?: ReadonlyMap<string, Formula>;
  /** What `V(a, b)` and `I(source)` stand for. */
  readonly probe?: (kind: string, names: readonly string[]) => Formula;
}

/** In °C. A netlist that sets it has it as the parameter `temper`. */
export function temperatureOf(frame: Frame): Formula {
  const key = findParameter(frame, 'temper');
  return key === undefined ? constant(NOMINAL_TEMPERATURE) : symbol(key);
}

/** Turns the words of a netlist into formulas over the keys of its parameters. */
export class FormulaReader {
  private readonly parsed = new Map<string, { syntax: Syntax; ambiguities: string[] }>();
  /** Netlists repeat a few values many times. */
  private readonly numbers = new Map<string, Formula>();
  private readonly functions = new Map<Card, UserFunction>();
  private readonly calls: Card[] = [];
  /** Bases whose sign would make a power differ among simulators. Their values are not yet known. */
  private readonly bases: { base: Formula; location: Location }[] = [];
  /** As in ngspice's modes for LTspice and HSPICE, where `^` keeps the sign of its base. */
  signedPowers = false;
  private terms = 0;
  private characters = 0;

  /** @param foreign Whether another simulator runs the netlist, and makes its own random draws. */
  constructor(
    private readonly warn: Warn,
    private readonly foreign: boolean,
  ) {}

  read(word: Word, frame: Frame, context?: FormulaContext): Formula {
    if (MIL.test(word.text) && (/^[{']/.test(word.text) || /^\.param/i.test(word.card.text)))
      this.warn(
        'mil is read as 25.4u. In a formula or a .param ngspice takes it for m.',
        word.location,
      );
    return this.numbers.get(word.text) ?? this.readUncached(word, frame, context);
  }

  /** Call it when every parameter has its value. */
  warnOfNegativeBases(valueOf: (base: Formula) => number): void {
    for (const { base, location } of this.bases)
      if (valueOf(base) < 0)
        this.warn(
          'Simulators differ on the sign of a power of a negative number. It is taken as in ngspice.',
          location,
        );
  }

  private readUncached(word: Word, frame: Frame, context: FormulaContext = {}): Formula {
    const { text, card, location } = word;
    return locating(location, () => {
      const isNumber = startsLikeNumber(text);
      // On a resistor, R47 is 0.47 unless a parameter has that name.
      const isMarking =
        /^r\d\d+$/i.test(text) &&
        /^r/i.test(card.text) &&
        !findParameter(frame, text.toLowerCase());
      const value =
        isNumber || isMarking
          ? readNumber(text, (message) => this.warn(message, location), /^[lc]/i.test(card.text))
          : undefined;
      if (value === undefined) {
        const result = this.interpret(text, frame, context, location);
        if (!isNumber || isNamed(word) || result.kind !== 'constant') return result;
        // As a formula, a schematic's 100nF/50V would be 2 nF.
        throw new InputError(
          `${quoted(text)} is not a number. A formula goes in braces, and a rating or a size after ";".`,
        );
      }
      const number = constant(value);
      if (isNumber && !/a$/i.test(text) && this.numbers.size < NUMBERS_KEPT)
        this.numbers.set(text, number);
      return number;
    });
  }

  private parse(text: string, dialect: Dialect): { syntax: Syntax; ambiguities: string[] } {
    const known = this.parsed.get(dialect + text);
    if (known) return known;
    // Signs and parentheses are no terms to the count below, but they too take time to parse.
    this.characters += text.length;
    checkLimit('formulas', this.characters);
    const plain = QUOTED_OR_NOT_ASCII.test(text)
      ? text.replace(/[\d.][^\s\w]\S?/gu, plainMicro).replace(QUOTATION, '{$2}')
      : text;
    const takesNames = (name: string): boolean => /^[vi]$/i.test(name);
    const syntax = parseSyntax(plain, { grammar: GRAMMARS[dialect], takesNames });
    const parsed = { syntax, ambiguities: ambiguitiesOf(plain, dialect) };
    this.parsed.set(dialect + text, parsed);
    return parsed;
  }

  private interpret(
    text: string,
    frame: Frame,
    context: FormulaContext,
    location: Location,
  ): Formula {
    const warn = (message: string): void => this.warn(message, location);
    const count = (): void => checkLimit('terms', ++this.terms);
    const { dialect = BEHAVIORAL_ONLY.test(text) ? 'behavioral' : 'parameter' } = context;
    const power = (name: PowerName, base: Formula, exponent: Formula): Formula => {
      const isEven = exponent.kind === 'constant' && exponent.re % 2 === 0;
      if (dialect !== 'laplace' && (!isEven || name === 'pwr')) this.bases.push({ base, location });
      return POWERS[this.signedPowers && name !== 'pwr' ? 'laplace' : dialect][name](
        base,
        exponent,
      );
    };
    const scope: Scope = {
      power: (base, exponent) => power('^', base, exponent),
      number(digits) {
        count();
        const value = readNumber(digits, warn);
        if (value === undefined) throw new InputError(`${quoted(digits)} is not a number.`);
        return value;
      },
      name: (typed) => {
        count();
        const name = typed.toLowerCase();
        const key = findParameter(frame, name);
        const known = context.names?.get(name) ?? (key === undefined ? undefined : symbol(key));
        if (known) return known;
        if (name === 'temper' || name === 'temp') return temperatureOf(frame);
        if (name === 'hertz') return frequency(context, frame);
        return dialect === 'behavioral' ? BEHAVIORAL_NAMES.get(name) : undefined;
      },
      call: (typed, args, visit) => {
        count();
        const name = typed.toLowerCase();
        if (name === 'v' || name === 'i') return probe(name, args, context);
        const card = outward(frame)
          .map(({ block }) => block.functions.get(name))
          .find(Boolean);
        if (card) return this.apply(card, args.map(visit), frame, { ...context, dialect });
        if (Object.hasOwn(RANDOM_FUNCTIONS, name) && args.length === RANDOM_FUNCTIONS[name]) {
          if (!this.foreign)
            warn(`${name}() is read as its nominal value. Give tolerances in a design file.`);
          return visit(args[0]);
        }
        if (name === 'pow' || name === 'pwr') {
          checkArguments(typed, [2], args.length);
          return power(name, visit(args[0]), visit(args[1]));
        }
        if (UNSUPPORTED.test(name))
          throw new InputError(
            `${typed}() is not supported. Use "simulator: ngspice" in a design file.`,
          );
        if (!Object.hasOwn(FUNCTIONS, name)) return undefined;
        checkArguments(typed, [FUNCTIONS[name].length], args.length);
        return FUNCTIONS[name](...args.map(visit));
      },
      known: () => [
        ...outward(frame).flatMap(({ names, block }) => [
          ...names.keys(),
          ...block.functions.keys(),
        ]),
        ...Object.keys(FUNCTIONS),
      ],
    };
    const { syntax, ambiguities } = this.parse(text, dialect);
    for (const reading of ambiguities)
      warn(`Simulators differ on ${quoted(text)}: ${reading}. Add parentheses.`);
    return interpret(syntax, scope);
  }

  /** The body of a `.func`, with its arguments put in. */
  private apply(
    card: Card,
    args: readonly Formula[],
    frame: Frame,
    context: FormulaContext,
  ): Formula {
    const definition = this.functions.get(card) ?? functionOn(card);
    this.functions.set(card, definition);
    const { name, formals, body } = definition;
    if (this.calls.includes(card)) throw new InputError(`${name}() calls itself.`, card.location);
    checkArguments(name, [formals.length], args.length);
    const names = new Map(formals.map((formal, i) => [formal, args[i]]));
    checkLimit('functionDepth', this.calls.length + 1);
    this.calls.push(card);
    try {
      const { location } = card;
      return locating(location, () => this.interpret(body, frame, { ...context, names }, location));
    } catch (error) {
      // Each body is within the limit on nesting, but together they may still fill the stack.
      if (!(error instanceof RangeError)) throw error;
      throw new InputError(`The formulas of ${name}() are nested too deeply.`, card.location);
    } finally {
      this.calls.pop();
    }
  }
}

interface UserFunction {
  readonly name: string;
  readonly formals: readonly string[];
  readonly body: string;
}

function functionOn({ text, location }: Card): UserFunction {
  const [, name, list, body] = /^\S+\s+([^\s(]+)\s*\(([^)]*)\)\s*=?(.*)$/s.exec(text) ?? [];
  if (body === undefined)
    throw new InputError('Write a function as .func name(x, y) {formula}.', location);
  return { name, formals: list.toLowerCase().match(/[^\s,]+/g) ?? [], body };
}

function frequency({ takesHertz }: FormulaContext, frame: Frame): Formula {
  if (!takesHertz)
    throw new InputError(
      'hertz is not supported here. It may stand in the value of an R, L or C, and in the formula of a B, E or G.',
    );
  if (findParameter(frame, 's') === 's')
    throw new InputError('A netlist that uses hertz can have no .param called s. Rename it.');
  return HERTZ;
}

function probe(kind: string, args: readonly Syntax[], context: FormulaContext): Formula {
  if (!context.probe) {
    throw new InputError(
      'A value that depends on a voltage or a current is nonlinear. Use "simulator: ngspice" in a design file.',
    );
  }
  return context.probe(
    kind,
    args.map((arg) => (arg.kind === 'name' ? arg.name : '')),
  );
}

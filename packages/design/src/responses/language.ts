import {
  InputError,
  type Formula,
  type Quantity,
  type Registry,
  type ResponseDefinition,
  type ResponseScope,
} from '@equiripple/core';
import {
  add,
  checkArguments,
  differentiation,
  foldFormulas,
  formula as formulaOf,
  interpret,
  J,
  multiply,
  parseNumber,
  parseSyntax,
  symbol,
  symbolsOf,
  ZERO,
  type Syntax,
} from '@equiripple/expressions';

/** A quantity that a response reads, and the symbols that stand for its parts. */
export interface ResponseInput {
  readonly quantity: Quantity;
  readonly slope: boolean;
  readonly symbols: readonly [re: string, im: string];
}

/** A formula over the quantities of an analysis and the frequency `f`. */
export interface Response {
  /** As it was typed. */
  readonly text: string;
  readonly formula: Formula;
  readonly inputs: readonly ResponseInput[];
  readonly complex: boolean;
  readonly unit: string;
}

export const FREQUENCY = 'f';

/** Functions whose arguments name ports, nodes and the like, with the unit of each. */
const QUANTITY_UNITS = new Map(
  Object.entries({ s: '', y: 'S', z: 'Ω', zin: 'Ω', v: 'V', i: 'A', meas: '', gt: 'dB' }),
);
const REAL_QUANTITIES: readonly Quantity['kind'][] = ['measured', 'noiseFactor', 'transducerGain'];
/** `S21`, or ngspice's `S_2_1`. */
const MATRIX_ENTRY = /^([syz])(?:(\d)(\d)|_(\d+)_(\d+))$/;

/** Throws an `InputError`, without a location, for a formula that cannot be read. */
export function parseResponse(text: string, definitions: Registry<ResponseDefinition>): Response {
  const { scope, inputs } = quantityScope();
  const apply = (name: string, args: readonly Formula[]): Formula | undefined => {
    const definition = definitions.find(name);
    if (definition) checkArguments(definition.name, definition.arity, args.length);
    return definition?.build(args, scope);
  };
  const syntax = parseSyntax(text, {
    takesNames: (name) => QUANTITY_UNITS.has(name.toLowerCase()),
  });
  const formula = interpret(syntax, {
    number: parseNumber,
    name(typed) {
      const name = typed.toLowerCase();
      const [, kind, ...ports] = MATRIX_ENTRY.exec(name) ?? [];
      if (kind) return readQuantity(kind, ports.filter(Boolean), scope);
      if (/^[syz]\d{3,}$/.test(name)) {
        throw new InputError(
          `"${typed}" is ambiguous. Put a comma between the ports, as in ${typed[0]}(12,1).`,
        );
      }
      checkMixedMode(typed, definitions);
      return name === FREQUENCY ? symbol(FREQUENCY) : name === 'j' ? J : apply(name, []);
    },
    call(typed, args, visit) {
      const name = typed.toLowerCase();
      checkMixedMode(typed, definitions);
      if (!QUANTITY_UNITS.has(name)) return definitions.find(name) && apply(name, args.map(visit));
      return readQuantity(
        name,
        args.map((arg) => (arg.kind === 'name' ? arg.name : '')),
        scope,
      );
    },
    known: () => ['Zin', 'Gt', 'meas', ...definitions.all().map(({ name }) => name)],
  });
  const used = symbolsOf(formula);
  return {
    text,
    formula,
    inputs: [...inputs.values()].filter(({ symbols }) => symbols.some((name) => used.has(name))),
    complex: isComplex(formula),
    unit: unitOf(syntax, definitions),
  };
}

function checkMixedMode(name: string, definitions: Registry<ResponseDefinition>): void {
  if (!/^s[dcs]{2}(\d\d)?$/i.test(name) || definitions.find(name)) return;
  throw new InputError(
    `${name} is a mixed-mode parameter, and needs \`pairs\` to name the two ports of each pair.`,
  );
}

function quantityScope(): { scope: ResponseScope; inputs: Map<string, ResponseInput> } {
  const inputs = new Map<string, ResponseInput>();
  const input = (quantity: Quantity, slope: boolean): ResponseInput => {
    const key = JSON.stringify([quantity, slope]);
    const known = inputs.get(key) ?? {
      quantity,
      slope,
      symbols: [`re${inputs.size}`, `im${inputs.size}`],
    };
    inputs.set(key, known);
    return known;
  };
  const scope: ResponseScope = {
    read(quantity) {
      const [re, im] = input(quantity, false).symbols.map(symbol);
      return REAL_QUANTITIES.includes(quantity.kind) ? re : add(re, multiply(J, im));
    },
    slope(formula) {
      const partials = differentiation(() => true)(formula);
      let total = partials.get(FREQUENCY) ?? ZERO;
      for (const { quantity, slope, symbols } of Array.from(inputs.values())) {
        symbols.forEach((name, part) => {
          const partial = partials.get(name);
          if (!partial) return;
          if (slope)
            throw new InputError(
              'A slope or a group delay cannot be differentiated by frequency again.',
            );
          total = add(total, multiply(partial, symbol(input(quantity, true).symbols[part])));
        });
      }
      return total;
    },
  };
  return { scope, inputs };
}

function readQuantity(name: string, words: readonly string[], { read }: ResponseScope): Formula {
  const [first, second = '0'] = words.map((word) => word.toLowerCase());
  const ports = words.map((word) => (/^[1-9]\d*$/.test(word) ? Number(word) : NaN));
  const insist = (holds: boolean, form: string): void => {
    if (!holds || words.includes('')) throw new InputError(`Write ${form}.`);
  };
  const node = (word: string): string => (word === 'gnd' ? '0' : word);
  switch (name) {
    case 'v':
      insist(words.length <= 2, 'V(node) or V(node, reference)');
      return read({ kind: 'V', nodes: [node(first), node(second)] });
    case 'i':
      insist(words.length === 1, 'I(source), with one name');
      return read({ kind: 'I', element: first });
    case 'meas':
      insist(words.length === 1, 'meas(name), with one name');
      return read({ kind: 'measured', name: first });
    case 'zin': {
      insist(words.length === 1 && ports[0] > 0, 'Zin(port), with a port number from 1');
      const reflection = read({ kind: 'S', row: ports[0], column: ports[0] });
      const z0 = read({ kind: 'reference', port: ports[0] });
      return formulaOf`(conj(${z0}) + ${z0} * ${reflection}) / (1 - ${reflection})`;
    }
    case 'gt': {
      const input = words.length === 2 ? ports[1] : 1;
      insist(words.length <= 2 && input > 0, 'Gt(element), or Gt(element, port of the source)');
      const gain = read({ kind: 'transducerGain', element: first, input });
      // What takes no power, or gives it, has -300 dB.
      return formulaOf`10 * log10(max(${gain}, 1e-30))`;
    }
    default: {
      const kind = name.toUpperCase() as 'S' | 'Y' | 'Z';
      insist(
        words.length === 2 && ports[0] > 0 && ports[1] > 0,
        `${kind}(row, column), with port numbers from 1`,
      );
      return read({ kind, row: ports[0], column: ports[1] });
    }
  }
}

/** Whether a formula of real symbols is complex by its form. */
export function isComplex(root: Formula): boolean {
  return foldFormulas<boolean>((node, operands) => {
    if (node.kind === 'constant') return node.im !== 0;
    return !['abs', 'arg', 're', 'im'].includes(node.kind) && operands.includes(true);
  })(root);
}

/** The unit, where the form of the response makes it plain. */
function unitOf(syntax: Syntax, definitions: Registry<ResponseDefinition>): string {
  switch (syntax.kind) {
    case 'name':
    case 'call': {
      const name = syntax.name.toLowerCase();
      const own = QUANTITY_UNITS.get(
        syntax.kind === 'call' ? name : (MATRIX_ENTRY.exec(name)?.[1] ?? ''),
      );
      const keepsUnit = syntax.kind === 'call' && ['mag', 'abs', 're', 'im'].includes(name);
      return (
        own ??
        (keepsUnit ? unitOf(syntax.args[0], definitions) : (definitions.find(name)?.unit ?? ''))
      );
    }
    case 'negate':
      return unitOf(syntax.operand, definitions);
    case 'add':
    case 'subtract':
      // The right side is the shallow one, however long the sum.
      return (
        unitOf(syntax.right, definitions) ||
        ('left' in syntax.left ? '' : unitOf(syntax.left, definitions))
      );
    default:
      return '';
  }
}

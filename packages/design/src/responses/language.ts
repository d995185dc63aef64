import {
  InputError,
  type Formula,
  type Quantity,
  type Registry,
  type ResponseDefinition,
  type ResponseScope,
  type Warning,
} from '@equiripple/core';
import {
  add,
  checkArguments,
  differentiation,
  formula as formulaOf,
  interpret,
  J,
  multiply,
  parseNumber,
  parseSyntax,
  symbol,
  symbolsOf,
  ZERO,
} from '@equiripple/expressions';
import { ANALYSIS_FUNCTIONS, axisOf, NOISE_DENSITIES, type AnalysisFunction } from './analyses.js';
import type { CurveScope } from './curve-responses.js';
import { FREQUENCY, isComplex, isScalar, type Response, type ResponseInput } from './response.js';
import { dimensionOf } from './units.js';

/** What a response may refer to, beyond the quantities of an analysis. */
export interface ResponseContext extends Pick<CurveScope, 'over' | 'readAt' | 'sweep' | 'badness'> {
  /** The variable or parameter of a name. */
  readonly parameter?: (name: string) => { key: string; unit?: string } | undefined;
  readonly warn?: (warning: Warning) => void;
}

/** Functions whose arguments name ports, nodes and the like, with the unit of each. */
const QUANTITY_UNITS = new Map(
  Object.entries({
    s: '',
    y: 'S',
    z: 'Ω',
    zin: 'Ω',
    v: 'V',
    i: 'A',
    meas: undefined,
    gt: 'dB',
    _device: undefined,
  }),
);
const REAL_QUANTITIES: readonly Quantity['kind'][] = [
  'measured',
  'parameter',
  'noiseFactor',
  'transducerGain',
];
/** `S21`, or ngspice's `S_2_1`. */
const MATRIX_ENTRY = /^([syz])(?:(\d)(\d)|_(\d+)_(\d+))$/;

/** Throws an `InputError`, without a location, for a formula that cannot be read. */
export function parseResponse(
  text: string,
  definitions: Registry<ResponseDefinition>,
  context: ResponseContext = {},
): Response {
  const { scope, responseOf } = quantityScope(text, context);
  /** A response that takes no argument, such as NF, keeps its name. `gm` alone may be a parameter. */
  const parameterNamed = (name: string): ReturnType<NonNullable<ResponseContext['parameter']>> => {
    const isTaken = MATRIX_ENTRY.test(name) || [FREQUENCY, 'j', ...NOISE_DENSITIES].includes(name);
    return isTaken || definitions.find(name)?.arity.includes(0)
      ? undefined
      : context.parameter?.(name);
  };
  const apply = (name: string, args: readonly Formula[]): Formula | undefined => {
    const definition = definitions.find(name);
    if (definition) checkArguments(definition.name, definition.arity, args.length);
    return definition?.build(args, scope);
  };
  let analysis: AnalysisFunction | undefined;
  const syntax = parseSyntax(inPlainSyntax(text), {
    takesNames: (name) => QUANTITY_UNITS.has(name.toLowerCase()),
  });
  const formula = interpret(syntax, {
    number: parseNumber,
    name(typed) {
      const name = typed.toLowerCase();
      const parameter = parameterNamed(name);
      if (parameter) return scope.read({ kind: 'parameter', key: parameter.key });
      if (context.parameter?.(name))
        context.warn?.({
          message: `In ${text}, "${typed}" has its built-in meaning, and is not the parameter of that name.`,
        });
      if (NOISE_DENSITIES.includes(name))
        return scope.read({ kind: 'measured', name, analysis: 'noise' });
      const [, kind, ...ports] = MATRIX_ENTRY.exec(name) ?? [];
      if (kind) return readQuantity(kind, ports.filter(Boolean), scope, analysis);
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
      const named = ANALYSIS_FUNCTIONS.find((one) => one === name);
      if (named) {
        checkArguments(name, [1], args.length);
        const outer = analysis;
        analysis = named;
        const inner = visit(args[0]);
        analysis = outer;
        return inner;
      }
      if (!QUANTITY_UNITS.has(name)) return definitions.find(name) && apply(name, args.map(visit));
      return readQuantity(
        name,
        args.map((arg) => (arg.kind === 'name' ? arg.name : '')),
        scope,
        analysis,
      );
    },
    known: () => [
      'Zin',
      'Gt',
      'meas',
      ...ANALYSIS_FUNCTIONS,
      ...NOISE_DENSITIES,
      ...definitions.all().map(({ name }) => name),
    ],
  });
  const dimension = dimensionOf(syntax, (name, isCall) => {
    const quantity = isCall ? name : (MATRIX_ENTRY.exec(name)?.[1] ?? '');
    if (QUANTITY_UNITS.has(quantity)) return QUANTITY_UNITS.get(quantity);
    if (isCall) return definitions.find(name)?.unit;
    if (name === 'onoise') return 'V/√Hz';
    return name === FREQUENCY ? 'Hz' : (parameterNamed(name) ?? definitions.find(name))?.unit;
  });
  const response = { ...responseOf(formula), unit: dimension.unit ?? '', dimension };
  if (axisOf(response).unit !== 'Hz' && symbolsOf(formula).has(FREQUENCY))
    throw new InputError(`${text} is not over frequency, so it cannot use f.`);
  return response;
}

/** Spells ngspice's `@m1[gm]`, and `1%` as an argument, as any formula may. */
function inPlainSyntax(text: string): string {
  return text
    .replace(/(?<!\w)@([^\s[\]()]+)\[(\w+)\]/g, '_device($1, $2)')
    .replace(/(?<=,\s*)([\d.]+)\s*%(?=\s*\))/g, '$1e-2');
}

function checkMixedMode(name: string, definitions: Registry<ResponseDefinition>): void {
  if (!/^s[dcs]{2}(\d\d)?$/i.test(name) || definitions.find(name)) return;
  throw new InputError(
    `${name} is a mixed-mode parameter, and needs \`pairs\` to name the two ports of each pair.`,
  );
}

function quantityScope(
  text: string,
  { over, readAt, sweep, badness }: ResponseContext,
): { scope: CurveScope; responseOf: (formula: Formula) => Response } {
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
  const responseOf = (formula: Formula): Response => {
    const used = symbolsOf(formula);
    const own = [...inputs.values()].filter(({ symbols }) =>
      symbols.some((name) => used.has(name)),
    );
    return { text, formula, inputs: own, complex: isComplex(formula), unit: '' };
  };
  const scope: CurveScope = {
    over,
    readAt,
    sweep,
    badness,
    derive(name, of, make) {
      const curve = responseOf(of);
      if (
        curve.inputs.length === 0 ||
        (isScalar(curve) &&
          curve.inputs.every(({ quantity, derived }) => derived || quantity.kind === 'parameter'))
      )
        throw new InputError(`${name}() takes a response that changes with frequency.`);
      const symbols = [`re${inputs.size}`, `im${inputs.size}`] as const;
      const derived = { from: make(curve), index: 0 };
      inputs.set(symbols[0], {
        quantity: { kind: 'measured', name },
        slope: false,
        symbols,
        derived,
      });
      return symbol(symbols[0]);
    },
    read(quantity) {
      const [re, im] = input(quantity, false).symbols.map(symbol);
      return REAL_QUANTITIES.includes(quantity.kind) ? re : add(re, multiply(J, im));
    },
    slope(formula) {
      const partials = differentiation(() => true)(formula);
      let total = partials.get(FREQUENCY) ?? ZERO;
      for (const { quantity, slope, symbols, derived } of Array.from(inputs.values())) {
        symbols.forEach((name, part) => {
          const partial = partials.get(name);
          if (!partial || (derived && !derived.from.swept)) return;
          if (derived) throw new InputError('For the slope of a phase, use gd().');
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
  return { scope, responseOf };
}

function readQuantity(
  name: string,
  words: readonly string[],
  { read }: ResponseScope,
  analysis?: AnalysisFunction,
): Formula {
  const [first, second = '0'] = words.map((word) => word.toLowerCase());
  const ports = words.map((word) => (/^[1-9]\d*$/.test(word) ? Number(word) : NaN));
  const insist = (holds: boolean, form: string): void => {
    if (!holds || words.includes('')) throw new InputError(`Write ${form}.`);
  };
  const node = (word: string): string => (word === 'gnd' ? '0' : word);
  const vector = (called: string): Formula =>
    called === 'v(0)' ? ZERO : read({ kind: 'measured', name: called, analysis });
  if (analysis && !['v', 'i', '_device', 'meas'].includes(name))
    throw new InputError(
      `${analysis}() takes V, I and the parameters of devices, such as @m1[gm].`,
    );
  switch (name) {
    case '_device':
      insist(analysis !== undefined, `op(@${first}[${second}]), or the same in tran or dc`);
      return vector(`@${first}[${second}]`);
    case 'v':
      insist(words.length <= 2, 'V(node) or V(node, reference)');
      if (analysis)
        return formulaOf`${vector(`v(${node(first)})`)} - ${vector(`v(${node(second)})`)}`;
      return read({ kind: 'V', nodes: [node(first), node(second)] });
    case 'i':
      insist(words.length === 1, 'I(source), with one name');
      return analysis ? vector(`i(${first})`) : read({ kind: 'I', element: first });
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

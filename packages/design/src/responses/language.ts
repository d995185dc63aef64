import {
  InputError,
  type Formula,
  type Registry,
  type ResponseDefinition,
  type Warning,
} from '@equiripple/core';
import {
  checkArguments,
  interpret,
  J,
  parseNumber,
  parseSyntax,
  symbol,
  symbolsOf,
} from '@equiripple/expressions';
import { ANALYSIS_FUNCTIONS, axisOf, NOISE_DENSITIES, type AnalysisFunction } from './analyses.js';
import type { CurveScope } from './curve-responses.js';
import { quantityScope, readQuantity } from './quantity-scope.js';
import { FREQUENCY, type Response } from './response.js';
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
/** `S21`, or ngspice's `S_2_1`. */
const MATRIX_ENTRY = /^([syz])(?:(\d)(\d)|_(\d+)_(\d+))$/;

/** Throws an `InputError`, without a location, for a formula that cannot be read. */
export function parseResponse(
  text: string,
  definitions: Registry<ResponseDefinition>,
  context: ResponseContext = {},
): Response {
  const calls = new Map<string, number>();
  let describeArgument = (): Pick<Response, 'text' | 'unit'> => ({ text, unit: '' });
  const { scope, responseOf } = quantityScope(text, context, () => describeArgument());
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
  const unitOfName = (name: string, isCall: boolean): string | undefined => {
    const quantity = isCall ? name : (MATRIX_ENTRY.exec(name)?.[1] ?? '');
    if (QUANTITY_UNITS.has(quantity)) return QUANTITY_UNITS.get(quantity);
    if (isCall) return definitions.find(name)?.unit;
    if (name === 'onoise') return 'V/√Hz';
    return name === FREQUENCY ? 'Hz' : (parameterNamed(name) ?? definitions.find(name))?.unit;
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
      if (!QUANTITY_UNITS.has(name)) {
        if (!definitions.find(name)) return undefined;
        const occurrence = calls.get(name) ?? 0;
        calls.set(name, occurrence + 1);
        const formulas = args.map(visit);
        describeArgument = () => ({
          text: firstArgument(text, name, occurrence),
          unit: dimensionOf(args[0], unitOfName).unit ?? '',
        });
        return apply(name, formulas);
      }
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
  const dimension = dimensionOf(syntax, unitOfName);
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

/** As it was typed, in the call of a function that has so many others of it before it. */
function firstArgument(text: string, name: string, occurrence: number): string {
  const calls = [...text.matchAll(/([\w.]+)\s*\(/g)].filter(
    ([, called]) => called.toLowerCase() === name,
  );
  const start = calls[occurrence].index + calls[occurrence][0].length;
  let [end, depth] = [start, 0];
  for (; end < text.length && (depth > 0 || !',)'.includes(text[end])); end++)
    depth += Number(text[end] === '(') - Number(text[end] === ')');
  return text.slice(start, end).trim();
}

function checkMixedMode(name: string, definitions: Registry<ResponseDefinition>): void {
  if (!/^s[dcs]{2}(\d\d)?$/i.test(name) || definitions.find(name)) return;
  throw new InputError(
    `${name} is a mixed-mode parameter, and needs \`pairs\` to name the two ports of each pair.`,
  );
}

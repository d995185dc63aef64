import {
  InputError,
  locating,
  type Design,
  type DesignSection,
  type Files,
  type Location,
  type OptimizerSettings,
  type SimulatorEntry,
  type Spec,
  type VariableEntry,
} from '@equiripple/core';
import { formatNumber } from '@equiripple/expressions';
import { checkSize, decodeText } from '../text/text.js';
import { catalogueOf, checkDiscreteKeys } from './choices.js';
import { readDocument, type Document, type Path } from './document.js';
import { readMeasurement } from './measurements.js';
import { MAX_SAMPLES, validate, type WrittenDesign } from './schema.js';
import { readSections } from './sections.js';
import { readSpec, typedWithUnits } from './specs.js';
import { checkStates, readState, startsOf } from './states.js';

const MAX_MEGABYTES = 4;
/** The keys of a variable whose numbers are in its own unit. */
const VALUED_KEYS = ['start', 'min', 'max', 'scale', 'tolerance', 'tune', 'step', 'values'];
const MAX_FORMULAS = 1_000_000;

/** Reads and checks a design file, in YAML or JSON. The files that it names are not opened. */
export function readDesign(
  file: string,
  files: Files,
  sections: readonly DesignSection[] = [],
): Design {
  const document = readDocument(textOf(file, files), file);
  if (document.data === null) throw new InputError('The design file is empty.', { file });
  const written = validate(document, sections);
  const resolve = (path: string): string => files.resolve(path, file);

  /** Gives an entry, and any error in reading it, the line on which it stands. */
  function entry<T extends object>(path: Path, read: () => T): T & { location: Location } {
    const location = document.locate(path);
    return { ...locating(location, read), location };
  }

  const { ports, pairs, variables, constraints, specs, measurements, simulator } = written;
  const { minimize, maximize } = written;
  if (minimize && maximize) {
    throw new InputError(
      'A design has one goal: give "minimize" or "maximize". Write the other as a spec with a limit.',
      document.locate(['maximize']),
    );
  }
  const aim = minimize ? 'minimize' : 'maximize';
  const goals = [written[aim] ?? []].flat();
  if (written[aim] && goals.length === 0)
    throw new InputError(`"${aim}" lists no response.`, document.locate([aim]));
  const traded = goals.length > 0 ? (specs ?? []).findIndex(({ goal }) => goal) : -1;
  if (traded >= 0) {
    throw new InputError(
      `With "${aim}" the specs are hard limits, and have no "goal". List its response under "${aim}".`,
      document.locate(['specs', traded, 'goal']),
    );
  }
  const typedAt = (path: Path): unknown =>
    path.reduce((data, key) => Reflect.get(Object(data), key), document.data);
  const specAt = (path: Path, spec: Parameters<typeof readSpec>[0]): Spec =>
    entry(path, () => readSpec(spec, typedAt(path), { file, files }));

  if ([...(specs ?? []), ...goals].reduce((sum, { points = 0 }) => sum + points, 0) > MAX_SAMPLES)
    throw new InputError(
      `The specs go past the limit of ${MAX_SAMPLES} points.`,
      document.locate(['specs']),
    );
  const design: Design = {
    file,
    title: written.title,
    netlist: netlistOf(written, document, resolve),
    ports: (ports ?? []).map(({ node, reference = '0', z0 = { z0: 50 } }, i) =>
      entry(['ports', i], () => ({
        node,
        reference,
        ...('file' in z0 ? { z0: 50, file: resolve(z0.file) } : z0),
      })),
    ),
    pairs: pairs && entry(['pairs'], () => ({ ports: pairs })),
    plugins: written.plugins ?? [],
    variables: Object.entries(variables ?? {}).map(([pattern, options]) =>
      entry(['variables', pattern], () =>
        checkVariable({
          pattern,
          ...options,
          ...startsOf(options?.start),
          typed: typedWithUnits(typedAt(['variables', pattern]), VALUED_KEYS),
          choose: catalogueOf(options?.choose, resolve),
        }),
      ),
    ),
    ...(written.states && {
      states: Object.entries(written.states).map(([name, state]) =>
        entry(['states', name], () => readState(name, state, resolve)),
      ),
    }),
    constraints: (constraints ?? []).map((text, i) => entry(['constraints', i], () => ({ text }))),
    specs: (specs ?? []).map((spec, i) => specAt(['specs', i], spec)),
    ...(goals.length > 0 && {
      goal: goals.map((one, i) =>
        specAt(Array.isArray(written[aim]) ? [aim, i] : [aim], { ...one, goal: aim }),
      ),
    }),
    typedSettings: [
      ...Object.keys(written.states ?? {}).map((name) => ['states', name, 'set']),
      ...(measurements ?? []).map((_, i) => ['measurements', i, 'set']),
    ].flatMap((path) =>
      Object.keys(Object(typedAt(path))).map((pattern) =>
        entry([...path, pattern], () => ({
          pattern,
          typed: typedWithUnits(typedAt(path), [pattern]),
        })),
      ),
    ),
    ...(written.optimizer?.balance === 'auto' && { balance: true }),
    measurements: (measurements ?? []).map((measurement, i) =>
      entry(['measurements', i], () =>
        readMeasurement(measurement, i, resolve, typedAt(['measurements', i, 'values'])),
      ),
    ),
    simulator:
      simulator === undefined ? undefined : entry(['simulator'], () => simulatorOf(simulator)),
    optimizer: optimizerOf(written.optimizer ?? {}),
    sections: readSections(document, sections, resolve),
    written: document.data as Design['written'],
  };
  checkFormulas(design);
  checkDistinct('variable', design.variables, ({ pattern }) => pattern);
  checkDistinct('state', design.states ?? [], ({ name }) => name);
  checkStates(design);
  checkDistinct('measurement', design.measurements, ({ name }) => name);
  checkDistinct(
    'spec',
    design.specs.filter(({ name }) => name),
    ({ name = '' }) => name,
  );
  return design;
}

/** The plugins that a design file lists. They are loaded first, since they may read sections of it. */
export function readPluginNames(file: string, files: Files): readonly string[] {
  const text = textOf(file, files);
  if (!text.includes('plugins')) return [];
  const document = readDocument(text, file);
  const { version, plugins = null } = Object(document.data) as Record<string, unknown>;
  return validate({ ...document, data: { ...(!!version && { version }), plugins } }).plugins ?? [];
}

function textOf(file: string, files: Files): string {
  const bytes = files.read(file);
  checkSize(bytes, file, MAX_MEGABYTES);
  return decodeText(bytes, file).text;
}

function netlistOf(
  { netlist, circuit, simulator, states = {} }: WrittenDesign,
  document: Document,
  resolve: (path: string) => string,
): Design['netlist'] {
  if (netlist !== undefined && circuit !== undefined)
    throw new InputError(
      'Give "netlist" or "circuit", but not both.',
      document.locate(['circuit']),
    );
  if (netlist !== undefined)
    return { kind: 'file', file: resolve(netlist), location: document.locate(['netlist']) };
  if (circuit?.trim().includes('\n'))
    return { kind: 'inline', text: circuit, location: document.locateText(['circuit']) };
  if (circuit !== undefined) {
    throw new InputError(
      'The circuit is a single line. Write "circuit: |" above its text to keep the lines apart, or name a file with "netlist".',
      document.locate(['circuit']),
    );
  }
  const benches = Object.values(states).map((state) => state?.netlist);
  if (benches.length > 0 && benches.every(Boolean)) return undefined;
  if (
    simulator &&
    locating(document.locate(['simulator']), () => simulatorOf(simulator)).kind !== 'ngspice'
  )
    return undefined;
  throw new InputError(
    'The design has no circuit. Give "netlist", "circuit", or a simulator with a command.',
    document.locate([]),
  );
}

/** Each character costs microseconds to differentiate and compile. */
function checkFormulas({ file, specs, goal = [], constraints, measurements }: Design): void {
  const formulas = [
    ...[...specs, ...goal].map(({ response }) => response),
    ...constraints.map(({ text }) => text),
    ...measurements.flatMap((entry) =>
      Object.keys((entry.kind === 'file' ? entry.responses : entry.values) ?? {}),
    ),
  ];
  if (formulas.reduce((sum, { length }) => sum + length, 0) <= MAX_FORMULAS) return;
  throw new InputError(
    `The responses and constraints go past the limit of ${MAX_FORMULAS} characters.`,
    { file },
  );
}

function checkVariable(variable: VariableEntry): VariableEntry {
  const { pattern, min = -Infinity, max = Infinity, per, consistency } = variable;
  const show = (value: number): string => formatNumber(value, '', 12);
  if (min > max)
    throw new InputError(
      `The bounds of ${pattern} cross: min, ${show(min)}, is above max, ${show(max)}.`,
    );
  const start = [variable.start, ...Object.values(variable.stateStarts ?? {})].find(
    (one = NaN) => one < min || one > max,
  );
  if (start !== undefined) {
    const bound = start < min ? `below its min, ${show(min)}` : `above its max, ${show(max)}`;
    throw new InputError(`The start of ${pattern}, ${show(start)}, is ${bound}.`);
  }
  checkDiscreteKeys(variable);
  if (consistency !== undefined && per !== 'measurement')
    throw new InputError(`"consistency" of ${pattern} needs "per: measurement".`);
  return variable;
}

function simulatorOf(written: NonNullable<WrittenDesign['simulator']>): SimulatorEntry {
  if (typeof written === 'string') {
    if (/^command$/i.test(written)) return simulatorOf({});
    return /^ngspice$/i.test(written)
      ? { kind: 'ngspice' }
      : { kind: 'plugin', name: written, options: {} };
  }
  if ('plugin' in written) {
    const { timeout, ...named } = written.plugin;
    const [[name, options = {}], other] = Object.entries(named);
    if (other) throw new InputError(`A design has one simulator: "${name}" or "${other[0]}".`);
    if (typeof options === 'object' && typeof timeout !== 'object')
      return { kind: 'plugin', name, options, timeout };
    throw new InputError('"timeout" is a number of seconds.');
  }
  const { ngspice, command, output, timeout } = written;
  if ('ngspice' in written && (command ?? output) === undefined)
    return { kind: 'ngspice', program: ngspice, timeout };
  if (!('ngspice' in written) && command?.length && output !== undefined)
    return { kind: 'command', command, output, timeout };
  throw new InputError('A simulator has either "ngspice", or both "command" and "output".');
}

function optimizerOf(written: NonNullable<WrittenDesign['optimizer']>): OptimizerSettings {
  const { alpha, beta, balance: _, ...settings } = written;
  const short = Object.entries({ alpha, beta }).filter(([, value]) => value !== undefined);
  if (short.length === 0) return settings;
  const methodOptions = Object.fromEntries(short) as Record<string, number>;
  return { ...settings, methodOptions: { ...methodOptions, ...settings.methodOptions } };
}

function checkDistinct<T extends { location?: Location }>(
  what: string,
  entries: readonly T[],
  nameOf: (entry: T) => string,
): void {
  const seen = new Map<string, T>();
  for (const entry of entries) {
    const name = nameOf(entry);
    const earlier = seen.get(name.toLowerCase());
    if (earlier) {
      throw new InputError(
        `The ${what} "${name}" is given twice: here and on line ${earlier.location?.line}. Case is ignored.`,
        entry.location,
      );
    }
    seen.set(name.toLowerCase(), entry);
  }
}

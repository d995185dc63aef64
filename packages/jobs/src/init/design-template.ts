import type { Circuit, CircuitParameter } from '@equiripple/core';
import { findParameter, resolveVariables, type DesignVariable } from '@equiripple/design';
import { formatNumber, parameterResolution, symbolsOf } from '@equiripple/expressions';
import { benchOf, type Bench } from './test-bench.js';

interface DesignOutline {
  readonly circuit: Circuit;
  /** Paths are from the design file's folder. */
  readonly netlist: string;
  readonly plugins?: readonly string[];
  readonly nonlinear?: boolean;
}

/** What a designer chooses, as against what a substrate, a device or a parasitic imposes. */
const CHOSEN = /^(z0|ze|zo|td|deg|len|w\d?|gap|l|c|n\d?|k|m\d+_\d+)$/;
const PASSIVE = ['resistor', 'inductor', 'capacitor', 'coupling'];
const MOST_SUGGESTIONS = 30;

/** A design file that lacks only its specifications. */
export function designTemplate({
  circuit,
  netlist,
  plugins = [],
  nonlinear = false,
}: DesignOutline): string {
  const bench = benchOf(circuit);
  return `${[
    '# Numbers take SI prefixes and units: 3950MHz, 10k, 1.4pF.',
    'version: 1',
    ...(circuit.title.trim() ? [`title: ${scalar(circuit.title.trim())}`] : []),
    `netlist: ${scalar(netlist)}`,
    ...(plugins.length > 0 ? [`plugins: [${plugins.map(scalar).join(', ')}]`] : []),
    ...(nonlinear ? ['simulator: ngspice # The netlist has nonlinear parts.'] : []),
    ...(nonlinear ? [] : portLines(circuit, bench)),
    '',
    '# What may change. Each starts at its value in the netlist. The bounds are a guess: narrow them',
    '# to what you can build. "L*" names many at once. More options: tolerance: 5%, series: E24.',
    'variables:',
    ...variableLines(circuit, bench, nonlinear),
    '',
    '# Linear relations between variables.',
    '# constraints: [L1 + L2 <= 120n]',
    '',
    '# What the circuit must do. Take the # from a line below, and put in your own figures. A spec has',
    '# min, max, equals or goal (minimize, maximize). "from" and "to" mean every frequency between.',
    'specs:',
    ...specExamples(circuit, bench, nonlinear).map((spec) => `  # - { response: ${spec} }`),
    '',
    '# Any option of "equiripple optimize", in camel case.',
    '# optimizer: { starts: 10, maxAnalyses: 2000 }',
  ].join('\n')}\n`;
}

function portLines({ ports }: Circuit, bench: Bench): string[] {
  if (ports.length > 0) return [];
  const [input, output] = [bench.input, bench.output].map(scalar);
  const attached = `[{ node: ${input}, z0: 50 }, { node: ${output}, z0: 50 }]`;
  if (bench.parts.length === 0)
    return [
      '',
      '# The netlist has no ports. For S-parameters, attach some:',
      `# ports: ${attached}`,
    ];
  return [
    '',
    `# The netlist has no ports. For S-parameters, take out ${bench.parts.join(', ')}, which a port would`,
    `# double, and add a line such as "ports: ${attached}".`,
  ];
}

function variableLines(circuit: Circuit, bench: Bench, nonlinear: boolean): string[] {
  const owners = [...circuit.ports.map(({ name }) => name), ...bench.parts];
  const fixed = settingsOf(circuit, owners, nonlinear);
  const numbers = [...circuit.parameters]
    .filter(([, { written, formula }]) => written && symbolsOf(formula).size === 0)
    .filter(([key]) => !key.includes('*') && !fixed.has(key));
  const ofTop = nonlinear ? undefined : chosenKeys(circuit, numbers, false);
  const chosen = ofTop?.size === 0 ? chosenKeys(circuit, numbers, true) : ofTop;
  const isActive = ([key, { name }]: [string, CircuitParameter]): boolean =>
    chosen?.size ? chosen.has(key) : !name.includes('.') || !nonlinear;
  const lines = (entries: typeof numbers): string[] => {
    // R1 means a .param of that name, if there is one.
    const patterns = entries.map(([key, { name }]) => ({
      pattern: findParameter(circuit, name) === key ? name : key,
    }));
    return resolveVariables(patterns, circuit, () => {}).map(
      (variable, i) => `${scalar(patterns[i].pattern)}: ${entryFor(variable)}`,
    );
  };
  const others = numbers.filter((entry) => !isActive(entry)).slice(0, MOST_SUGGESTIONS);
  return [
    ...lines(numbers.filter(isActive)).map((line) => `  ${line}`),
    ...(others.length > 0 ? ['  # These could vary too:'] : []),
    ...lines(others).map((line) => `  # ${line}`),
  ];
}

/** The keys of what sets the test and not the circuit: sources, terminations and the temperature. */
function settingsOf({ parameters }: Circuit, owners: string[], nonlinear: boolean): Set<string> {
  const prefixes = owners.map((name) => `${name.toLowerCase()}.`);
  const isSetting = (key: string): boolean =>
    prefixes.some((prefix) => key.startsWith(prefix)) ||
    // A current source in another simulator's netlist is more often a bias that is to be chosen.
    (nonlinear
      ? /(^|\.)(v[^.]*\.\w+|i[^.]*\.(ac|phase))$|^r(l|load|src|source)\.value$/
      : /(^|\.)[vi][^.]*\.(value|dc|phase)$/
    ).test(key);
  const keys = new Set(['temper', ...[...parameters.keys()].filter(isSetting)]);
  for (const key of keys) {
    const formula = parameters.get(key)?.formula;
    for (const behind of formula ? symbolsOf(formula) : []) keys.add(behind);
  }
  return keys;
}

/** The components of the top level, or of every level, and the `.param`s that any component follows. */
function chosenKeys(
  circuit: Circuit,
  numbers: [string, CircuitParameter][],
  everyLevel: boolean,
): Set<string> {
  const free = new Set(numbers.map(([key]) => key));
  const resolve = parameterResolution(circuit, free);
  const chosen = new Set<string>();
  for (const { name: instance, definition, parameters } of circuit.elements) {
    const nested = !everyLevel && instance.includes('.');
    for (const [name, key] of Object.entries(parameters)) {
      if (!(name === 'value' ? PASSIVE.includes(definition.name) : CHOSEN.test(name))) continue;
      if (free.has(key) && !nested) chosen.add(key);
      const { formula } = circuit.parameters.get(key) as CircuitParameter;
      for (const source of symbolsOf(resolve(formula)))
        if (everyLevel || !source.includes('.')) chosen.add(source);
    }
  }
  return chosen;
}

/** A decade either way, within the model's own range. */
function entryFor({ start, min, max, unit }: DesignVariable): string {
  const now = `# now ${formatNumber(start, unit)}`;
  if (start === 0) return `{} ${now}`;
  const [low, high] = [start / 10, start * 10].toSorted((a, b) => a - b);
  return `{ min: ${typed(Math.max(min, low))}, max: ${typed(Math.min(max, high))} } ${now}`;
}

function specExamples(circuit: Circuit, bench: Bench, nonlinear: boolean): string[] {
  if (nonlinear) return ['meas(name_of_a_meas_card), max: 1'];
  const { sweep = dataSpan(circuit) ?? [1e8, 1.9e9], ports } = circuit;
  const [low, high] = [sweep[0], sweep[sweep.length - 1]];
  const middle = high > 1e4 * low && low > 0 ? Math.sqrt(low * high) : (low + high) / 2;
  const hertz = (f: number): string => `${typed(Number(f.toPrecision(4))).replace('meg', 'M')}Hz`;
  const [band, end] = [`from: ${hertz(low)}, to: ${hertz(middle)}`, `at: ${hertz(high)}`];
  if (ports.length === 1) return [`rl(S11), ${band}, min: 15`];
  const through = ports.length > 0 ? 'db(S21)' : gainOf(bench);
  return [
    ports.length > 0 ? `rl(S11), ${band}, min: 15` : `${through}, ${band}, min: -1`,
    `${through}, ${end}, max: -20`,
  ];
}

/** Between a source and a load it is that of S21, and otherwise of the voltage. */
function gainOf({ output, source, load }: Bench): string {
  const voltage = `V(${output})`;
  const scale = source && load && (2 * Math.sqrt(source.ohms / load.ohms)) / source.volts;
  const text = `db(${scale && scale !== 1 ? `${Number(scale.toPrecision(6))} * ` : ''}${voltage})`;
  return /^[\w()/*. +-]+$/.test(text) ? text : JSON.stringify(text);
}

/** The middle of the band that all of a circuit's Touchstone files cover, if it has any. */
function dataSpan({ elements }: Circuit): number[] | undefined {
  const sweeps = elements
    .flatMap(({ settings }) => Object.values(settings))
    .flatMap((value) =>
      typeof value === 'object' && 'frequencies' in value ? [value.frequencies] : [],
    );
  if (sweeps.length === 0) return undefined;
  const low = sweeps.reduce((most, sweep) => Math.max(most, sweep[0]), 0);
  const high = sweeps.reduce((least, sweep) => Math.min(least, sweep[sweep.length - 1]), Infinity);
  return [0.25, 0.75].map((share) => low + share * (high - low));
}

const PREFIXES = ['f', 'p', 'n', 'u', 'm', '', 'k', 'meg', 'G'];

/** A number with a prefix and no unit: `5 m` for five metres would read back as five thousandths. */
function typed(value: number): string {
  const rounded = Number(value.toPrecision(6));
  const size = Math.abs(rounded);
  const thousands = size >= 0.1 && size < 1 ? 0 : Math.floor(Math.log10(size) / 3);
  const prefix = PREFIXES[thousands + 5] as string | undefined;
  if (prefix === undefined) return String(rounded);
  return `${Number((rounded / 1000 ** thousands).toPrecision(6))}${prefix}`;
}

/** Any text as YAML reads it back. */
function scalar(text: string): string {
  return /^[\w./]([\w./ -]*[\w.])?$/.test(text) && !/^null$/i.test(text)
    ? text
    : JSON.stringify(text);
}

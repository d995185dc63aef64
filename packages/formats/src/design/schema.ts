import { InputError, type DesignSection } from '@equiripple/core';
import { choose } from './choices.js';
import type { Document } from './document.js';
import { sectionFields } from './sections.js';
import { either, keys, list, named, NOTHING, type Read, type Shape } from './shapes.js';
import { settings, state, tolerance } from './states.js';
import * as value from './values.js';

const DESIGN_VERSION = 1;
export const MAX_SAMPLES = 5_000_000;

const orEmpty = <T>(shape: Shape<T>): Shape<T | undefined> => either(shape, NOTHING);

const number = value.quantity();
const positive = value.quantity('a number above 0', (x) => x > 0);
const count = value.wholeNumber(1);
const level = value.level();
const [text, path, flag, spread] = [value.words(), value.path(), value.flag(), value.spread()];
const options = named(value.option());
const group = [text, 'Its group, for decomposition.'] as const;
const plain = value.quantity('a number above 0', (x) => x > 0, '');
const hertz = value.quantity('a frequency of 0 or more', (x) => x >= 0, 'Hz');
const weight = [plain, 'Multiplies its errors. The default is 1.'] as const;

export const VARIABLE_FIELDS = {
  start: [
    either(number, named(number)),
    "The first value to try, or one for each state. The default is the netlist's.",
  ],
  min: [number, 'Lower bound.'],
  max: [number, 'Upper bound.'],
  scale: [positive, 'A usual change, in place of the automatic scale.'],
  fixed: [flag, 'Hold it at its start.'],
  tolerance: [
    tolerance(),
    'How far a built part may be off: absolute or with %, or both ends as [-5%, 10%].',
  ],
  tune: [spread, 'How far it can be tuned: absolute, or with %.'],
  direction: [value.oneOf('up', 'down'), 'Tuning can only raise its value, or only lower it.'],
  distribution: [value.oneOf('uniform', 'normal'), 'Of values within the tolerance.'],
  series: [
    value.oneOf('E3', 'E6', 'E12', 'E24', 'E48', 'E96', 'E192'),
    'Finish on a standard value.',
  ],
  step: [positive, 'Finish on min plus a whole number of these.'],
  values: [list(number), 'Finish on one of these.'],
  choose: [choose, 'Choose the part among Touchstone files, or the subcircuits of a library.'],
  per: [
    value.oneOf('measurement', 'state'),
    'Give it one value for each measurement, or for each state.',
  ],
  consistency: [
    value.quantity('a weight of 0 or more', (x) => x >= 0, ''),
    'The weight of the penalty on differences between measurements.',
  ],
  group,
} as const;

const variable = keys(VARIABLE_FIELDS);

const limit = either(
  level,
  list(list(level)),
  keys({ file: [path, 'A table of frequency and level.'] }, 'file'),
);

const RESPONSE = {
  name: [text, 'For reports, and to refer to it.'],
  response: [text, 'A formula, such as db(S21) or vswr(S11).'],
  at: [either(number, list(number)), 'Exactly these frequencies, times or swept values.'],
  from: [number, 'The low end of a band.'],
  to: [number, 'The high end of a band.'],
  points: [
    value.wholeNumber(1, MAX_SAMPLES),
    'So many samples. Without it, every frequency of the band counts.',
  ],
  scale: [value.oneOf('linear', 'log'), 'How samples are spaced.'],
  states: [either(text, list(text)), 'The states in which it holds. The default is all.'],
} as const;

const goalEntry = keys(RESPONSE, 'response');
const goal = either(goalEntry, list(goalEntry));

const spec = keys(
  {
    ...RESPONSE,
    min: [limit, 'Lower limit: a number, corners as [[frequency, level], ...], or a file of them.'],
    max: [limit, 'Upper limit, in the same forms.'],
    equals: [limit, 'Both limits at once.'],
    goal: [value.oneOf('minimize', 'maximize'), 'Push the worst value as far as it goes.'],
    weight,
    group,
  },
  'response',
);

const polar = keys(
  {
    mag: [
      value.quantity(
        'a magnitude of 0 or more, not in dB',
        (x, typed) => x >= 0 && !/db$/i.test(typed),
      ),
      'Magnitude.',
    ],
    deg: [value.quantity('', undefined, 'deg'), 'Phase in degrees.'],
  },
  'mag',
  'deg',
);

const measurement = keys({
  name: [text, 'Shown after variables that have one value for each: cgs@bias1.'],
  file: [path, 'A Touchstone file, or a CSV or FRD table.'],
  columns: [named(text), "The response in each of a table's columns, by heading or by number."],
  from: [level, 'Leave out the data below this frequency, time or swept value.'],
  to: [level, 'Leave out the data above it.'],
  ports: [list(count), "The file's port for each port of the circuit."],
  responses: [
    either(list(text), named(plain)),
    'What to compare, alone or with weights. The default is every S-parameter.',
  ],
  at: [hertz, 'The frequency of the values.'],
  values: [
    named(either(level, list(number), polar)),
    'Measured responses: each a number, [re, im] or { mag, deg }.',
  ],
  state: [text, 'The state in which it was made.'],
  set: [settings, 'Values that differ in this measurement, by name.'],
  weight,
});

const builtInSimulator = keys({
  ngspice: [orEmpty(path), 'The path of the ngspice program.'],
  command: [list(text), 'A program and its arguments, with "{variables}" and "{output}".'],
  output: [path, 'The name of the Touchstone or CSV file that the command writes.'],
  timeout: [
    value.quantity('a number above 0', (x) => x > 0, 's'),
    'Seconds that one simulation may take.',
  ],
});

const pluginSimulator = named(
  either(positive, orEmpty(named(either(value.option(), list(value.option()))))),
);

/** `{ NAME: options }` is a plugin's simulator. The built-in ones have keys of their own. */
const simulator: Shape<Read<typeof builtInSimulator> | { plugin: Read<typeof pluginSimulator> }> = {
  published: { anyOf: [builtInSimulator.published, pluginSimulator.published] },
  suits: (input) => builtInSimulator.suits(input),
  read(input, ...place) {
    const own = ['ngspice', 'command', 'output'];
    const given = Object.entries(Object(input) as object).filter(([key]) => key !== 'timeout');
    const isOptions = (entry: unknown): boolean => entry === null || builtInSimulator.suits(entry);
    return given.length > 0 && given.every(([key, entry]) => !own.includes(key) && isOptions(entry))
      ? { plugin: pluginSimulator.read(input, ...place) }
      : builtInSimulator.read(input, ...place);
  },
};

const optimizer = keys({
  method: [text, 'sqp, madsen, hald-madsen, least-pth or that of a plugin.'],
  gradient: [text, 'adjoint, perturbation, broyden or weighted-broyden.'],
  engine: [text, 'auto, nodal or cascade.'],
  stopAt: [number, 'Stop when the objective is at or below this.'],
  maxAnalyses: [count, 'Stop after so many analyses.'],
  starts: [count, 'Try so many starting points.'],
  balance: [value.oneOf('auto', 'off'), 'auto makes each margin relative to its limit.'],
  decompose: [flag, 'Solve the problem in parts.'],
  worstCase: [flag, 'Meet the limits over all tolerances.'],
  forYield: [flag, 'Maximize the yield.'],
  norm: [value.norm(), 'For a fit: l1, l2, minimax or a number.'],
  samples: [count, 'Monte Carlo samples.'],
  seed: [value.wholeNumber(0), 'Seeds all that is random.'],
  threads: [count, 'Worker threads.'],
  alpha: [number, 'Short for methodOptions.alpha.'],
  beta: [number, 'Short for methodOptions.beta.'],
  methodOptions: [options, 'Options of the method.'],
  gradientOptions: [options, 'Options of the gradient provider.'],
  strategies: [named(either(flag, options)), 'By name: true, false, or the options of one to use.'],
});

const port = keys(
  {
    node: [text, 'A node of the netlist.'],
    reference: [text, 'The other node of the port. The default is ground.'],
    z0: [value.impedance(), 'Reference impedance: 50 by default, 50-10j, or a one-port file.'],
  },
  'node',
);

const FIELDS = {
  $schema: [text, 'For editors.'],
  version: [value.wholeNumber(1, DESIGN_VERSION), 'The version of this format.'],
  title: [orEmpty(text), 'Heads the report.'],
  netlist: [path, 'A SPICE netlist, from the folder of this file.'],
  circuit: [text, 'The netlist itself, in place of a file.'],
  ports: [orEmpty(list(port)), 'Ports for a netlist that has none.'],
  pairs: [list(list(count)), 'The ports of each mixed-mode port: [[1, 2], [3, 4]].'],
  plugins: [orEmpty(list(path)), 'Packages, or paths from the folder of this file.'],
  states: [
    orEmpty(named(orEmpty(state))),
    'By name: temperatures, corners, settings or test benches.',
  ],
  variables: [
    orEmpty(named(orEmpty(variable))),
    'By name or pattern: a .param, an element, or element.parameter.',
  ],
  constraints: [orEmpty(list(text)), 'Relations between variables: <=, >= or ==.'],
  specs: [orEmpty(list(spec)), 'Limits and goals for responses.'],
  minimize: [goal, 'The response whose largest value is to be least. Specs are then hard limits.'],
  maximize: [goal, 'The response whose least value is to be largest. Specs are then hard limits.'],
  measurements: [orEmpty(list(measurement)), 'Data to fit, tune or diagnose from.'],
  simulator: [either(text, simulator), 'ngspice, a command, or the simulator of a plugin.'],
  optimizer: [orEmpty(optimizer), 'Options that the command line may override.'],
} as const;

const design = keys(FIELDS);

export function designWith(sections: readonly DesignSection[]): typeof design {
  return sections.length > 0 ? keys({ ...FIELDS, ...sectionFields(sections, FIELDS) }) : design;
}

/** A design file as it is written, with its values read. */
export type WrittenDesign = Read<typeof design>;

/** Checks the keys and values of a document, each by itself. */
export function validate(
  document: Document,
  sections: readonly DesignSection[] = [],
): WrittenDesign {
  // A newer file would otherwise be blamed for its new keys.
  const { version } = Object(document.data) as { version?: unknown };
  if (typeof version === 'string' && Number(version) > DESIGN_VERSION) {
    throw new InputError(
      `This file is of version ${version}, and this Equiripple reads up to version ${DESIGN_VERSION}. Update Equiripple.`,
      document.locate(['version']),
    );
  }
  return designWith(sections).read(document.data, [], document);
}

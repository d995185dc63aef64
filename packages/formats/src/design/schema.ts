import { suggestion } from '@equiripple/core';
import * as z from 'zod/mini';
import { quoted } from '../text/quoted.js';
import * as value from './values.js';

export const DESIGN_VERSION = 1;
export const MAX_SAMPLES = 5_000_000;

/* oxlint-disable typescript/explicit-function-return-type -- A schema's type is its definition. */

/** A map that refuses other keys, and suggests the one that was meant. */
function keys<Shape extends z.core.$ZodLooseShape>(shape: Shape) {
  return z.strictObject(shape, {
    error(issue) {
      if (issue.code !== 'unrecognized_keys') return undefined;
      const known = Object.keys(shape);
      const hint = suggestion(issue.keys[0], known) || ` The keys here are ${known.join(', ')}.`;
      return `Unknown key ${quoted(issue.keys[0])}.${hint}`;
    },
  });
}

function optional<Schema extends z.ZodMiniType>(schema: Schema, description: string) {
  const field = z.optional(schema);
  z.globalRegistry.add(field, { description });
  return field;
}

/** Built on first use, since a run that reads no design file should not pay for it. */
function buildSchema() {
  const number = value.quantity();
  const positive = value.quantity('a number above 0', (x) => x > 0);
  const frequency = value.quantity('a frequency of 0 or more', (x) => x >= 0);
  const count = value.wholeNumber(1);
  const [text, path, flag, spread] = [value.words(), value.path(), value.flag(), value.spread()];
  const list = <Item extends z.ZodMiniType>(item: Item) => z.nullable(z.array(item));
  const options = z.record(z.string(), value.option());
  const group = optional(text, 'Its group, for decomposition.');
  const weight = optional(positive, 'Multiplies its errors. The default is 1.');

  const variable = keys({
    start: optional(number, "The first value to try. The default is the netlist's."),
    min: optional(number, 'Lower bound.'),
    max: optional(number, 'Upper bound.'),
    scale: optional(positive, 'A usual change, in place of the automatic scale.'),
    fixed: optional(flag, 'Hold it at its start.'),
    tolerance: optional(spread, 'How far a built part may be off: absolute, or with %.'),
    tune: optional(spread, 'How far it can be tuned: absolute, or with %.'),
    distribution: optional(value.oneOf('uniform', 'normal'), 'Of values within the tolerance.'),
    series: optional(
      value.oneOf('E3', 'E6', 'E12', 'E24', 'E48', 'E96', 'E192'),
      'Finish on a standard value.',
    ),
    per: optional(value.oneOf('measurement'), 'Give it one value for each measurement.'),
    consistency: optional(
      value.quantity('a weight of 0 or more', (x) => x >= 0),
      'The weight of the penalty on differences between measurements.',
    ),
    group,
  });

  const spec = keys({
    response: text,
    at: optional(z.union([z.array(frequency), frequency]), 'Exactly these frequencies.'),
    from: optional(frequency, 'The low end of a band.'),
    to: optional(frequency, 'The high end of a band.'),
    points: optional(
      value.wholeNumber(1, MAX_SAMPLES),
      'So many samples. Without it, the limits hold at every frequency of the band.',
    ),
    scale: optional(value.oneOf('linear', 'log'), 'How samples are spaced.'),
    min: optional(number, 'Lower limit.'),
    max: optional(number, 'Upper limit.'),
    equals: optional(number, 'Both limits at once.'),
    goal: optional(value.oneOf('minimize', 'maximize'), 'Push the worst value as far as it goes.'),
    weight,
    group,
  });

  const measurement = keys({
    name: optional(text, 'Shown after variables that have one value for each: cgs@bias1.'),
    file: optional(path, 'A Touchstone file.'),
    from: optional(frequency, 'Leave out the data below this frequency.'),
    to: optional(frequency, 'Leave out the data above this frequency.'),
    ports: optional(z.array(count), "The file's port for each port of the circuit."),
    responses: optional(
      z.union([z.array(text), z.record(z.string(), positive)]),
      'What to compare, alone or with weights. The default is every S-parameter.',
    ),
    at: optional(frequency, 'The frequency of the values.'),
    values: optional(
      z.record(z.string(), z.union([z.array(number), keys({ mag: number, deg: number }), number])),
      'Measured responses: each a number, [re, im] or { mag, deg }.',
    ),
    weight,
  });

  const simulator = keys({
    ngspice: optional(z.nullable(path), 'The path of the ngspice program.'),
    command: optional(
      z.array(text),
      'A program and its arguments, with "{variables}" and "{output}".',
    ),
    output: optional(path, 'The name of the Touchstone or CSV file that the command writes.'),
    timeout: optional(positive, 'Seconds that one simulation may take.'),
  });

  const optimizer = keys({
    method: optional(text, 'sqp, madsen, hald-madsen, least-pth or that of a plugin.'),
    gradient: optional(text, 'adjoint, perturbation, broyden or weighted-broyden.'),
    engine: optional(text, 'auto, nodal or cascade.'),
    stopAt: optional(number, 'Stop when the objective is at or below this.'),
    maxAnalyses: optional(count, 'Stop after so many analyses.'),
    starts: optional(count, 'Try so many starting points.'),
    decompose: optional(flag, 'Solve the problem in parts.'),
    worstCase: optional(flag, 'Meet the limits over all tolerances.'),
    forYield: optional(flag, 'Maximize the yield.'),
    norm: optional(value.norm(), 'For a fit: l1, l2, minimax or a number.'),
    samples: optional(count, 'Monte Carlo samples.'),
    seed: optional(value.wholeNumber(0), 'Seeds all that is random.'),
    threads: optional(count, 'Worker threads.'),
    alpha: optional(number, 'Short for methodOptions.alpha.'),
    beta: optional(number, 'Short for methodOptions.beta.'),
    methodOptions: optional(options, 'Options of the method.'),
    gradientOptions: optional(options, 'Options of the gradient provider.'),
  });

  const port = keys({
    node: text,
    reference: optional(text, 'The other node of the port. The default is ground.'),
    z0: optional(positive, 'Reference impedance. The default is 50 ohms.'),
  });

  return keys({
    $schema: optional(text, 'For editors.'),
    version: optional(value.wholeNumber(1, DESIGN_VERSION), 'The version of this format.'),
    title: optional(text, 'Heads the report.'),
    netlist: optional(path, 'A SPICE netlist, from the folder of this file.'),
    circuit: optional(text, 'The netlist itself, in place of a file.'),
    ports: optional(list(port), 'Ports for a netlist that has none.'),
    plugins: optional(list(path), 'Packages, or paths from the folder of this file.'),
    variables: optional(
      z.nullable(z.record(z.string(), z.nullable(variable))),
      'By name or pattern: a .param, an element, or element.parameter.',
    ),
    constraints: optional(list(text), 'Linear relations between variables: <=, >= or ==.'),
    specs: optional(list(spec), 'Limits and goals for responses.'),
    measurements: optional(list(measurement), 'Data to fit, tune or diagnose from.'),
    simulator: optional(z.union([simulator, value.oneOf('ngspice')]), 'An external simulator.'),
    optimizer: optional(z.nullable(optimizer), 'Options that the command line may override.'),
  });
}

let schema: ReturnType<typeof buildSchema> | undefined;

export function writtenDesignSchema() {
  return (schema ??= buildSchema());
}

/** A design file as it is written, with its values read. */
export type WrittenDesign = z.output<ReturnType<typeof buildSchema>>;

/** The JSON Schema of design files, for editors. */
export function designSchema(): Record<string, unknown> {
  const { $schema, ...rest } = z.toJSONSchema(writtenDesignSchema(), {
    io: 'input',
    target: 'draft-7',
  });
  return { $schema, title: 'Equiripple design file', ...rest };
}

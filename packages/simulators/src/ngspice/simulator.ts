import { dirname, resolve } from 'node:path';
import {
  InputError,
  locating,
  quoting,
  suggestion,
  type PreparedSimulator,
  type Quantity,
  type Simulation,
  type Simulator,
  type SimulatorNetlist,
  type SimulatorSetup,
} from '@equiripple/core';
import { deviceParameters } from './devices.js';
import { checkMeasurement, measurementLines, readMeasurement } from './measurements.js';
import { covers, planFor, type Plan } from './plan.js';
import type { Plot } from './raw-file.js';
import { repeatabilityCards } from './randomness.js';
import { programFor, runNgspice, type NgspiceOutput } from './run.js';
import { scriptFor } from './script.js';
import { sourceOf, type NetlistSource } from './source.js';
import {
  ANALYSES,
  keepVectors,
  plainName,
  plotsOf,
  printedName,
  readVectors,
  vectorsOf,
  type AnalysisName,
  type Vectors,
} from './vectors.js';

export const ngspice: Simulator = {
  name: 'ngspice',
  description: "Runs a netlist's own analyses in ngspice",
  options: { program: 'The path of the ngspice program' },
  prepare({ options, file, variables, netlist, requests, warn }) {
    if (!netlist) throw new InputError('"simulator: ngspice" needs a "netlist" or a "circuit".');
    const given = programFor(options.program as string | undefined);
    // A bare name is looked up on PATH; a path is relative to the design file, like any other.
    const program = /[\\/]/.test(given) ? resolve(dirname(file), given) : given;
    const source = sourceOf(netlist);
    const cards = repeatabilityCards(source, warn);
    const bench = { program, variables, requests, netlist, source, cards };
    for (const { quantities, location } of requests)
      locating(location, () => quantities.forEach((quantity) => check(quantity, bench)));
    const hasOperatingPoint = source.statements.some(({ keyword }) => /^\.?op$/.test(keyword));
    return {
      ...prepared(bench, planFor(requests, netlist.circuit)),
      deviceParameters: hasOperatingPoint ? deviceParameters(source.statements) : [],
    };
  },
};

interface Bench extends Pick<SimulatorSetup, 'variables' | 'requests'> {
  readonly program: string;
  readonly netlist: SimulatorNetlist;
  readonly source: NetlistSource;
  /** Added to the netlist. */
  readonly cards: readonly string[];
}

/** `.meas` prints seven digits, and Newton's method leaves about as many in a vector. */
const PRECISION = 5e-7;
/** The time steps move with the values, which shows in a waveform. */
const TRANSIENT_PRECISION = 2e-5;

function prepared(bench: Bench, plan: Plan): PreparedSimulator {
  const { netlist, source, variables, cards } = bench;
  const script = scriptFor(plan, source, cards);
  const keys = variables.map(({ key }) => key);
  return {
    identity: [source.text, keys, ...(plan.vectors.length > 0 ? [plan] : []), ...cards],
    precision: new Map(plan.vectors).has('tran') ? TRANSIENT_PRECISION : PRECISION,
    check: (quantity) => check(quantity, bench),
    forQuantities(quantities) {
      if (quantities.length === 0) return undefined;
      const other = planFor([{ quantities }], netlist.circuit);
      return covers(plan, other) ? undefined : prepared(bench, other);
    },
    async simulate(named, signal): Promise<Simulation> {
      const values = new Map(variables.map(({ name, key }) => [key, named[name]]));
      const output = await runNgspice({ ...bench, values, script, signal });
      if ('failure' in output) return output;
      const missing = missingVector(plan, output.sweeps, output.log.nothingSaved);
      if (missing) {
        // Only what was asked for was saved, so it takes another run to say what exists.
        const savingAll = scriptFor(plan, source, [...cards, '.save all']);
        const again = await runNgspice({ ...bench, values, script: savingAll, signal });
        if ('failure' in again) return again;
        throw noSuchVector(missingVector(plan, again.sweeps, false) ?? missing, bench);
      }
      if (output.log.aborted)
        return { failure: quoting('ngspice gave up.', output.log.complaints) };
      const lines = plan.measured ? measurementLines(output.log, source.statements) : [];
      if (plan.vectors.length > 0) lines.push(JSON.stringify(keptVectors(plan, output)));
      return { output: lines.join('\n'), said: output.log.complaints };
    },
    parse(output) {
      const lines = output.split('\n');
      const last = lines[lines.length - 1];
      const vectors = last.startsWith('{') ? (JSON.parse(last) as Vectors) : {};
      return (quantity) => {
        const printed = printedName(quantity);
        return printed
          ? readMeasurement(lines, printed)
          : readVectors(vectors, vectorsOf(quantity, netlist.circuit));
      };
    },
  };
}

function check(quantity: Quantity, { netlist, source: { statements } }: Bench): void {
  const printed = printedName(quantity);
  if (printed) return checkMeasurement(printed, statements);
  const { analysis, names } = vectorsOf(quantity, netlist.circuit);
  const present = Object.keys(ANALYSES).filter((name) =>
    statements.some(({ keyword, isCommand }) => keyword === (isCommand ? name : `.${name}`)),
  );
  const isDriven = statements.some(({ text }) => /^([vi]|alter).*[\s[(,]ac(mag)?\b/.test(text));
  if (analysis === 'ac' && present.includes(analysis) && !isDriven)
    throw new InputError(
      'Nothing drives the circuit, so every AC response is 0. Give a source "ac 1".',
    );
  if (present.includes(analysis)) return;
  const listed = present.length > 0 ? `It has .${present.join(', .')}.` : 'It has no analysis.';
  const [name] = names;
  const hint =
    analysis === 'ac' && present.some((other) => ['op', 'tran', 'dc'].includes(other))
      ? ` For those, write op(${name}), tran(${name}) or dc(${name}).`
      : '';
  throw new InputError(
    `${name} needs a .${analysis} card, which the netlist lacks. ${listed}${hint}`,
  );
}

interface MissingVector {
  readonly analysis: AnalysisName;
  readonly name: string;
  readonly known: readonly string[];
}

function missingVector(
  plan: Plan,
  plots: readonly Plot[],
  nothingSaved: boolean,
): MissingVector | undefined {
  for (const [analysis, names] of plan.vectors) {
    const plot = plotsOf(analysis, plots).at(0);
    const known = plot?.vectors.slice(analysis === 'op' ? 0 : 1).map(plainName) ?? [];
    const name = names.find((one) => !known.includes(one));
    if (name && (plot || nothingSaved || name.startsWith('@'))) return { analysis, name, known };
  }
  return undefined;
}

function noSuchVector({ analysis, name, known }: MissingVector, bench: Bench): InputError {
  const asker = bench.requests.find((request) =>
    planFor([request], bench.netlist.circuit).vectors.some(([, names]) => names.includes(name)),
  );
  const listed = known.filter((one) => !one.includes('#')).slice(0, 40);
  const hint = name.startsWith('@')
    ? 'No such device has such a parameter.'
    : `${suggestion(name, known).trim()} It has: ${listed.join(', ')}.`.trim();
  return new InputError(
    `The .${analysis} analysis has no vector ${name}. ${hint}`,
    asker?.location,
  );
}

function keptVectors(plan: Plan, { sweeps, points }: NgspiceOutput): Vectors {
  const kept: Vectors = {};
  for (const [analysis, names] of plan.vectors) {
    const plots = plotsOf(analysis, sweeps);
    const fault = `The netlist leaves ${plots.length} results of .${analysis}, and a response needs exactly one. To vary the circuit, give the design "states".`;
    kept[analysis] =
      plots.length === 1
        ? keepVectors(analysis, names, [...plots, ...plotsOf(analysis, points)])
        : { fault };
  }
  return kept;
}

import {
  InputError,
  suggestion,
  Tokens,
  type Circuit,
  type CircuitParameter,
  type Executor,
  type Formula,
  type Framework,
  type Network,
  type PortPairs,
  type Warning,
} from '@equiripple/core';
import {
  axisOf,
  isScalar,
  matchParameters,
  parameterFinder,
  parseResponse,
  type Response,
  type ResponseContext,
} from '@equiripple/design';
import { add, checkChangeable, constant, symbol, ZERO } from '@equiripple/expressions';
import {
  fileStem,
  prepareNetwork,
  loadNetwork,
  referencesOf,
  scatteringResponses,
  projectInState,
  specFrequencies,
  statesOf,
  tabulatedNetwork,
  valueInUnit,
  type Project,
} from '@equiripple/project';
import { distinctResponses } from '../report/sweep.js';
import { listed } from '../report/wording.js';

export interface AnalysisOptions {
  /** By default the netlist's sweep, the specifications' frequencies, or those of a Touchstone file. */
  readonly frequencies?: ArrayLike<number>;
  /**
   * Those of them that were typed with a unit, for that to be checked.
   * @internal
   */
  readonly typed?: readonly string[];
  /** By default every S-parameter. */
  readonly responses?: readonly string[];
  /** For mixed-mode responses, which are then the default. */
  readonly pairs?: PortPairs;
  /** Names or patterns to give sensitivities by. */
  readonly wrt?: readonly string[];
  /** Values, by name or pattern, in place of those of the netlist and the design. A text, such as `10nH`, has its unit checked. */
  readonly set?: Readonly<Record<string, number | string>>;
  /** Of a design with states. The default is the first. */
  readonly state?: string;
  readonly engine?: string;
  readonly signal?: AbortSignal;
  /** Threads for a long sweep. They run `serveTasks` on the same project and options. */
  readonly executor?: Executor;
}

/** Something to analyse, at the one point where it is to be analysed. */
export interface AnalysisTarget {
  readonly framework: Framework;
  readonly title: string;
  readonly file: string;
  readonly network: Network;
  readonly point: Float64Array;
  readonly circuit?: Circuit;
  /** Its parameters and its own sweep, for responses to refer to. */
  readonly names?: ResponseContext;
  /** What each of the network's variables is called, when sensitivities are wanted. */
  readonly wrt: readonly string[];
  readonly references: readonly number[];
  readonly defaultFrequencies?: Float64Array;
  readonly warnings: readonly Warning[];
  defaultResponses(): Response[];
}

/** Each response is compiled on its own, so there is a limit to those that nobody named. */
const MOST_DEFAULT_RESPONSES = 40_000;

export function projectTarget(whole: Project, options: AnalysisOptions): AnalysisTarget {
  const project = projectInState(whole, options.state);
  const states = options.state ? [] : statesOf(whole).map(({ name }) => name);
  const message = `This is the state ${states[0]}. Choose another with \`state\`: ${states.slice(1).join(', ')}.`;
  const { framework, design, title, netlist, requirements, goals = [] } = project;
  const specResponses = distinctResponses([...goals, ...requirements]);
  const names = {
    sweep: netlist?.circuit.sweep,
    parameter: parameterFinder(netlist?.circuit, design.variables),
  };
  const common = {
    names,
    framework,
    title,
    file: design.file,
    warnings: states.length > 1 ? [{ message }] : [],
  };
  if (!netlist || design.simulator) {
    const isInHertz = (response: Response): boolean => axisOf(response).unit === 'Hz';
    const [limits, aims] = [requirements, goals].map((all) =>
      all.filter(({ response }) => isInHertz(response)),
    );
    const defaultFrequencies =
      specFrequencies({ ...project, requirements: limits, goals: aims }) ?? Float64Array.of(NaN);
    // One analysis has one axis.
    const [first] = specResponses.filter((response) => !isScalar(response));
    const shown = specResponses.filter(
      (one) => isScalar(one) || axisOf(one).unit === axisOf(first).unit,
    );
    const left = specResponses.filter((one) => !shown.includes(one)).map(({ text }) => text);
    const warning = {
      message: `Name ${listed(left)} in \`responses\` to see it: it is over another axis.`,
    };
    const point = simulatorPoint(project, options);
    return {
      ...common,
      network: project.network,
      point,
      wrt: [],
      references: [],
      defaultFrequencies,
      warnings: [
        ...common.warnings,
        ...(left.length > 0 && !options.responses?.length ? [warning] : []),
      ],
      defaultResponses: () => shown,
    };
  }

  const { circuit, perturbations } = alteredCircuit(project, netlist.circuit, options);
  return {
    ...common,
    network: prepareNetwork(
      framework,
      circuit,
      [...perturbations.values()],
      options.engine ?? design.optimizer.engine,
    ),
    point: new Float64Array(perturbations.size),
    circuit,
    wrt: [...perturbations.keys()],
    references: referencesOf(circuit),
    defaultFrequencies: circuit.sweep ?? specFrequencies(project),
    defaultResponses() {
      if (circuit.ports.length > 0) return everyScattering(framework, circuit.ports.length);
      if (specResponses.length > 0) return specResponses;
      const nodes = new Set(
        circuit.elements
          .flatMap((element) => element.nodes)
          .filter((node) => /^(?!0$)[^.,]+$/.test(node)),
      );
      checkDefaultResponses(nodes.size, 'node voltages');
      return [...nodes].map((node) => parseResponse(`V(${node})`, framework.get(Tokens.responses)));
    },
  };
}

function everyScattering(framework: Framework, ports: number): Response[] {
  checkDefaultResponses(ports * ports, 'S-parameters');
  return scatteringResponses(framework, ports);
}

function checkDefaultResponses(count: number, what: string): void {
  if (count <= MOST_DEFAULT_RESPONSES) return;
  throw new InputError(
    `Its ${count} ${what} go past the limit of ${MOST_DEFAULT_RESPONSES} responses. Name those that you need, with \`responses\`.`,
  );
}

/**
 * The circuit with its values set, and with a perturbation of zero added to each parameter that a
 * sensitivity is wanted by. Unlike a variable, a perturbation leaves a parameter following its formula, so
 * the sensitivities by `R1` and by the `.param` behind it are both right.
 */
function alteredCircuit(
  { variables }: Project,
  circuit: Circuit,
  { set = {}, wrt = [] }: AnalysisOptions,
): { circuit: Circuit; perturbations: Map<string, string> } {
  const parameters = new Map(circuit.parameters);
  const parameterOf = (key: string): CircuitParameter => parameters.get(key) as CircuitParameter;
  const change = (key: string, formula: Formula): void => {
    checkChangeable(circuit, key);
    parameters.set(key, { ...parameterOf(key), formula });
  };
  for (const { key, start } of variables) change(key, constant(start));
  for (const [pattern, typed] of Object.entries(set)) {
    for (const key of matchParameters(circuit, { pattern })) {
      const { name, definition: { min = -Infinity, max = Infinity, unit } = {} } = parameterOf(key);
      const value = valueInUnit(
        typed,
        unit ?? (variables.find((one) => one.key === key)?.unit || undefined),
        name,
      );
      if (value < min || value > max)
        throw new InputError(`${name} cannot be ${value}: its model holds from ${min} to ${max}.`);
      change(key, constant(value));
    }
  }

  const perturbations = new Map<string, string>();
  for (const pattern of wrt) {
    for (const key of matchParameters(circuit, { pattern })) {
      const parameter = parameterOf(key);
      const name = pattern.includes('*') ? parameter.name : pattern;
      if (perturbations.has(name)) continue;
      const perturbation = `${key} perturbation ${perturbations.size}`;
      perturbations.set(name, perturbation);
      parameters.set(perturbation, { name, formula: ZERO, written: false });
      change(key, add(parameter.formula, symbol(perturbation)));
    }
  }
  return { circuit: { ...circuit, parameters }, perturbations };
}

function simulatorPoint(
  { variables }: Project,
  { set = {}, wrt = [] }: AnalysisOptions,
): Float64Array {
  if (wrt.length > 0)
    throw new InputError('An external simulator gives no sensitivities, so `wrt` cannot be used.');
  const point = Float64Array.from(variables, ({ start }) => start);
  const names = variables.map(({ name }) => name);
  for (const [name, value] of Object.entries(set)) {
    const index = names.findIndex((known) => known.toLowerCase() === name.toLowerCase());
    if (index < 0)
      throw new InputError(`"${name}" is not a variable of the design.${suggestion(name, names)}`);
    point[index] = valueInUnit(value, variables[index].unit || undefined, name);
  }
  return point;
}

export function touchstoneTarget(
  framework: Framework,
  file: string,
  options: AnalysisOptions,
): AnalysisTarget {
  if (options.wrt?.length || Object.keys(options.set ?? {}).length > 0) {
    throw new InputError('A Touchstone file has no parameters for `wrt` or `set`.', { file });
  }
  if (options.state) throw new InputError('A Touchstone file has no states.', { file });
  const { data, warnings } = loadNetwork(framework, file);
  return {
    framework,
    title: fileStem(file),
    file,
    network: tabulatedNetwork(framework, data, file),
    point: new Float64Array(),
    wrt: [],
    references: data.references,
    defaultFrequencies: data.frequencies,
    warnings,
    defaultResponses: () => everyScattering(framework, data.ports),
  };
}

import {
  InputError,
  locating,
  Tokens,
  type Design,
  type Files,
  type Framework,
  type Network,
  type Spec,
  type Warning,
} from '@equiripple/core';
import {
  checkVariableUnits,
  parameterFinder,
  resolveConstraints,
  resolveSpec,
  resolveVariables,
  sizeOfLimits,
  withParameters,
  type Requirement,
} from '@equiripple/design';
import { readDesign, type Netlist } from '@equiripple/formats';
import { readWithChoices } from './choices/choices.js';
import { withChoiceVariables } from './choices/variables.js';
import { readWithBlocks, schedulerOf } from './costly/blocks.js';
import { coarseNetwork, readCoarse, startingFrom } from './costly/coarse.js';
import { checkCostlySections, costlySections } from './costly/sections.js';
import { isNetworkFile } from './data-files.js';
import { prepareNetwork } from './engines.js';
import { withPairs } from './pairs.js';
import { fileStem, type Project } from './project.js';
import { openSimulator, requestsOf, type OpenSimulator } from './simulator.js';
import { readChangedNetlist } from './states/netlist.js';
import { hasStates, openStates } from './states/open.js';

export interface ProjectOptions {
  /** In place of the design's own choice. */
  readonly engine?: string;
  /** Stands in for the simulator that a design names. */
  readonly simulate?: (project: Omit<Project, 'network'>) => Network;
}

export function isDesignFile(path: string): boolean {
  return /\.(ya?ml|json)$/i.test(path);
}

/** Reads a design file, or `text` as if it were that file. A netlist gets a design with nothing in it. */
export function loadDesign(framework: Framework, file: string, text?: string): Design {
  if (isDesignFile(file)) {
    const files = framework.get(Tokens.files);
    const source: Files = {
      resolve: (path, from) => files.resolve(path, from),
      read: (path) => (text === undefined ? files.read(path) : new TextEncoder().encode(text)),
    };
    return readDesign(file, source, framework.get(Tokens.sections).all());
  }
  if (isNetworkFile(framework, file)) {
    throw new InputError(
      'This is a Touchstone file, or like data. Name it under "measurements" in a design file, or in a "touchstone" element of a netlist.',
      { file },
    );
  }
  const nothing = {
    ports: [],
    plugins: [],
    variables: [],
    constraints: [],
    specs: [],
    measurements: [],
  };
  return { file, netlist: { kind: 'file', file }, optimizer: {}, ...nothing };
}

/** Any plugins that the design lists must be in the framework already. */
export function openProject(
  host: Framework,
  source: string | Design,
  options: ProjectOptions = {},
): Project {
  const design = typeof source === 'string' ? loadDesign(host, source) : source;
  const { simulator } = design;
  checkCostlySections(design);
  const external =
    simulator && !options.simulate ? openSimulator(host, simulator, design) : undefined;
  const open = (one: Design): Project => openOneState(host, one, options, external);
  return hasStates(design) ? openStates(design, open) : open(design);
}

function openOneState(
  host: Framework,
  design: Design,
  { simulate, engine = design.optimizer.engine }: ProjectOptions,
  external: OpenSimulator | undefined,
): Project {
  const { simulator, file } = design;
  const netlist = openNetlist(host, design);
  const { coarse } = costlySections(design);
  const model = coarse && readCoarse(host, coarse).circuit;
  // A command has no netlist, and its coarse model then names the variables and gives their starts.
  const circuit = netlist?.circuit ?? model;
  const written = netlist && model ? startingFrom(model, design.variables) : design.variables;
  if (!circuit && !simulator)
    throw new InputError('The design needs a "netlist", a "circuit" or a "simulator".', { file });

  const framework = locating(design.pairs?.location, () =>
    withPairs(host, design.pairs?.ports, simulator ? undefined : circuit),
  );
  const warnings = [...(netlist?.warnings ?? [])];
  const warn = (warning: Warning): unknown => warnings.push(warning);
  const context = {
    sweep: circuit?.sweep,
    parameter: parameterFinder(circuit, design.variables),
    warn,
  };
  const resolve = (spec: Spec): Requirement =>
    resolveSpec(spec, framework.get(Tokens.responses), context);
  const requirements = design.specs
    .map(resolve)
    .map((one) => (design.balance ? { ...one, weight: one.weight / sizeOfLimits(one) } : one));
  const goals = (design.goal ?? []).map(resolve);
  const posed = [...requirements, ...goals];
  const variables = withChoiceVariables(written, circuit, (entries) =>
    resolveVariables(entries, circuit, warn, middleOf(posed)),
  );
  checkVariableUnits(design.variables, variables, circuit);
  const project = {
    framework,
    design,
    title: design.title ?? (circuit?.title || fileStem(file)),
    netlist,
    variables,
    ...resolveConstraints(design.constraints, variables, circuit),
    requirements,
    goals,
    warnings,
  };
  const requests = external ? requestsOf(framework, design, posed) : [];
  const keys = variables.map(({ key }) => key);
  const completed = (own?: Network): Network | undefined =>
    own && withParameters(own, circuit, keys);
  let network = completed(external?.network({ variables, netlist, requests, warn }));
  return {
    ...project,
    scheduler: external?.scheduler ?? schedulerOf(design),
    coarse: model && coarseNetwork(framework, model, variables, middleOf(posed)),
    get network(): Network {
      network ??=
        circuit && !simulator
          ? prepareNetwork(framework, circuit, keys, engine)
          : completed(simulate && costlyByDefault(simulate(project)));
      return network as Network;
    },
  };
}

/** The median of the frequencies at which specifications begin and end. */
function middleOf(requirements: readonly Requirement[]): number | undefined {
  const ends = requirements
    .flatMap(({ band, samples = [] }) => [band?.from ?? samples[0], band?.to ?? samples.at(-1)])
    .filter((frequency): frequency is number => (frequency ?? 0) > 0)
    .sort((a, b) => a - b);
  return ends[ends.length >> 1];
}

function openNetlist(framework: Framework, design: Design): Netlist | undefined {
  const { netlist, file, ports, simulator } = design;
  if (!netlist) return undefined;
  const source =
    netlist.kind === 'file'
      ? { file: netlist.file }
      : { file, text: netlist.text, firstLine: netlist.location?.line };
  const files = framework.get(Tokens.files);
  const elements = framework.get(Tokens.elements);
  const formats = framework.get(Tokens.formats).all();
  return locating(netlist.location, () =>
    readWithChoices(framework, design, (parts) =>
      readWithBlocks(framework, design, (blocks) =>
        readChangedNetlist(
          source,
          {
            files,
            elements,
            formats,
            ports,
            foreign: simulator !== undefined,
            ...parts,
            ...blocks,
          },
          design,
        ),
      ),
    ),
  );
}

/** What stands in for a simulator is as costly as one, unless it says otherwise. */
function costlyByDefault(network: Network): Network {
  if (network.costly !== undefined) return network;
  // By prototype, since it may learn its precision as it runs.
  return Object.create(network, { costly: { value: true, enumerable: true } }) as Network;
}

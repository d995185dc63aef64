// What space mapping is given of a project: its costly responses, and a way to put a model in their place.
import {
  embed,
  restrict,
  responsesOf,
  type CostlyResponses,
  type NetworkData,
  type Network,
  type ResponseModel,
  type Subset,
} from '@equiripple/core';
import { specProblem, spread, type Requirement } from '@equiripple/design';
import { prepareNetwork } from '../engines.js';
import type { Project } from '../project.js';
import { specFrequencies } from '../sweeps.js';
import {
  instancesOf,
  resampled,
  solverData,
  type DataSource,
  type InstanceData,
} from './block-network.js';
import { scatteringProbes } from './blocks.js';
import { FREQUENCY_MAPPING } from './coarse.js';

/** A model is compared with a solver at so many frequencies of each continuous band. */
const BAND_POINTS = 101;
/** A block's model keeps no more than about so many of the solver's frequencies. */
const MOST_FREQUENCIES = 400;

export interface ProjectResponses extends CostlyResponses {
  /** For blocks: the circuit with a model in place of their solvers. */
  readonly networkOf?: (model: ResponseModel) => Network;
}

/** In the variables that are not fixed. Nothing, if none of those costs a run or there is no model to use. */
export function costlyResponses(project: Project): ProjectResponses | undefined {
  const { variables, coarse, states } = project;
  const subset = {
    variables: variables.flatMap(({ fixed }, i) => (fixed ? [] : [i])),
    point: Float64Array.from(variables, ({ start }) => start),
  };
  if (states) return undefined;
  return coarse ? ofWholeDesign(project, coarse, subset) : ofBlocks(project, subset);
}

function ofWholeDesign(project: Project, coarse: Network, subset: Subset): CostlyResponses {
  const sampled = (list: readonly Requirement[] = []): Requirement[] =>
    list.map((one) =>
      one.band && !one.samples ? { ...one, samples: spread(one.band, BAND_POINTS) } : one,
    );
  const setting = {
    ...project,
    requirements: sampled(project.requirements),
    goals: sampled(project.goals),
  };
  const count = project.variables.length;
  const cheap = specProblem({
    ...setting,
    network: coarse,
    variables: [...project.variables, ...FREQUENCY_MAPPING],
    constraints: [],
  });
  const costly = restrict(specProblem(setting), subset);
  const responses = responsesOf(
    costly,
    restrict(cheap, {
      variables: [...subset.variables, count, count + 1],
      point: [...Array.from(subset.point), 0, 0],
    }),
  );
  // The run is remembered, so to read it at these samples costs nothing.
  return { ...responses, at: async (x) => responses.at(x, await costly.evaluate(x)) };
}

/** The responses are the S-parameters of each instance in turn: all the real parts, then the imaginary. */
function ofBlocks(project: Project, subset: Subset): ProjectResponses | undefined {
  const { framework, netlist, design } = project;
  const keys = project.variables.map(({ key }) => key);
  const instances = netlist ? instancesOf(netlist.circuit, keys) : [];
  const ownIndices = (list: typeof instances): number[] =>
    [...subset.variables.keys()].filter((k) =>
      list.some(({ variables }) => variables.includes(subset.variables[k])),
    );
  const variables = ownIndices(instances);
  if (!netlist || variables.length === 0) return undefined;
  /** The ports, frequencies and references of each instance, from its first run. */
  let shapes: NetworkData[] = [];

  const sourceOf =
    (model: ResponseModel): DataSource =>
    async (whole, by) => {
      const { values, jacobian } = await model(
        Float64Array.from(subset.variables, (i) => whole[i]),
        by.length > 0,
      );
      let offset = 0;
      return shapes.map((shape): InstanceData => {
        const { length } = shape.s.re;
        const [start, middle] = [offset, offset + length];
        offset += 2 * length;
        const slopes = (jacobian ? by : []).map((i) => {
          const [data, columns, column] = [
            jacobian?.data ?? [],
            jacobian?.columns ?? 0,
            subset.variables.indexOf(i),
          ];
          const from = (first: number): Float64Array =>
            shape.s.re.map((_, j) => data[(first + j) * columns + column]);
          return [i, { re: from(start), im: from(middle) }] as const;
        });
        return {
          ...shape,
          s: { re: values.subarray(start, middle), im: values.subarray(middle, offset) },
          slopes: new Map(slopes),
        };
      });
    };

  const sweeps = new Map<number, ReturnType<Network['sweep']>>();
  async function coarseAt(x: Float64Array, mapping: Float64Array): Promise<Float64Array> {
    const parts: number[][] = [];
    for (const [k, { block, parametersAt }] of instances.entries()) {
      const { ports, frequencies, s } = shapes[k];
      if (!block.coarse) {
        parts.push(Array<number>(2 * s.re.length).fill(0));
        continue;
      }
      const sweep =
        sweeps.get(k) ?? block.coarse.network.sweep(scatteringProbes(ports, frequencies));
      sweeps.set(k, sweep);
      const own = parametersAt(embed(subset, x));
      const { readings } = await sweep.analyze(
        Float64Array.of(...block.coarse.has.map((n) => own[n]), ...mapping),
      );
      for (const key of ['re', 'im'] as const)
        parts.push(
          Array.from(s.re, (_, at) => readings[at % ports ** 2][key][Math.floor(at / ports ** 2)]),
        );
    }
    return Float64Array.from(parts.flat());
  }

  const networkOf = (model: ResponseModel): Network =>
    prepareNetwork(framework, netlist.circuit, keys, design.optimizer.engine, sourceOf(model));
  const unmodelled = instances.filter(
    ({ block }) => block.coarse?.has.length !== block.parameters.length,
  );
  return {
    variables,
    coarse: instances.some(({ block }) => block.coarse)
      ? { parameters: FREQUENCY_MAPPING, lacks: ownIndices(unmodelled), at: coarseAt }
      : undefined,
    async at(x) {
      const runs = (await solverData(instances)(embed(subset, x), [])) as InstanceData[];
      if (shapes.length === 0) shapes = runs.map((run) => shapeOf(project, run));
      const parts = runs.map((run, k) => resampled(run, shapes[k].frequencies));
      return Float64Array.from(parts.flatMap(({ re, im }) => [...re, ...im]));
    },
    networkOf,
    replacedBy: (model) => restrict(specProblem({ ...project, network: networkOf(model) }), subset),
  };
}

/** A run's own frequencies over those of the specs, with one more on either side for slopes. */
function shapeOf(project: Project, run: NetworkData): NetworkData {
  const wanted =
    specFrequencies({
      ...project,
      requirements: [...project.requirements, ...(project.goals ?? [])],
    }) ?? run.frequencies;
  const first = Math.max(
    0,
    run.frequencies.findLastIndex((f) => f < wanted[0]),
  );
  const last = run.frequencies.findIndex((f) => f > wanted[wanted.length - 1]);
  const within = run.frequencies.subarray(first, last < 0 ? undefined : last + 1);
  const stride = Math.ceil(within.length / MOST_FREQUENCIES);
  const frequencies = within.filter((_, k) => k % stride === 0 || k === within.length - 1);
  return { ...run, frequencies, s: resampled(run, frequencies) };
}

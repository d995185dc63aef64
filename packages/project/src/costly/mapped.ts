import { withSweep } from '@equiripple/design';
import type { Analysis, Network } from '@equiripple/core';
import type { Project } from '../project.js';
import { costlyResponses } from './responses.js';

/** A point of a design, and where the coarse model stands for it: as a note of space mapping gives them. */
export interface Mapping {
  /** All the design's variables. */
  readonly point: Float64Array;
  /** The variables that are not fixed, and then the stretch and the shift of the frequencies. */
  readonly coarsePoint: readonly number[];
}

/**
 * The design with its coarse models in place of its solvers: as they are, or under a mapping. With
 * `exact`, what they still get wrong at the mapping's point is added everywhere.
 */
export async function coarseDesign(
  project: Project,
  mapping?: Mapping,
  exact = false,
): Promise<Network | undefined> {
  const { variables, network, coarse } = project;
  const free = variables.flatMap(({ fixed }, i) => (fixed ? [] : [i]));
  const frequencies = Float64Array.from(mapping?.coarsePoint.slice(-2) ?? [0, 0]);
  const shifted = (x: Float64Array): Float64Array =>
    x.map((value, i) =>
      mapping && free.includes(i)
        ? value + mapping.coarsePoint[free.indexOf(i)] - mapping.point[i]
        : value,
    );

  if (coarse) {
    return withSweep(coarse, (probes) => {
      const sweep = coarse.sweep(probes);
      const at = async (x: Float64Array): Promise<Analysis> =>
        sweep.analyze(Float64Array.of(...shifted(x), ...frequencies));
      let atPoint: Promise<Analysis[]> | undefined;
      return {
        async analyze(x) {
          if (!mapping || !exact) return at(x);
          const { point } = mapping;
          const [costly, model] = await (atPoint ??= Promise.all([
            network.sweep(probes).analyze(point),
            at(point),
          ]));
          const { readings, failure } = await at(x);
          const corrected = readings.map((reading, k) => {
            const part = (key: 're' | 'im'): Float64Array =>
              reading[key].map(
                (value, j) => value + costly.readings[k][key][j] - model.readings[k][key][j],
              );
            return { re: part('re'), im: part('im') };
          });
          return { readings: corrected, failure: costly.failure ?? failure };
        },
      };
    });
  }

  const responses = costlyResponses(project);
  const model = responses?.coarse;
  if (!responses?.networkOf || !model || model.lacks?.length) return undefined;
  const own = (x: Float64Array): Float64Array => Float64Array.from(free, (i) => x[i]);
  const point = mapping?.point ?? Float64Array.from(variables, ({ start }) => start);
  const costly = await responses.at(own(point), { errors: new Float64Array() });
  const atPoint = await model.at(own(shifted(point)), frequencies);
  const shift = own(shifted(point)).map((value, k) => value - point[free[k]]);
  return responses.networkOf(async (x) => {
    const values = await model.at(
      x.map((value, k) => value + shift[k]),
      frequencies,
    );
    return { values: exact ? values.map((value, j) => value + costly[j] - atPoint[j]) : values };
  });
}

// Parameter extraction: Bandler et al. 2004, "Space mapping: the state of the art", over several points.
import {
  objectiveOf,
  solve,
  unlessItFails,
  zeroMatrix,
  type CoarseResponses,
  type Problem,
  type RunResult,
} from '@equiripple/core';
import { leastPth } from '../../least-pth/index.js';
import { sizeOf } from '../projection.js';
import { differences, type Coordinates } from './coordinates.js';

/** A run of the costly model. */
export interface Sample {
  readonly x: Float64Array;
  readonly values: Float64Array;
}

/** A shift of each costly coordinate, and then a change of each coarse parameter over its size. */
export type Mapping = Float64Array;

/** The most that any part of a mapping may be. */
const MOST_SHIFT = 0.5;
/** A shift of 1 weighs as much as a misfit of this share of the responses. */
const REGULARIZATION = 0.1;
/** A fit has many minima, so it also starts from the best few points of a scan. */
const [STARTS, SCAN, START_SPREAD] = [2, 20, 0.1];
const MOST_STEPS = 30;

export class MappedModel {
  mapping: Mapping;
  analyses = 0;

  constructor(
    private readonly coarse: CoarseResponses,
    private readonly coordinates: Coordinates,
  ) {
    this.mapping = new Float64Array(coordinates.indices.length + coarse.parameters.length);
  }

  /** The coarse model's own parameters under a mapping. */
  parameters(mapping = this.mapping): Float64Array {
    const first = this.coordinates.indices.length;
    return Float64Array.from(this.coarse.parameters, (one, k) =>
      Math.min(one.max, Math.max(one.min, one.start + sizeOf(one) * mapping[first + k])),
    );
  }

  async at(x: Float64Array, mapping = this.mapping): Promise<Float64Array> {
    this.analyses++;
    return this.coarse.at(this.coordinates.moved(x, mapping), this.parameters(mapping));
  }

  /** Finds the mapping under which the coarse model comes nearest to some costly runs. */
  async fit(samples: readonly Sample[], random: () => number): Promise<void> {
    const problem = this.misfit(samples);
    const scanned: { start: Mapping; misfit: number }[] = [];
    for (const start of this.scan(random))
      scanned.push({ start, misfit: objectiveOf((await problem.evaluate(start)).errors, 2) });
    const others = scanned
      .sort((a, b) => a.misfit - b.misfit)
      .slice(0, STARTS)
      .map(({ start }) => start);
    let best: RunResult | undefined;
    for (const start of [this.mapping, ...others]) {
      const found = await unlessItFails(
        solve(problem, { method: leastPth(), start, maxAnalyses: MOST_STEPS }),
      );
      if (found && found.objective < (best?.objective ?? Infinity)) best = found;
    }
    if (best) this.mapping = Float64Array.from(best.point);
  }

  /** Each of the model's own parameters alone over its range, and some small shifts of everything. */
  private scan(random: () => number): Mapping[] {
    const none = this.mapping.map(() => 0);
    const first = this.coordinates.indices.length;
    const along = this.coarse.parameters.flatMap((_, k) =>
      Array.from({ length: SCAN + 1 }, (_, n) =>
        none.with(first + k, MOST_SHIFT * (n / SCAN - 0.5)),
      ),
    );
    const around = Array.from({ length: SCAN }, () =>
      none.map(() => START_SPREAD * (2 * random() - 1)),
    );
    return [none, ...along, ...around];
  }

  private misfit(samples: readonly Sample[]): Problem {
    const size =
      Math.sqrt(
        samples.reduce((sum, { values }) => values.reduce((all, v) => all + v * v, sum), 0),
      ) || 1;
    const errorsAt = async (mapping: Mapping): Promise<Float64Array> => {
      const parts: number[][] = [Array.from(mapping, (shift) => REGULARIZATION * shift)];
      for (const { x, values } of samples)
        parts.push(Array.from(await this.at(x, mapping), (value, j) => (value - values[j]) / size));
      return Float64Array.from(parts.flat());
    };
    return {
      variables: Array.from(this.mapping, (_, k) => {
        return { name: `shift ${k + 1}`, start: 0, min: -MOST_SHIFT, max: MOST_SHIFT, scale: 1 };
      }),
      constraints: [],
      norm: 2,
      differentiable: true,
      async evaluate(mapping, request) {
        const errors = await errorsAt(mapping);
        if (!request?.derivatives) return { errors };
        const shifted = (change: Float64Array): Promise<Float64Array> =>
          errorsAt(mapping.map((value, k) => value + change[k]));
        const jacobian = zeroMatrix(errors.length, mapping.length);
        (await differences(shifted, errors, mapping.length)).forEach((column, k) =>
          column.forEach((slope, j) => (jacobian.data[j * mapping.length + k] = slope)),
        );
        return { errors, derivatives: { jacobian } };
      },
    };
  }
}

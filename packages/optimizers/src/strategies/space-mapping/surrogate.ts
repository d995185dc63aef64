import { zeroMatrix, type CostlyResponses, type ResponseModel } from '@equiripple/core';
import { differences, squaredDistance, type Coordinates } from './coordinates.js';
import { MappedModel, type Sample } from './extraction.js';
import { fitResiduals, type Residual, type ResidualModel } from './residual.js';

/** How many of the runs nearest the best are used to fit the mapping, and at least for the residual. */
const [FOR_MAPPING, FOR_RESIDUAL] = [3, 30];

/** All that the costly runs so far tell of the responses. */
export class Surrogate {
  readonly samples: Sample[] = [];
  readonly mapped: MappedModel | undefined;
  /** Whether the latest model rests on the coarse one. */
  usesCoarse = false;

  constructor(
    { coarse }: CostlyResponses,
    private readonly coordinates: Coordinates,
    private readonly random: () => number,
  ) {
    this.mapped = coarse && new MappedModel(coarse, coordinates);
  }

  /** A model that is exact at `centre`. It leaves the coarse model out if the runs are explained better without. */
  async around(centre: Sample): Promise<ResponseModel> {
    const { coordinates, mapped } = this;
    const u = coordinates.of(centre.x);
    const distance = ({ x }: Sample): number => squaredDistance(coordinates.of(x), u);
    const near = this.samples
      .filter((sample) => distance(sample) > 0)
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, FOR_RESIDUAL + u.length);
    const runs = [centre, ...near].map(({ x, values }): Residual => ({
      u: coordinates.of(x),
      values,
    }));
    const alone = fitResiduals(runs[0], runs.slice(1));
    this.usesCoarse = false;
    if (!mapped) return this.modelOf(alone, centre);

    await mapped.fit([centre, ...near].slice(0, FOR_MAPPING), this.random);
    const residuals: Residual[] = [];
    for (const [k, { x, values }] of [centre, ...near].entries()) {
      const estimate = await mapped.at(x);
      residuals.push({ u: runs[k].u, values: values.map((value, j) => value - estimate[j]) });
    }
    const sound = residuals.every(({ values }) => values.every(Number.isFinite));
    const withCoarse = sound ? fitResiduals(residuals[0], residuals.slice(1)) : undefined;
    // With fewer runs than variables, a model of the runs alone has directions that it knows nothing of.
    this.usesCoarse = !!withCoarse && (near.length < u.length || withCoarse.cost <= alone.cost);
    return withCoarse && this.usesCoarse
      ? this.modelOf(withCoarse, centre, mapped)
      : this.modelOf(alone, centre);
  }

  private modelOf(residual: ResidualModel, centre: Sample, mapped?: MappedModel): ResponseModel {
    const { coordinates } = this;
    const { indices } = coordinates;
    const coarseAt = async (x: Float64Array): Promise<Float64Array> =>
      (await mapped?.at(x))?.slice() ?? new Float64Array(centre.values.length);
    return async (x, derivatives) => {
      const values = await coarseAt(x);
      const moved = (change: Float64Array): Promise<Float64Array> =>
        coarseAt(coordinates.moved(x, change));
      const columns = derivatives ? await differences(moved, values, indices.length) : undefined;
      residual.addTo(coordinates.of(x), values, columns);
      if (!columns) return { values };
      const jacobian = zeroMatrix(values.length, x.length);
      coordinates
        .rates(x)
        .forEach((rate, k) =>
          columns[k].forEach(
            (slope, j) => (jacobian.data[j * x.length + indices[k]] = slope * rate),
          ),
        );
      return { values, jacobian };
    };
  }
}

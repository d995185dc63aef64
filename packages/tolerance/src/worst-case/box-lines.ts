import type { ComplexArray, ErrorForm, Quantities } from '@equiripple/core';
import { outcomeAt } from '../parts.js';
import type { Fraction } from '../rational/fraction.js';
import { fitAlong, peaksOf, predictedError, type LineModel } from '../rational/line-model.js';
import { joined } from '../smooth-form.js';
import type { BoxSearch } from './box-search.js';
import { keyOf, movedTo, type Corner } from './outcomes.js';

/** The place on a line through the box at which one error is largest. */
export interface LinePeak {
  readonly corner: Corner;
  /** The variable along which the line runs. */
  readonly part: number;
  readonly error: number;
  readonly height: number;
}

/** Lines through the tolerance box, each along one variable, and the errors' peaks on them. */
export class BoxLines {
  readonly forms: readonly ErrorForm[];
  /** The parts in which some quantity has proved to be of a higher degree. */
  readonly notBilinear = new Set<number>();
  private readonly reader: ReturnType<Quantities['reader']>;
  private readonly readings = new Map<string, Float64Array>();
  private readonly models = new Map<string, LineModel>();

  constructor(
    readonly search: BoxSearch,
    quantities: Quantities,
  ) {
    this.forms = quantities.forms;
    this.reader = quantities.reader([]);
  }

  get areSpent(): boolean {
    const { toleranced, limits } = this.search;
    return this.models.size >= toleranced.length + limits.lines;
  }

  async read(point: Float64Array): Promise<ComplexArray> {
    const { run, problem } = this.search;
    const key = `quantities ${point.join()}`;
    let numbers = this.readings.get(key) ?? run.recent.get(key);
    if (!numbers) {
      const { re, im } = await run.count((request) => this.reader(point, request));
      run.recent.set(problem, key, (numbers = joined([re, im])));
    }
    this.readings.set(key, numbers);
    const { length } = this.forms;
    return { re: numbers.subarray(0, length), im: numbers.subarray(length) };
  }

  /** The quantity behind an error, as a function of one part's offset. */
  fraction(through: Corner, part: number, error: number): Promise<Fraction> {
    const { problem, box } = this.search;
    const key = `${part} ${keyOf(movedTo(through, part, 0))}`;
    const base = Math.round(through.offsets[part]);
    const model =
      this.models.get(key) ??
      fitAlong(problem, base, (t) => this.read(outcomeAt(box, movedTo(through, part, t))));
    this.models.set(key, model);
    return model(error);
  }

  /** The highest peak between the ends of a line, unless the models show an end to be as high. */
  async peak(through: Corner, part: number, error: number): Promise<LinePeak | undefined> {
    const form = this.forms[error];
    const fraction = await this.fraction(through, part, error);
    const ends = [-1, 1].map((at) => predictedError(form.exact, fraction, at) ?? -Infinity);
    let best: LinePeak | undefined;
    for (const { at, error: predicted } of peaksOf(form, fraction)) {
      const corner = movedTo(through, part, at);
      const height = predicted ?? (await this.search.analyse([corner]))[0].errors[error];
      if (height > (best?.height ?? Math.max(...ends))) best = { corner, part, error, height };
    }
    return best;
  }
}

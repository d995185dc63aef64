import { InputError, Tokens, type Checkpoint, type RunRecord } from '@equiripple/core';
import {
  RESULT_VERSION,
  type DesignResult,
  type JobOptions,
  type JobOutput,
  type OutputFile,
  type PresentationOptions,
  type Project,
  valueInUnit,
} from '@equiripple/project';
import { optimize } from '../optimize/optimize.js';
import { chooseLimit, withLevel } from './limit.js';
import { presentTradeoff } from './report.js';
import type { TradeoffPoint, TradeoffResult } from './result.js';

export interface TradeoffOptions extends JobOptions {
  /** The `name` or the response of a spec. A design with one spec needs none. */
  readonly spec?: string;
  /** A text, such as `10dB`, has its unit checked. */
  readonly from: number | string;
  readonly to: number | string;
  /** 5 by default. */
  readonly points?: number;
  /** For a spec that has both. */
  readonly limit?: 'min' | 'max';
}

export type { TradeoffPoint, TradeoffResult };

/** The best goal at each of some levels of one limit. Each run starts from the last design that met its limits. */
export async function tradeoff(
  project: Project,
  options: TradeoffOptions,
): Promise<JobOutput<TradeoffResult>> {
  const { spec, from: first, to: last, points: count = 5, limit: side, ...settings } = options;
  const { design, framework, goals = [] } = project;
  if (goals.length === 0)
    throw new InputError('A trade-off needs a goal: give the design "minimize" or "maximize".', {
      file: design.file,
    });
  const limit = chooseLimit(design, spec, side);
  const { text, dimension } = project.requirements[limit.index].response;
  const [from, to] = [first, last].map((end) => valueInUnit(end, dimension?.unit, text));
  const levels = levelsOf(from, to, count);
  // A last level that cannot be is refused before any work.
  withLevel(project, limit, to);

  const clock = framework.get(Tokens.clock);
  const began = clock.now();
  const checkpointOf = checkpointsWithin(options.checkpoint);
  const outputs: JobOutput<DesignResult>[] = [];
  const points: TradeoffPoint[] = [];
  let { variables } = project;
  let spent = 0;
  for (const [k, level] of levels.entries()) {
    const output = await optimize(
      { ...withLevel(project, limit, level), variables },
      {
        ...settings,
        // Workers hold the design with its limit unmoved.
        executor: undefined,
        checkpoint: checkpointOf(`point ${k + 1}`),
        onEvent: (event) => options.onEvent?.({ ...event, analyses: spent + event.analyses }),
      },
    );
    const { result, outcome } = output;
    spent += result.analyses;
    if (outcome === 'interrupted') break;
    const point = pointOf(result, level, limit.index);
    outputs.push(output);
    points.push(point);
    if (result.specsMet) variables = startingAt(variables, result);
    options.emit?.({ type: 'note', topic: 'tradeoff point', data: { ...point } });
    options.onProgress?.(points.length, levels.length);
  }

  const result: TradeoffResult = {
    version: RESULT_VERSION,
    spec: limit.name,
    points,
    analyses: spent,
    checkAnalyses: outputs.reduce((sum, output) => sum + (output.result.checkAnalyses ?? 0), 0),
    seconds: (clock.now() - began) / 1000,
  };
  const warnings = outputs.flatMap((output) => output.warnings);
  const allMet = points.every(({ specsMet }) => specsMet);
  return {
    result,
    outcome: points.length < levels.length ? 'interrupted' : allMet ? 'done' : 'unmet',
    warnings,
    files: (placement) => filesOf(outputs, placement),
    present: async () => presentTradeoff(project, limit, result, levels.length, warnings),
  };
}

function levelsOf(from: number, to: number, count: number): number[] {
  if (!Number.isFinite(from) || !Number.isFinite(to))
    throw new InputError('`from` and `to` must be numbers.');
  if (!Number.isInteger(count) || count < (from === to ? 1 : 2))
    throw new InputError(
      '`points` must be a whole number, and at least 2 to go from one value to another.',
    );
  // Rounded, so that a step of 0.1 does not give 0.30000000000000004.
  const between = (k: number): number =>
    Number((from + ((to - from) * k) / (count - 1)).toPrecision(14));
  return Array.from({ length: count }, (_, k) =>
    k === 0 ? from : k === count - 1 ? to : between(k),
  );
}

function pointOf(result: DesignResult, limit: number, index: number): TradeoffPoint {
  const { goal, specsMet, specs, status, analyses, variables, choices } = result;
  const price = specs[index].price ?? null;
  return {
    limit,
    goal: goal?.value ?? NaN,
    specsMet,
    price,
    status,
    analyses,
    variables,
    ...(choices && { choices }),
  };
}

function startingAt(variables: Project['variables'], found: DesignResult): Project['variables'] {
  return variables.map((variable) => {
    const { name, parts = [], values = [] } = variable;
    const chosen = values[parts.indexOf(found.choices?.[name] ?? '')];
    return { ...variable, start: found.variables[name] ?? chosen ?? variable.start };
  });
}

/** Keeps the run of each point as a part of the job's checkpoint. */
function checkpointsWithin(whole?: Checkpoint): (label: string) => Checkpoint {
  const followed = new Map<string, () => RunRecord>();
  whole?.follow(() => {
    const latest = [...followed].map(([label, record]) => [label, record()] as const);
    const parts = { ...whole.earlier?.parts, ...Object.fromEntries(latest) };
    const analyses = Object.values(parts).reduce((sum, part) => sum + part.analyses, 0);
    return { point: [], analyses, iterations: 0, seconds: 0, history: [], notes: [], parts };
  });
  return (label) => ({
    earlier: whole?.earlier?.parts?.[label],
    follow: (record) => followed.set(label, record),
  });
}

/** A folder for each point whose limits are met. */
async function filesOf(
  outputs: readonly JobOutput<DesignResult>[],
  { relocate }: PresentationOptions = {},
): Promise<OutputFile[]> {
  const fromSubfolder =
    relocate && ((path: string): string => relocate(path).replace(/^(?![a-z]:|\/)/i, '../'));
  const files: OutputFile[] = [];
  for (const [k, output] of outputs.entries()) {
    const own = output.result.specsMet ? await output.files?.({ relocate: fromSubfolder }) : [];
    files.push(...(own ?? []).map((file) => ({ ...file, name: `point-${k + 1}/${file.name}` })));
  }
  return files;
}

import type { Checkpoint, Executor, OptimizerSettings, RunEvent, Warning } from '@equiripple/core';
import type { Report, Table } from '@equiripple/report';
import type { Project } from './project.js';

/** Settings given here override those of the design file. */
export interface JobOptions extends OptimizerSettings {
  /** Aborting ends the job early, with the best that it has. */
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: RunEvent) => void;
  /** For work that is not an optimization, such as sampling. */
  readonly onProgress?: (done: number, total: number) => void;
  /** For samples and starts. Its workers run `serveTasks` on the same project. */
  readonly executor?: Executor;
  /** For `optimize`, `fit`, `estimateYield` and `assignTolerances` on a built-in engine. */
  readonly checkpoint?: Checkpoint;
}

export interface OutputFile {
  readonly name: string;
  readonly content: string | Uint8Array;
}

/** A job's answer for people. */
export interface Presentation {
  readonly report: Report;
  /** The few tables that a terminal should show. */
  readonly summary: readonly Table[];
  /** Netlists and data for the result folder. The report's own files come from `reportFiles`. */
  readonly files: readonly OutputFile[];
}

export interface PresentationOptions {
  /** The path by which a netlist in the result folder finds a file that it refers to. */
  readonly relocate?: (path: string) => string;
}

export interface JobOutput<Result> {
  /** JSON-safe: what `--json` prints. */
  readonly result: Result;
  /** `unmet` when the job finished but a limit does not hold. */
  readonly outcome: 'done' | 'unmet' | 'interrupted';
  /** Those of the job itself; the project has its own. */
  readonly warnings: readonly Warning[];
  /** Makes the sweeps for plots and files, so it is left until someone wants them. */
  present(options?: PresentationOptions): Promise<Presentation>;
}

/** The design file's settings under those that the caller gave. */
export function settingsFor<Options extends JobOptions>(
  { design }: Project,
  options: Options,
): Options {
  const own = design.optimizer;
  const given = Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined),
  );
  // The options of a method mean nothing to the one that replaces it.
  const replaced = (key: 'method' | 'gradient'): boolean =>
    options[key] !== undefined && options[key] !== own[key];
  return {
    ...own,
    ...(replaced('method') && own.method !== undefined && { methodOptions: undefined }),
    ...(replaced('gradient') && own.gradient !== undefined && { gradientOptions: undefined }),
    ...given,
    ...(own.strategies &&
      options.strategies && { strategies: { ...own.strategies, ...options.strategies } }),
  } as Options;
}

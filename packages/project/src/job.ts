import type {
  Checkpoint,
  EmittedEvent,
  EventBase,
  Executor,
  Framework,
  JobDeclaration,
  OptimizerSettings,
  RunEvent,
  Warning,
  WorkEvent,
} from '@equiripple/core';
import type { Figure, Report, Table } from '@equiripple/report';
import type { Project } from './project.js';

/** Settings given here override those of the design file. */
export interface JobOptions extends OptimizerSettings {
  /** Aborting ends the job early, with the best that it has. */
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: RunEvent) => void;
  /** For work that is not an optimization, such as sampling. */
  readonly onProgress?: (done: number, total: number) => void;
  /** For the other events: samples, measurements, warnings and responses. */
  readonly emit?: (event: EmittedEvent) => void;
  /** Asks for a `responses` event at each new best point. */
  readonly withResponses?: boolean;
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
  /** The netlists and data alone. They are written before the report is made, which may fail. */
  files?(options?: PresentationOptions): Promise<readonly OutputFile[]>;
  /** For a job that makes designs: the best first. Each has a design file among its files, and its drawings. */
  proposals?(options?: PresentationOptions): Promise<
    readonly {
      readonly title: string;
      readonly files: readonly OutputFile[];
      readonly figures: readonly Figure[];
    }[]
  >;
  /** Makes the sweeps for plots and files, so it is left until someone wants them. */
  present(options?: PresentationOptions): Promise<Presentation>;
}

/** The options that a running job has: the caller's, and the means to send events. */
export type JobContext = JobOptions &
  Required<Pick<JobOptions, 'signal' | 'onEvent' | 'onProgress' | 'emit'>>;

/** What a job is run on, before it is opened. */
export interface JobInput {
  readonly framework: Framework;
  readonly file?: string;
}

/** A design file or a netlist. */
export interface DesignSource {
  readonly file: string;
  /** In place of the file's content. The file need not exist, but paths count from its folder. */
  readonly text?: string;
}

/** A subcommand, a choice in the studio and a stream of events, from one declaration. */
export interface Job<Options = object, Result = unknown> extends JobDeclaration {
  run(project: Project, options: Options & JobContext): Promise<JobOutput<Result>>;
  /** What a project must have for this job and does not, such as `measurements`. For menus. */
  lacks?(project: Project): string | undefined;
  /** It is given no goal, with a warning; and nonlinear constraints and states are refused. */
  readonly cannotUse?: readonly ('goal' | 'nonlinearConstraints' | 'states')[];
  /** For a job whose input is no design: one to run on. */
  writeDesign?(input: JobInput, options: Options): Required<DesignSource>;
  /** For input files of which no project is made. */
  readonly dataFile?: {
    accepts(input: JobInput): boolean;
    run(input: JobInput, options: Options & JobContext): Promise<JobOutput<Result>>;
  };
  /** Does one item of `mapTasks`, here or on a worker. Its data and its answer are JSON. */
  task?(project: Project, data: unknown, signal?: AbortSignal): Promise<unknown>;
}

/** Returns the job as it is, with its types inferred from `run`. */
export function defineJob<Options, Result>(
  job: Job<Options, Result>,
): Job<NonNullable<Options>, Result> {
  return job;
}

/** The last event of a job. */
export interface ResultEvent<Result = unknown> extends EventBase {
  readonly type: 'result';
  readonly output: JobOutput<Result>;
}

export type JobEvent<Result = unknown> = WorkEvent | ResultEvent<Result>;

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

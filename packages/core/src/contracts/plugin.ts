import type { Options } from './design.js';
import type { ElementDefinition } from './element.js';
import type { Engine, ResponseDefinition } from './engine.js';
import type { ExecutorDefinition } from './executor.js';
import type { FileFormat } from './format.js';
import type { DesignSection, JobDeclaration } from './job.js';
import type { GradientProvider, Optimizer } from './method.js';
import type { Simulator } from './simulator.js';
import type { StrategyDefinition } from './strategy.js';
import type { SynthesisForm } from './synthesis.js';

/** Makes an optimizer or a gradient provider from the options that a design file gives it. */
export interface Factory<T> {
  readonly name: string;
  readonly description: string;
  /** What each option means. Any other is refused before `create` is called. */
  readonly options?: Readonly<Record<string, string>>;
  create(options: Options): T;
}

/** A name and what it contributes. The built-ins come in through this same interface. */
export interface Plugin {
  readonly name: string;
  /** The version of these contracts that it was written for: `PLUGIN_API`, which is the default. */
  readonly api?: number;
  readonly elements?: readonly ElementDefinition[];
  readonly engines?: readonly Engine[];
  readonly responses?: readonly ResponseDefinition[];
  readonly optimizers?: readonly Factory<Optimizer>[];
  readonly strategies?: readonly StrategyDefinition[];
  readonly gradients?: readonly Factory<GradientProvider>[];
  readonly simulators?: readonly Simulator[];
  readonly executors?: readonly ExecutorDefinition[];
  readonly formats?: readonly FileFormat[];
  readonly jobs?: readonly JobDeclaration[];
  readonly sections?: readonly DesignSection[];
  readonly forms?: readonly SynthesisForm[];
}

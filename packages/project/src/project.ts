import type {
  Design,
  Framework,
  LinearConstraint,
  Network,
  Scheduler,
  Warning,
} from '@equiripple/core';
import type { DesignVariable, Requirement } from '@equiripple/design';
import type { Netlist } from '@equiripple/formats';

/** A design with its netlist read and every name resolved: what all the jobs start from. */
export interface Project {
  readonly framework: Framework;
  readonly design: Design;
  readonly title: string;
  /** Absent for a design that an external command simulates. */
  readonly netlist?: Netlist;
  /** Fixed ones too, in the order that `network` takes them. */
  readonly variables: readonly DesignVariable[];
  readonly constraints: readonly LinearConstraint[];
  readonly requirements: readonly Requirement[];
  /** The entries of `minimize` or `maximize`. With any, the requirements are hard limits. */
  readonly goals?: readonly Requirement[];
  /** Those of the design's constraints that are not linear, each as a limit of 0. */
  readonly nonlinearConstraints?: readonly Requirement[];
  readonly warnings: readonly Warning[];
  /** Prepared when it is first used. */
  readonly network: Network;
  /** Runs and counts the simulations of a design with a `simulator` or `blocks`. */
  readonly scheduler?: Scheduler;
  /**
   * The design's `coarse` netlist, in its variables and then a stretch and a shift of the frequencies.
   * @internal
   */
  readonly coarse?: Network;
  /** For a design that has states. `netlist` is then that of the first, and `network` reads them all. */
  readonly states?: readonly State[];
}

/** One state of a design, as a project that has no states. */
export interface State {
  /** Empty for the netlist as it stands, beside measurements that set values of their own. */
  readonly name: string;
  readonly project: Project;
  /** For each of its variables, the index among those of the whole design; -1 for a set value. */
  readonly indices: readonly number[];
  /** For a state that only some measurements are in: their names. */
  readonly measurements?: readonly string[];
}

/** A file's name without its folder and extension. */
export function fileStem(path: string): string {
  return path.replace(/^.*[\\/]/, '').replace(/(?<=.)\.[^.]*$/, '');
}

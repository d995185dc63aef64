import type { Formula } from '@equiripple/core';
import type { Block } from './blocks.js';
import type { Word } from './words.js';

/** The top level, or one instance of a subcircuit. */
export interface Frame {
  readonly block: Block;
  /** What goes before the names inside it: `XA1.`. */
  readonly path: string;
  /** The instance that it stands in, and the subcircuit's name on its X line. */
  readonly caller?: { readonly frame: Frame; readonly word: Word };
  /** The circuit's node for each pin. */
  readonly pins: ReadonlyMap<string, string>;
  /** The key of each of its parameters, by lower-case name. */
  readonly names: Map<string, string>;
  /** How many copies of it are in parallel, where an `m=` says so. */
  readonly copies?: Formula;
}

/** A frame, and then those that it stands in. */
export function outward(frame: Frame): Frame[] {
  return frame.caller ? [frame, ...outward(frame.caller.frame)] : [frame];
}

/** As in ngspice, a subcircuit sees the parameters of every instance around it. */
export function findParameter(frame: Frame | undefined, name: string): string | undefined {
  return frame && (frame.names.get(name) ?? findParameter(frame.caller?.frame, name));
}

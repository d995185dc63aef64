import type { NetworkPart, NetworkProperty, Place } from '@equiripple/core';
import type { SynthesisEntry } from '@equiripple/formats';
import type { DesignResult } from '@equiripple/project';
import type { Component } from './components.js';
import { writeSubcircuit } from './subcircuit.js';

/** Beside these, a line has `z0`, `deg` and `f0`, a strip `w`, `len` and `gap`, and an element its parameters. */
export interface SynthesizedPart {
  readonly name: string;
  readonly place: Place;
  readonly kind: NetworkPart['kind'];
  /** Of an inductor or a capacitor. For a part from a catalogue, its effective value in the band. */
  readonly value?: number;
  /** The two parts of a trap are in parallel in a series place, and in series in a shunt place. */
  readonly trap?: boolean;
  /** The part from a catalogue. */
  readonly choice?: string;
  readonly [parameter: string]: unknown;
}

/** Beside these, it has what its form tells of it, such as `couplingMatrix`. */
export interface SynthesizedNetwork {
  readonly form: string;
  /** For a matching network, the number of its parts. */
  readonly order: number;
  /** The text of its `.subckt`. */
  readonly subcircuit: string;
  /** From the first node to the second. */
  readonly parts: readonly SynthesizedPart[];
  readonly [property: string]: unknown;
}

export interface SynthesisAlternative extends Pick<
  DesignResult,
  'objective' | 'goal' | 'specsMet'
> {
  readonly networks: Readonly<Record<string, SynthesizedNetwork>>;
}

export interface SynthesisResult extends DesignResult {
  readonly networks: Readonly<Record<string, SynthesizedNetwork>>;
  /** The next best, among them the best of each order that was tried. */
  readonly alternatives: readonly SynthesisAlternative[];
  /** Evaluations of the forms' own closed-form models. `analyses` counts those of the circuit. */
  readonly screeningAnalyses: number;
}

export function networkResult(
  entry: SynthesisEntry,
  order: number,
  components: readonly Component[],
  properties: readonly NetworkProperty[] = [],
): SynthesizedNetwork {
  return {
    form: entry.form,
    order,
    subcircuit: writeSubcircuit(components, entry).text,
    parts: components.map(partResult),
    ...Object.fromEntries(properties.map(({ name, value }) => [name, value])),
  };
}

function partResult({ name, part, values, choice }: Component): SynthesizedPart {
  const head = { name, place: part.place, kind: part.kind };
  if (part.kind === 'element')
    return { ...head, element: part.element, ...part.parameters, ...values };
  if (!('value' in part)) return { ...head, ...values, ...('deg' in values && { f0: part.f0 }) };
  return {
    ...head,
    ...values,
    ...(part.trap && { trap: true }),
    ...(choice && { choice: choice.name }),
  };
}

import type { Circuit, ElementInstance } from '@equiripple/core';
import { evaluate, parameterResolution, symbol } from '@equiripple/expressions';

/** A guess at what a netlist has around its circuit in order to test it. */
export interface Bench {
  readonly input: string;
  readonly output: string;
  /** The names of the signal's source, its resistance and the load. */
  readonly parts: readonly string[];
  readonly source?: { readonly ohms: number; readonly volts: number };
  readonly load?: { readonly ohms: number };
}

const SOURCE_NAME = /^r_?(s|src|source|g|gen)$/i;
const LOAD_NAME = /^r_?(l|ld|load|term)\d?$/i;
/** A resistor that is not named as a termination is taken for one only at these values. */
const LINE_IMPEDANCES = [50, 75, 600];

export function benchOf(circuit: Circuit): Bench {
  const resolve = parameterResolution(circuit);
  const valueOf = ({ parameters }: ElementInstance): number =>
    evaluate(resolve(symbol(parameters.value))).re;
  const ofKind = (kind: RegExp): ElementInstance[] =>
    circuit.elements.filter(
      ({ name, definition }) => !name.includes('.') && kind.test(definition.name),
    );
  const termination = (
    named: RegExp,
    at: (nodes: readonly string[]) => boolean,
  ): ElementInstance | undefined =>
    ofKind(/^resistor$/).find(
      (one) => at(one.nodes) && (named.test(one.name) || LINE_IMPEDANCES.includes(valueOf(one))),
    );

  const all = circuit.elements.flatMap(({ nodes }) => nodes);
  // Without ground and the inner nodes of subcircuits and parts.
  const nodes = all.filter((node) => /^(?!0$)[^.#,]+$/.test(node));
  const called = (name: RegExp): string | undefined => nodes.find((node) => name.test(node));
  const signal = ofKind(/_source$/).find((one) => valueOf(one) !== 0);
  const driven = signal?.nodes.find((node) => node !== '0') ?? '';
  const isVoltage = signal?.definition.name === 'voltage_source';
  const isAlone = all.filter((node) => node === driven).length === 2;
  const resistance = termination(
    SOURCE_NAME,
    (ends) =>
      ends.includes(driven) && (isVoltage ? isAlone && !ends.includes('0') : ends.includes('0')),
  );
  const behind = resistance?.nodes.find((node) => node !== driven && node !== '0');
  const input = behind ?? (driven || (called(/^\/?v?in(put)?$/) ?? nodes[0] ?? 'in'));
  const isShunt = (ends: readonly string[]): boolean =>
    ends.includes('0') && !ends.includes(driven);
  const loaded = ofKind(/^resistor$/).find(
    ({ name, nodes }) => LOAD_NAME.test(name) && isShunt(nodes),
  );
  const output =
    called(/^\/?v?out(put)?$/) ??
    loaded?.nodes.find((node) => node !== '0') ??
    [...new Set(nodes)].findLast((node) => node !== input && node !== driven) ??
    nodes[0] ??
    'out';
  const load = signal && termination(LOAD_NAME, (ends) => ends.includes(output) && isShunt(ends));
  return {
    input,
    output,
    parts: [signal, resistance, load].flatMap((part) => part?.name ?? []),
    source: signal &&
      resistance && {
        ohms: valueOf(resistance),
        volts: valueOf(signal) * (isVoltage ? 1 : valueOf(resistance)),
      },
    load: load && { ohms: valueOf(load) },
  };
}

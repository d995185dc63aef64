import {
  InputError,
  locating,
  type Circuit,
  type ElementInstance,
  type ElementModel,
  type Formula,
  type Location,
  type PortTerminals,
  type Settings,
} from '@equiripple/core';
import {
  checkChangeable,
  constant,
  evaluate,
  formatNumber,
  multiply,
  parameterResolution,
  substitution,
  symbol,
} from '@equiripple/expressions';
import { modelPort, type ModelledPort } from './ports.js';

/** The symbol for frequency in hertz. No parameter can have this name. */
export const FREQUENCY = '(frequency)';

export interface ModelledElement {
  readonly instance: ElementInstance;
  readonly model: ElementModel;
}

/** A circuit as one graph of formulas, whose symbols are its variables and `FREQUENCY`. */
export interface CircuitModel {
  readonly circuit: Circuit;
  readonly variables: readonly string[];
  /** The netlist's value of each variable. */
  readonly nominal: Float64Array;
  readonly elements: readonly ModelledElement[];
  readonly ports: readonly ModelledPort[];
  /** Where every element's model is defined. */
  readonly band: readonly [low: number, high: number];
}

/** Engines are asked to assess a circuit and then one prepares it, so the last model is kept. */
const latest = new WeakMap<Circuit, CircuitModel>();

export function modelCircuit(circuit: Circuit, variables: readonly string[]): CircuitModel {
  const known = latest.get(circuit);
  if (
    known?.variables.length === variables.length &&
    known.variables.every((key, i) => key === variables[i])
  )
    return known;
  const model = buildModel(circuit, [...variables]);
  latest.set(circuit, model);
  return model;
}

function buildModel(circuit: Circuit, variables: readonly string[]): CircuitModel {
  for (const key of variables) checkChangeable(circuit, key);
  const resolve = parameterResolution(circuit, variables);
  const varied = new Set(variables);
  const parameters = circuit.elements.map((instance) => {
    const resolved: Record<string, Formula> = {};
    for (const name in instance.parameters) {
      const key = instance.parameters[name];
      const formula = circuit.parameters.get(key)?.formula;
      const isFixed = formula?.kind === 'constant' && !varied.has(key);
      resolved[name] = isFixed ? formula : resolve(symbol(key));
    }
    return resolved;
  });
  const resolveSetting = substitution((name) => (name === 's' ? undefined : resolve(symbol(name))));

  const f = symbol(FREQUENCY);
  const s = multiply(constant(0, 2 * Math.PI), f);
  let [low, high] = [0, Infinity];
  const elements = circuit.elements.map((instance, index) => {
    const model = locating(instance.location, () =>
      instance.definition.model(parameters[index], {
        f,
        s,
        settings: settingsOf(instance, resolveSetting),
        terminals: instance.nodes.length,
        links: instance.links.map((link) => parameters[link]),
      }),
    );
    if (model.band) [low, high] = [Math.max(low, model.band[0]), Math.min(high, model.band[1])];
    return { instance, model };
  });

  const valueOf = parameterResolution(circuit);
  return {
    circuit,
    variables,
    nominal: Float64Array.from(variables, (key) => evaluate(valueOf(symbol(key))).re),
    elements,
    ports: circuit.ports.map((port) => modelPort(port, resolve, f)),
    band: [low, high],
  };
}

function settingsOf(
  { definition, settings }: ElementInstance,
  resolve: (formula: Formula) => Formula,
): Settings {
  let resolved = settings;
  for (const name in definition.settings) {
    const value = settings[name];
    if (typeof value === 'object' && 'kind' in value)
      resolved = { ...resolved, [name]: resolve(value) };
  }
  return resolved;
}

/** An element's ports, with the default filled in. */
export function portsOf({ instance, model }: ModelledElement): readonly PortTerminals[] {
  return model.ports ?? instance.nodes.map((_, terminal) => [terminal, 'ground']);
}

/** An end of a band that is missed only by rounding still counts. */
const BAND_SLACK = 1e-12;

const within = (f: number, [low, high]: readonly [number, number]): boolean =>
  f >= low * (1 - BAND_SLACK) && f <= high * (1 + BAND_SLACK);

/** Throws an `InputError` unless the circuit can be analysed at each of the frequencies. */
export function checkFrequencies(
  { band, elements, ports }: CircuitModel,
  frequencies: Float64Array,
): void {
  let [lowest, highest] = [Infinity, 0];
  for (let k = 0; k < frequencies.length; k++) {
    const f = frequencies[k];
    if (!(f >= 0 && f < Infinity))
      throw new InputError(`A frequency must be a number from 0 Hz up, but one is ${f}.`);
    lowest = Math.min(lowest, f);
    highest = Math.max(highest, f);
  }
  for (const f of frequencies.length > 0 ? [lowest, highest] : []) {
    for (const { name, data, location } of ports) {
      const span = data && ([data.frequencies[0], data.frequencies.at(-1) ?? 0] as const);
      if (span && !within(f, span))
        throw outsideBand(`The impedance of ${name} (${data.file})`, span, f, location);
    }
    if (within(f, band)) continue;
    for (const { instance, model } of elements) {
      if (model.band && !within(f, model.band))
        throw outsideBand(instance.name + dataFileOf(instance), model.band, f, instance.location);
    }
  }
}

function outsideBand(
  subject: string,
  band: readonly [number, number],
  f: number,
  location?: Location,
): InputError {
  const [low, high] = band.map(hertz);
  const range = band[1] === Infinity ? `from ${low} up` : `from ${low} to ${high}`;
  return new InputError(
    `${subject} is defined ${range}, and cannot be analysed at ${hertz(f)}.`,
    location,
  );
}

/** Throws an `InputError` unless the circuit's noise is known at each of the frequencies. */
export function checkNoiseFrequencies({ elements }: CircuitModel, frequencies: Float64Array): void {
  for (const { instance, model } of elements) {
    const { noiseBand } = model;
    const outside = noiseBand && frequencies.find((f) => !within(f, noiseBand));
    if (!noiseBand || outside === undefined) continue;
    const [low, high] = noiseBand.map(hertz);
    throw new InputError(
      `${instance.name}${dataFileOf(instance)} has noise data from ${low} to ${high}, so the noise figure is not known at ${hertz(outside)}.`,
      instance.location,
    );
  }
}

function dataFileOf({ settings }: ElementInstance): string {
  for (const value of Object.values(settings))
    if (typeof value === 'object' && 'file' in value && value.file) return ` (${value.file})`;
  return '';
}

export const hertz = (frequency: number): string => formatNumber(frequency, 'Hz', 9);

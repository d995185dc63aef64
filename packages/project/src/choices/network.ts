import {
  failedAnalysis,
  isInputError,
  Tokens,
  type Circuit,
  type Framework,
  type Network,
  type Probe,
  type Sweep,
} from '@equiripple/core';
import { loadNetwork } from '../data-files.js';
import type { Part } from './catalogue.js';
import { choicesOf, partAt, type Choice } from './choices.js';
import { withData, withScaling, withSubcircuit } from './substitution.js';

/** Parts whose values lie within this ratio are represented, between the values, by the least lossy. */
const SIMILAR = 1.1;
/** How many combinations of parts are kept prepared. */
const MOST_KEPT = 64;

/** A choice among a network's variables. */
interface Slot {
  readonly choice: Choice;
  readonly index: number;
  readonly representatives: readonly Part[];
  readonly loaded: Map<Part, (circuit: Circuit) => Circuit>;
}

/**
 * A network whose variables may be choices of parts. A value that names a part is analysed with
 * exactly that part. One between them takes a part near it, scaled.
 */
export function networkWithChoices(
  framework: Framework,
  given: Circuit,
  variables: readonly string[],
  prepare: (circuit: Circuit) => Network,
): Network {
  const all = choicesOf(given).map((choice): Slot => ({
    choice,
    index: variables.indexOf(choice.key),
    representatives: representativesOf(choice),
    loaded: new Map(),
  }));
  const slots = all.filter(({ index }) => index >= 0);
  // A choice that is no variable keeps the part that its parameter names.
  const circuit = all.reduce((before, slot) => {
    const { choice, index } = slot;
    const formula = given.parameters.get(choice.key)?.formula;
    if (index >= 0 || formula?.kind !== 'constant') return before;
    return substitution(framework, slot, partAt(choice, formula.re))(before);
  }, given);
  const own = prepare(circuit);
  if (slots.length === 0) return own;
  const networks = new Map<string, Network>();

  function networkAt(values: Float64Array, hasSlope: (index: number) => boolean): Network {
    const picks = slots.map((slot) => {
      const { choice, index, representatives } = slot;
      const part = partAt(choice, values[index], representatives);
      const scaled = choice.unit !== undefined && (part.value !== values[index] || hasSlope(index));
      return { slot, part, scaled };
    });
    if (picks.every(({ slot, part, scaled }) => part === slot.choice.own && !scaled)) return own;
    const key = picks.map(({ part, scaled }) => `${part.value}${scaled ? '*' : ''}`).join();
    const network =
      networks.get(key) ??
      prepare(
        picks.reduce((before, { slot, part, scaled }) => {
          const after = substitution(framework, slot, part)(before);
          const transformer = framework.get(Tokens.elements).get('transformer');
          return scaled ? withScaling(after, slot.choice, part, transformer) : after;
        }, circuit),
      );
    networks.delete(key);
    networks.set(key, network);
    if (networks.size > MOST_KEPT) networks.delete([...networks.keys()][0]);
    return network;
  }

  function sweep(probes: readonly Probe[], by?: readonly number[], often?: boolean): Sweep {
    const sweeps = new WeakMap<Network, Sweep>();
    const listed = slots.every(({ choice }) => choice.parts.includes(choice.own));
    // Now, so that a probe which no part could answer is refused where it is asked for.
    if (listed) sweeps.set(own, own.sweep(probes, by, often));
    return {
      analyze(values, { derivatives, signal } = {}) {
        let network: Network | undefined;
        try {
          network = networkAt(
            values,
            (index) => derivatives === true && (by?.includes(index) ?? true),
          );
          const prepared = sweeps.get(network) ?? network.sweep(probes, by, often);
          sweeps.set(network, prepared);
          return prepared.analyze(values, { derivatives, signal });
        } catch (error) {
          // One part may lack what another has, such as noise data.
          if (!isInputError(error) || network === own) throw error;
          return failedAnalysis(probes, error.message);
        }
      },
    };
  }

  const resonances: Network['resonances'] = (values, ...request) =>
    networkAt(values, () => false).resonances?.(values, ...request) ?? new Float64Array();
  const { engine, differentiable, precision, costly } = own;
  return {
    engine,
    differentiable,
    precision,
    costly,
    sweep,
    resonances: own.resonances && resonances,
  };
}

/** Between the values, a dense catalogue would have a jump at every part. */
function representativesOf({ parts, unit }: Choice): readonly Part[] {
  if (unit === undefined) return parts;
  const best = new Map<number, Part>();
  for (const part of parts) {
    const bin = Math.round(Math.log(part.value) / Math.log(SIMILAR));
    if (!(part.loss >= (best.get(bin)?.loss ?? NaN))) best.set(bin, part);
  }
  return [...best.values()];
}

/** A part is read when it is first tried, since a whole catalogue's data could fill the memory. */
function substitution(
  framework: Framework,
  { choice, loaded }: Slot,
  part: Part,
): (circuit: Circuit) => Circuit {
  if (part === choice.own) return (circuit) => circuit;
  let substitute = loaded.get(part);
  if (substitute) return substitute;
  if (choice.readWith) {
    const other = choice.readWith(part.source);
    substitute = (circuit) => withSubcircuit(circuit, choice, other);
  } else {
    const { data } = loadNetwork(framework, part.source);
    substitute = (circuit) => withData(circuit, choice, data);
  }
  loaded.set(part, substitute);
  return substitute;
}

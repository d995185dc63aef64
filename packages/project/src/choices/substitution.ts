// The circuit with another part on one of its lines.
import type { Circuit, ElementDefinition, ElementInstance, NetworkData } from '@equiripple/core';
import { divide, power, symbol } from '@equiripple/expressions';
import type { Part } from './catalogue.js';
import type { Choice } from './choices.js';

function isInside({ call }: Choice, name: string): boolean {
  return `${name.toLowerCase()}.`.startsWith(`${call.name.toLowerCase()}.`);
}

export function withData(circuit: Circuit, choice: Choice, file: NetworkData): Circuit {
  const elements = circuit.elements.map((element) =>
    isInside(choice, element.name)
      ? { ...element, settings: { ...element.settings, file } }
      : element,
  );
  return { ...circuit, elements };
}

/** Takes the elements and parameters of the chosen instance from `other`, and the rest from `circuit`. */
export function withSubcircuit(circuit: Circuit, choice: Choice, other: Circuit): Circuit {
  const sources = [
    ...circuit.elements.flatMap((element) =>
      isInside(choice, element.name) ? [] : { element, from: circuit },
    ),
    ...other.elements.flatMap((element) =>
      isInside(choice, element.name) ? { element, from: other } : [],
    ),
  ];
  const indices = new Map(sources.map(({ element }, index) => [element.name, index]));
  const elements = sources.map(({ element, from }) => ({
    ...element,
    links: element.links.map((link) => indices.get(from.elements[link].name) ?? -1),
  }));
  const parameters = new Map([
    ...[...circuit.parameters].filter(([key]) => key === choice.key || !isInside(choice, key)),
    ...[...other.parameters].filter(([key]) => isInside(choice, key)),
  ]);
  return { ...circuit, elements, parameters };
}

/**
 * Scales a part's impedance to the value of its choice, by an ideal transformer at each terminal. So
 * a real part, with its losses and resonances, stands for the values around its own and has slopes.
 */
export function withScaling(
  circuit: Circuit,
  choice: Choice,
  { value, exponent }: Part,
  transformer: ElementDefinition,
): Circuit {
  const { key, call } = choice;
  const ratioKey = `${key} ratio`;
  const formula = power(divide(symbol(key), value), exponent / 2);
  const inner = new Map(
    call.nodes.flatMap((node) => (node === '0' ? [] : [[node, `${key} at ${node}`]])),
  );
  const moved = circuit.elements.map((element) =>
    isInside(choice, element.name)
      ? { ...element, nodes: element.nodes.map((node) => inner.get(node) ?? node) }
      : element,
  );
  const transformers = [...inner].map((nodes): ElementInstance => {
    return {
      name: nodes[1],
      definition: transformer,
      nodes,
      parameters: { n: ratioKey },
      settings: {},
      links: [],
    };
  });
  const parameters = new Map(circuit.parameters).set(ratioKey, {
    name: ratioKey,
    formula,
    written: false,
  });
  return { ...circuit, elements: [...moved, ...transformers], parameters };
}

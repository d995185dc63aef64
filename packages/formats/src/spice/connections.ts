import { InputError, suggestion, type CircuitPort, type Design } from '@equiripple/core';
import { constant, ZERO } from '@equiripple/expressions';
import { quoted } from '../text/quoted.js';
import { nodeOf, type Assembly } from './assembly.js';
import { outward, type Frame } from './frames.js';
import { checkLimit } from './limits.js';
import { networkIn } from './plugins.js';
import { tabulatedReference } from './ports.js';

/** Finds the elements that K, F and H name: in their own instance first, then outward. */
export function resolveLinks({ links, elements, names, table }: Assembly): void {
  if (links.length === 0) return;
  const indexOf = new Map(elements.map(({ name }, index) => [name.toLowerCase(), index]));
  for (const { owner, names: wanted, kinds, indices } of links) {
    for (const name of wanted) {
      const key = outward(owner.frame)
        .map(({ path }) => (path + name).toLowerCase())
        .find((candidate) => names.has(candidate));
      if (key === undefined) {
        const candidates = elements.filter(({ definition }) => kinds.includes(definition.name));
        const hint = suggestion(
          owner.frame.path + name,
          candidates.map((element) => element.name),
        );
        throw owner.fault(`names ${quoted(name)}, which is not in the netlist.${hint}`);
      }
      const index = indexOf.get(key);
      const isCoupling = kinds.length === 1;
      if (index === undefined || !kinds.includes(elements[index].definition.name)) {
        const need = isCoupling
          ? 'an inductor'
          : 'a voltage source. Put one of 0 V in series with it';
        throw owner.fault(`names ${name}, which must be ${need}.`);
      }
      if (isCoupling && table.parameters.has(`${key}.m`))
        throw owner.fault(
          `couples ${name}, which has m=. Simulators differ on that: divide its value instead.`,
        );
      if (isCoupling && elements[index].settings.laplace)
        throw owner.fault(`couples ${name}, whose value depends on hertz. That is not supported.`);
      indices.push(index);
    }
  }
}

const TWO_ENDED = ['resistor', 'inductor', 'capacitor'];

/** A misspelt node leaves its part hanging by one end, and the circuit is solved without it. */
export function warnOfLooseEnds({ elements, warn }: Assembly, ports: readonly CircuitPort[]): void {
  if (ports.length === 0 && !elements.some(({ definition }) => definition.name.endsWith('_source')))
    return;
  const isJoined = new Map([['0', true]]);
  for (const { nodes } of [...elements, ...ports])
    for (const node of nodes) isJoined.set(node, isJoined.has(node));
  for (const { name, definition, nodes, location } of elements) {
    const loose = nodes.find((node) => !isJoined.get(node));
    // A vendor's subcircuit may leave a pin unused.
    if (loose === undefined || name.includes('.') || !TWO_ENDED.includes(definition.name)) continue;
    warn(
      `Only ${name} is joined to the node ${quoted(loose)}, so it carries no current.`,
      location,
    );
  }
}

/** The netlist's ports in the order of their numbers, or else those that a design attaches. */
export function portsOf(assembly: Assembly, top: Frame, attached: Design['ports']): CircuitPort[] {
  const own = assembly.ports.toSorted((a, b) => a.number - b.number);
  if (attached.length === 0) {
    return own.map(({ number, ...port }, i) => {
      if (number === i + 1) return port;
      const reason =
        number === i
          ? `${own[i - 1].name} and ${port.name} are both port ${number}.`
          : `${port.name} is port ${number}, but there is no port ${i + 1}.`;
      throw new InputError(reason, port.location);
    });
  }
  if (own.length > 0)
    throw new InputError(
      `"ports" is for a netlist that has none, but ${own[0].name} is a port.`,
      attached[0].location,
    );

  checkLimit('ports', attached.length, attached.at(-1)?.location);
  const nodes = new Set(['0', ...assembly.elements.flatMap((element) => element.nodes)]);
  const sources = assembly.elements.filter(
    ({ definition }) => definition.name === 'voltage_source',
  );
  return attached.map(({ node, reference, z0, reactance, file, location }, i) => {
    const [plus, minus] = [node, reference].map((name) => {
      const found = nodeOf(assembly, top, name);
      if (nodes.has(found)) return found;
      throw new InputError(
        `The netlist has no node ${quoted(name)}.${suggestion(name, nodes)}`,
        location,
      );
    });
    if (plus === minus) throw new InputError(`Port ${i + 1} has both ends on one node.`, location);
    const short = sources.find(({ nodes }) => nodes.includes(plus) && nodes.includes(minus));
    if (short)
      assembly.warn(
        `${short.name} short-circuits port ${i + 1}. Remove the source.`,
        short.location,
      );
    return {
      name: `P${i + 1}`,
      nodes: [plus, minus],
      impedance: constant(z0),
      ...(reactance && { reactance: constant(reactance) }),
      ...(file && tabulatedReference(networkIn(assembly, file, location), location)),
      source: ZERO,
      location,
    };
  });
}

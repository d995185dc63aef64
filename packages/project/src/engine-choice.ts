import {
  InputError,
  Tokens,
  type Circuit,
  type CircuitPort,
  type Engine,
  type Framework,
  type Network,
} from '@equiripple/core';

export const hasComplexReference = ({ reactance, data }: CircuitPort): boolean =>
  (reactance ?? data) !== undefined;

/** A circuit on the named engine or, for `auto`, on the one that expects to be fastest. */
export function prepareOnEngine(
  framework: Framework,
  circuit: Circuit,
  variables: readonly string[],
  name = 'auto',
): Network {
  const engines = framework.get(Tokens.engines);
  const candidates = name.toLowerCase() === 'auto' ? engines.all() : [engines.get(name)];
  const complex = circuit.ports.find(hasComplexReference);
  const obstacles: string[] = [];
  let best: { engine: Engine; cost: number } | undefined;
  for (const engine of candidates) {
    const verdict =
      complex && !engine.complexReferences
        ? { obstacle: `It needs real reference impedances, and that of ${complex.name} is not.` }
        : engine.assess(circuit, variables);
    if ('obstacle' in verdict)
      obstacles.push(`The ${engine.name} engine cannot analyse this circuit. ${verdict.obstacle}`);
    else if (!best || verdict.cost < best.cost) best = { engine, cost: verdict.cost };
  }
  if (!best)
    throw new InputError(obstacles.join(' '), circuit.file ? { file: circuit.file } : undefined);
  return best.engine.prepare(circuit, variables);
}

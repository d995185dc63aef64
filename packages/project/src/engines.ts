import {
  InputError,
  Tokens,
  type Circuit,
  type Engine,
  type Framework,
  type Network,
} from '@equiripple/core';

/** A circuit on the named engine or, for `auto`, on the one that expects to be fastest. */
export function prepareNetwork(
  framework: Framework,
  circuit: Circuit,
  variables: readonly string[],
  name = 'auto',
): Network {
  const engines = framework.get(Tokens.engines);
  const candidates = name.toLowerCase() === 'auto' ? engines.all() : [engines.get(name)];
  const obstacles: string[] = [];
  let best: { engine: Engine; cost: number } | undefined;
  for (const engine of candidates) {
    const verdict = engine.assess(circuit, variables);
    if ('obstacle' in verdict)
      obstacles.push(`The ${engine.name} engine cannot analyse this circuit. ${verdict.obstacle}`);
    else if (!best || verdict.cost < best.cost) best = { engine, cost: verdict.cost };
  }
  if (!best)
    throw new InputError(obstacles.join(' '), circuit.file ? { file: circuit.file } : undefined);
  return best.engine.prepare(circuit, variables);
}

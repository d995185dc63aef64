import { Tokens, type Circuit, type Framework, type PortPairs, type Token } from '@equiripple/core';
import { withMixedMode } from '@equiripple/design';
import { evaluate, parameterResolution, ZERO } from '@equiripple/expressions';

/** A framework whose responses include the mixed modes of some pairs, of a circuit's ports or a file's. */
export function withPairs(
  framework: Framework,
  pairs: PortPairs | undefined,
  ports?: Circuit | readonly number[],
): Framework {
  if (!pairs) return framework;
  const references = ports && 'ports' in ports ? referenceKeys(ports) : ports;
  const responses = withMixedMode(framework.get(Tokens.responses), pairs, references);
  return {
    ...framework,
    get: <T>(key: Token<T>): T =>
      key === Tokens.responses ? (responses as T) : framework.get(key),
  };
}

/** Equal for ports of equal impedance. */
function referenceKeys(circuit: Circuit): unknown[] {
  const resolve = parameterResolution(circuit);
  return circuit.ports.map(
    ({ impedance, reactance = ZERO, data }) =>
      data ?? [impedance, reactance].map((part) => evaluate(resolve(part)).re).join(),
  );
}

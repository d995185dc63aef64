import type { Network } from '@equiripple/core';
import { withSweep } from '../responses/parameters.js';
import type { Derivation, Response } from '../responses/response.js';
import type { Requirement } from './requirement.js';

/** A response as one state of the circuit gives it. */
export function responseIn(response: Response, state: string): Response {
  const derivations = new Map<Derivation, Derivation>();
  const derivationIn = (from: Derivation): Derivation => {
    const bound = derivations.get(from) ?? {
      ...from,
      curve: responseIn(from.curve, state),
      sweep: (network, ...rest) => from.sweep(networkIn(network, state), ...rest),
    };
    derivations.set(from, bound);
    return bound;
  };
  const inputs = response.inputs.map(({ quantity, derived, ...input }) => ({
    ...input,
    quantity: { ...quantity, state },
    ...(derived && { derived: { ...derived, from: derivationIn(derived.from) } }),
  }));
  return { ...response, inputs, state };
}

function networkIn(network: Network, state: string): Network {
  const sweep: Network['sweep'] = (probes, ...rest) =>
    network.sweep(
      probes.map((probe) => ({ ...probe, quantity: { ...probe.quantity, state } })),
      ...rest,
    );
  const resonances: Network['resonances'] =
    network.resonances &&
    ((values, quantity, band) =>
      network.resonances?.(values, { ...quantity, state }, band) as Float64Array);
  return Object.create(withSweep(network, sweep), {
    resonances: { value: resonances, enumerable: true },
  }) as Network;
}

/** A requirement in each of its states. With no states, it is the only one. */
export function inEachState(requirement: Requirement): Requirement[] {
  const { states, ...rest } = requirement;
  return states?.map((response) => ({ ...rest, response })) ?? [requirement];
}

/** A requirement's response in one of its states. */
export function responseOf({ response, states }: Requirement, state?: string): Response {
  return states?.find((one) => one.state === state) ?? response;
}

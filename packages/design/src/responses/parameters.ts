import {
  complexZeros,
  type Circuit,
  type Network,
  type Probe,
  type Reading,
} from '@equiripple/core';
import {
  compile,
  differentiation,
  parameterResolution,
  symbol,
  ZERO,
} from '@equiripple/expressions';

/**
 * The network, able to read parameters too. `keys` are its variables. Without a circuit, as for an
 * external command, they are the only parameters.
 */
export function withParameters(
  network: Network,
  circuit: Circuit | undefined,
  keys: readonly string[],
): Network {
  function readerOf(
    key: string,
    { slope, frequencies }: Probe,
    by: readonly number[],
  ): (values: Float64Array, derivatives: boolean) => Reading {
    const value = slope
      ? ZERO
      : circuit
        ? parameterResolution(circuit, keys)(symbol(key))
        : symbol(key);
    const gradient = differentiation(() => true)(value);
    const program = compile([value, ...by.map((v) => gradient.get(keys[v]) ?? ZERO)], {
      uniform: keys,
    });
    return (values, derivatives) => {
      program.load(values);
      const { re, outputs } = program;
      const reading = complexZeros(frequencies.length);
      reading.re.fill(re[outputs[0]]);
      if (!derivatives) return reading;
      const slopes = complexZeros(frequencies.length * by.length);
      slopes.re.forEach((_, i) => (slopes.re[i] = re[outputs[1 + (i % by.length)]]));
      return { ...reading, gradient: slopes };
    };
  }

  const sweep: Network['sweep'] = (probes, by, often) => {
    const others = probes.filter(({ quantity }) => quantity.kind !== 'parameter');
    if (others.length === probes.length) return network.sweep(probes, by, often);
    const readers = probes.map((probe) =>
      probe.quantity.kind === 'parameter'
        ? readerOf(probe.quantity.key, probe, by ?? [...keys.keys()])
        : undefined,
    );
    const rest = others.length > 0 ? network.sweep(others, by, often) : undefined;
    return {
      async analyze(values, { derivatives = false, signal } = {}) {
        const analysis = (await rest?.analyze(values, { derivatives, signal })) ?? {
          readings: [],
          cached: network.costly,
        };
        let next = 0;
        const readings = readers.map(
          (read) =>
            read?.(values, derivatives && network.differentiable) ?? analysis.readings[next++],
        );
        return { ...analysis, readings };
      },
    };
  };
  return withSweep(network, sweep);
}

/** A network with another way to sweep, and all else that it offers, getters and methods included. */
export function withSweep(network: Network, sweep: Network['sweep']): Network {
  const members = {
    ...Object.getOwnPropertyDescriptors(network),
    sweep: { value: sweep, enumerable: true },
  };
  return Object.create(network, members) as Network;
}

import {
  complexZeros,
  type ComplexArray,
  type Network,
  type Quantity,
  type Reading,
} from '@equiripple/core';
import type { Branch, Experiment } from './substitution.js';

type Nodes = readonly string[];

/** The nominal circuit, with a source of zero amplitude beside each branch and behind each port. */
export interface SourcedCircuit {
  /** Its variables are those amplitudes: the branches' and then the ports'. */
  readonly network: Network;
  readonly branches: readonly (Branch & { readonly nodes: Nodes })[];
  readonly ports: readonly { readonly nodes: Nodes; readonly reference: number }[];
  /** Of an S-parameter, a voltage or a current. */
  readonly measurements: readonly {
    readonly quantity: Quantity;
    readonly frequencies: Float64Array;
    readonly measured: ComplexArray;
    readonly weight: number;
  }[];
}

/** From one adjoint analysis: the derivatives by the amplitudes are the transfers of Zhang 1987, (3.15). */
export async function experimentsOf(circuit: SourcedCircuit): Promise<Experiment[]> {
  const { network, branches, ports, measurements } = circuit;
  const [n, width] = [branches.length, branches.length + ports.length];
  const frequencies = Float64Array.from(
    new Set(measurements.flatMap((one) => [...one.frequencies])),
  );
  const place = new Map([...frequencies].map((frequency, k) => [frequency, k]));
  const across = ({ nodes }: { nodes: Nodes }): Quantity => ({
    kind: 'V',
    nodes: [nodes[0], nodes[1]],
  });
  const probes = [
    ...branches.map(across),
    ...measurements.map(({ quantity }) =>
      quantity.kind === 'S' ? across(ports[quantity.row - 1]) : quantity,
    ),
  ].map((quantity) => ({ quantity, frequencies }));
  const { readings } = await network
    .sweep(probes)
    .analyze(new Float64Array(width), { derivatives: true });

  const transfers = ({ gradient }: Reading, k: number, factor = 1): ComplexArray => {
    const row = (part: Float64Array = new Float64Array()): Float64Array =>
      part.subarray(k * width, k * width + n).map((slope) => factor * slope);
    return { re: row(gradient?.re), im: row(gradient?.im) };
  };
  /** A probe's value under the netlist's own sources (port 0), or under a volt behind one port. */
  const driven = (reading: Reading, k: number, port: number, part: 're' | 'im'): number =>
    port === 0 ? reading[part][k] : (reading.gradient?.[part][k * width + n + port - 1] ?? NaN);
  const couplings = Array.from(frequencies, (_, k) =>
    branches.map((_, i) => transfers(readings[i], k)),
  );

  const experiments = new Map<string, Experiment & { readings: Experiment['readings'][0][] }>();
  measurements.forEach(({ quantity, frequencies: own, measured, weight }, c) => {
    const reading = readings[n + c];
    // S(i, j) = 2 √(zj / zi) Vi - δij, with a volt behind port j.
    const [port, factor, offset] =
      quantity.kind === 'S'
        ? [
            quantity.column,
            2 * Math.sqrt(ports[quantity.column - 1].reference / ports[quantity.row - 1].reference),
            Number(quantity.row === quantity.column),
          ]
        : [0, 1, 0];
    own.forEach((frequency, sample) => {
      const k = place.get(frequency) ?? 0;
      const voltages = (part: 're' | 'im'): Float64Array =>
        Float64Array.from(branches, (_, i) => driven(readings[i], k, port, part));
      const experiment = experiments.get(`${k} ${port}`) ?? {
        admittances: admittancesOf(branches, frequency),
        voltages: { re: voltages('re'), im: voltages('im') },
        coupling: couplings[k],
        readings: [],
      };
      experiments.set(`${k} ${port}`, experiment);
      experiment.readings.push({
        transfers: transfers(reading, k, weight * factor),
        deviation: [
          weight * (measured.re[sample] - factor * driven(reading, k, port, 're') + offset),
          weight * (measured.im[sample] - factor * driven(reading, k, port, 'im')),
        ],
      });
    });
  });
  return [...experiments.values()];
}

function admittancesOf(branches: readonly Branch[], frequency: number): ComplexArray {
  const admittances = complexZeros(branches.length);
  branches.forEach(({ power, nominal }, i) => {
    if (power === 0) admittances.re[i] = 1 / nominal;
    // At 0 Hz an inductor is a short whatever its value.
    else if (frequency > 0)
      admittances.im[i] = power * (2 * Math.PI * frequency * nominal) ** power;
  });
  return admittances;
}

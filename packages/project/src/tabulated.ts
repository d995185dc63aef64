import {
  parametersOf,
  Tokens,
  type Circuit,
  type Framework,
  type Network,
  type NetworkData,
  type Probe,
  type Reading,
} from '@equiripple/core';
import { constant, parameterResolution, ZERO } from '@equiripple/expressions';
import { hasComplexReference } from './engine-choice.js';
import { prepareNetwork } from './engines.js';
import { fileStem } from './project.js';

/**
 * Gives the file's own numbers as they stand, and the rest from a circuit that holds just the file.
 * With `against`, it takes any complex references from that circuit's ports.
 */
export function tabulatedNetwork(
  framework: Framework,
  data: NetworkData,
  file: string,
  against?: Circuit,
): Network {
  const { ports } = data;
  const complex = against?.ports.some(hasComplexReference) ? against : undefined;
  const tabulated = ({ quantity, slope, frequencies }: Probe): Reading | undefined => {
    if (quantity.kind !== 'S' || slope || frequencies !== data.frequencies) return undefined;
    if (complex || Math.max(quantity.row, quantity.column) > ports) return undefined;
    const pick = (part: Float64Array): Float64Array =>
      frequencies.map((_, k) => part[(k * ports + quantity.row - 1) * ports + quantity.column - 1]);
    return { re: pick(data.s.re), im: pick(data.s.im) };
  };
  return {
    engine: 'table',
    differentiable: true,
    sweep(probes) {
      const readings = probes.flatMap((probe) => tabulated(probe) ?? []);
      if (readings.length === probes.length) return { analyze: () => ({ readings }) };
      return prepareNetwork(
        framework,
        circuitAround(framework, data, file, complex),
        [],
        'nodal',
      ).sweep(probes);
    },
  };
}

function circuitAround(
  framework: Framework,
  data: NetworkData,
  file: string,
  against?: Circuit,
): Circuit {
  const definition = framework.get(Tokens.elements).get('touchstone');
  const defaults = Object.entries(definition.settings ?? {}).flatMap(([name, setting]) =>
    setting.default === undefined ? [] : [[name, setting.default] as const],
  );
  const settings = { ...Object.fromEntries(defaults), file: data };
  const own = Object.entries(parametersOf(definition, settings));
  const nodes = data.references.map((_, i) => String(i + 1));
  const keys = Object.fromEntries(own.map(([name]) => [name, name]));
  const resolve = against && parameterResolution(against);
  return {
    title: file,
    file,
    elements: [
      {
        name: fileStem(file),
        definition,
        nodes,
        parameters: keys,
        settings,
        links: [],
        location: { file },
      },
    ],
    ports: nodes.map((node, i) => ({
      name: `P${node}`,
      nodes: [node, '0'],
      impedance: constant(data.references[i]),
      reactance: resolve?.(against?.ports[i].reactance ?? ZERO),
      data: against?.ports[i].data,
      source: ZERO,
    })),
    parameters: new Map(
      own.map(([name, { default: value = 0 }]) => [
        name,
        { name, formula: constant(value), written: false },
      ]),
    ),
  };
}

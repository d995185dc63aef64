import type { CircuitPort, Formula, NetworkData } from '@equiripple/core';
import { divide, formula, lookup, unary } from '@equiripple/expressions';

/**
 * A port with the power waves of Kurokawa (1965): a = (v + Z i) / 2√R and b = (v - Z* i) / 2√R, where
 * R = Re Z. Ended in Z, a unit wave a is the current 2 `wavePerVolt`, and b = `wavePerVolt` v + `shorted` a.
 */
export interface ModelledPort extends Pick<CircuitPort, 'name' | 'nodes' | 'source' | 'location'> {
  /** Z, which may be complex and may depend on frequency. */
  readonly impedance: Formula;
  /** √R / Z */
  readonly wavePerVolt: Formula;
  /** -Z* / Z, the reflection of a short circuit. Absent for a real Z, where it is -1. */
  readonly shorted?: Formula;
  readonly data?: NetworkData;
}

export function modelPort(
  port: CircuitPort,
  resolve: (formula: Formula) => Formula,
  f: Formula,
): ModelledPort {
  const { name, nodes, location, reactance, data } = port;
  const common = { name, nodes, location, data, source: resolve(port.source) };
  const real = resolve(port.impedance);
  const impedance = data
    ? tabulatedImpedance(data, f)
    : reactance && formula`${real} + j * ${resolve(reactance)}`;
  if (!impedance)
    return { ...common, impedance: real, wavePerVolt: divide(1, unary('sqrt', real)) };
  return {
    ...common,
    impedance,
    wavePerVolt: formula`sqrt(re(${impedance})) / ${impedance}`,
    shorted: formula`-conj(${impedance}) / ${impedance}`,
  };
}

/** It is the reflection that is interpolated, as in the `touchstone` element. */
function tabulatedImpedance({ frequencies, references, s }: NetworkData, f: Formula): Formula {
  const reflection = lookup({ x: frequencies, ...s }, f);
  return formula`${references[0]} * (1 + ${reflection}) / (1 - ${reflection})`;
}

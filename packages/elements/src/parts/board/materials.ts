import type { Formula, Term } from '@equiripple/core';
import { formula, select } from '@equiripple/expressions';
import { distributedLine, SPEED_OF_LIGHT } from '../line.js';
import { nonNegative } from '../parameters.js';

export const MU_0 = 4e-7 * Math.PI;
export const FREE_SPACE_IMPEDANCE = MU_0 * SPEED_OF_LIGHT;

/** The corner frequencies between which the loss tangent is nearly flat. */
const RELAXATION = { low: 1e3, high: 1e12 };

export const MATERIALS = {
  er: { description: 'Relative permittivity at fref', min: 1 },
  tand: { ...nonNegative('Loss tangent at fref', undefined, 0), max: 0.2, typical: 1e-3 },
  fref: nonNegative('The frequency at which er and tand are given', 'Hz', 1e9),
  rho: { ...nonNegative('Resistivity of the metal; copper has 1.72e-8', 'Ω·m', 0), typical: 1e-8 },
  rough: { ...nonNegative('RMS roughness of the metal', 'm', 0), typical: 1e-7 },
};

/** The parameters of a substrate, without its losses. */
export const STACK = {
  er: { ...MATERIALS.er, description: 'Relative permittivity' },
  h: nonNegative('Height of the substrate', 'm'),
  t: { ...nonNegative('Thickness of the metal', 'm', 0), typical: 1e-5 },
};

export type Materials = Readonly<Record<keyof typeof MATERIALS, Formula>>;
export type Stack = Readonly<Record<keyof typeof STACK, Formula>>;

/** A mode of a line without its losses. */
export interface Mode {
  readonly impedance: Formula;
  /** Effective relative permittivity. */
  readonly permittivity: Formula;
}

/** The complex, causal permittivity, by the wideband Debye model of Djordjevic and others (2001) and Svensson and Dermer (2001). */
export function permittivityAt({ er, tand, fref }: Materials, f: Formula): Formula {
  const spread = (at: Formula): Formula =>
    formula`ln((${RELAXATION.high} + j * ${at}) / (${RELAXATION.low} + j * ${at}))`;
  const given = spread(fref);
  return formula`${er} * (1 - ${tand} / im(${given}) * (${spread(f)} - re(${given})))`;
}

/** The cross-section of the metal, as it sets the resistance. */
export interface Conductor {
  /** Zero where it is not known, which leaves no resistance at 0 Hz. */
  readonly area: Term;
  /** Resistance per meter over surface resistance: one over the width in which current flows. */
  readonly crowding: Term;
}

/**
 * Impedance per meter inside the metal. It passes from the resistance at 0 Hz to that of the skin
 * effect with its equal reactance, both raised for roughness as by Hammerstad and Jensen (1980).
 */
export function internalImpedance(
  { area, crowding }: Conductor,
  { rho, rough }: Pick<Materials, 'rho' | 'rough'>,
  f: Formula,
): Formula {
  const direct = select(area, formula`${rho} / ${area}`, 0);
  const roughness = formula`1 + 2 / pi * atan(${1.4 * Math.PI * MU_0} * ${rough}^2 / ${rho} * ${f})`;
  const skinSquared = formula`${Math.PI * MU_0} * ${rho} * ${f} * (${crowding} * ${roughness})^2`;
  return select(rho, formula`sqrt(${direct}^2 + 2 * j * ${skinSquared})`, 0);
}

/** A length of one mode, with the loss of the metal, and that of the dielectric's share of the field. */
export function lossyMode(
  { impedance, permittivity }: Mode,
  losses: { readonly internal: Formula; readonly dielectric: Formula },
  length: Formula,
  s: Formula,
): ReturnType<typeof distributedLine> {
  const { internal, dielectric } = losses;
  const excess = formula`re(${dielectric}) - 1`;
  const filling = select(formula`abs(${excess})`, formula`(${permittivity} - 1) / ${excess}`, 1);
  const lossFactor = formula`1 + j * im(${dielectric}) * ${filling} / ${permittivity}`;
  const exponent = formula`${length} * sqrt(${permittivity}) / ${SPEED_OF_LIGHT} * ${s}`;
  return distributedLine(
    formula`${exponent} * ${impedance} + ${length} * ${internal}`,
    formula`${exponent} / ${impedance} * ${lossFactor}`,
  );
}

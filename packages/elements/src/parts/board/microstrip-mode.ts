// Closed forms for a single microstrip. u is width over height, and fn is frequency times height in
// GHz·mm. The numbered terms keep the names that they have in their papers.
import type { Formula, Term } from '@equiripple/core';
import { formula, select } from '@equiripple/expressions';
import { FREE_SPACE_IMPEDANCE, type Conductor, type Mode, type Stack } from './materials.js';

/** The impedance of a thin strip in air: Hammerstad and Jensen (1980), equations 1 and 2. */
export function airImpedance(u: Formula): Formula {
  const shape = formula`6 + (2 * pi - 6) * exp(-(30.666 / ${u})^0.7528)`;
  return formula`${FREE_SPACE_IMPEDANCE} / (2 * pi) * ln(${shape} / ${u} + sqrt(1 + (2 / ${u})^2))`;
}

/** The effective permittivity of a thin strip: Hammerstad and Jensen (1980), equations 3 to 5. */
export function staticPermittivity(u: Formula, er: Formula): Formula {
  const a = formula`1 + ln((${u}^4 + (${u} / 52)^2) / (${u}^4 + 0.432)) / 49 + ln(1 + (${u} / 18.1)^3) / 18.7`;
  const b = formula`0.564 * ((${er} - 0.9) / (${er} + 3))^0.053`;
  return formula`(${er} + 1) / 2 + (${er} - 1) / 2 * (1 + 10 / ${u})^(-${a} * ${b})`;
}

/** How much wider a thin strip must be to act as a thick one, in air and on the substrate. */
function widening(u: Formula, { er, h, t }: Stack): { inAir: Formula; mixed: Formula } {
  const thick = formula`${t} / ${h} / pi * ln(1 + ${4 * Math.E} * ${h} / ${t} * tanh(sqrt(6.517 * ${u}))^2)`;
  const inAir = select(t, thick, 0);
  return { inAir, mixed: formula`${inAir} * (1 + 1 / cosh(sqrt(${er} - 1))) / 2` };
}

export function staticMode(w: Formula, stack: Stack): Mode & { readonly u: Formula } {
  const drawn = formula`${w} / ${stack.h}`;
  const { inAir, mixed } = widening(drawn, stack);
  const u = formula`${drawn} + ${mixed}`;
  const [thin, inSubstrate] = [staticPermittivity(u, stack.er), airImpedance(u)];
  return {
    u,
    impedance: formula`${inSubstrate} / sqrt(${thin})`,
    permittivity: formula`${thin} * (${airImpedance(formula`${drawn} + ${inAir}`)} / ${inSubstrate})^2`,
  };
}

export interface Scaled {
  readonly u: Formula;
  readonly er: Formula;
  readonly fn: Formula;
}

export const scaledFrequency = (f: Formula, h: Formula): Formula => formula`1e-6 * ${h} * ${f}`;

/** Kirschning and Jansen (1982). Coupled lines bring the factors P7 (even) and P15 (odd). */
export function dispersedPermittivity(
  { u, er, fn }: Scaled,
  atRest: Formula,
  { p7 = 1, p15 = 1 }: { p7?: Term; p15?: Term } = {},
): Formula {
  const p1 = formula`0.27488 + (0.6315 + 0.525 / (1 + 0.0157 * ${fn})^20) * ${u} - 0.065683 * exp(-8.7513 * ${u})`;
  const p2 = formula`0.33622 * (1 - exp(-0.03442 * ${er}))`;
  const p3 = formula`0.0363 * exp(-4.6 * ${u}) * (1 - exp(-(${fn} / 38.7)^4.97))`;
  const p4 = formula`1 + 2.751 * (1 - exp(-(${er} / 15.916)^8))`;
  const p = formula`${p1} * ${p2} * ((0.1844 * ${p7} + ${p3} * ${p4}) * ${fn} * ${p15})^1.5763`;
  return formula`${er} - (${er} - ${atRest}) / (1 + ${p})`;
}

/**
 * The factor by which the power-current impedance has risen: Jansen and Kirschning (1983). The even
 * mode of coupled lines shifts R8, and has the factor Q21 in R4.
 */
export function impedanceRise(
  { u, er, fn }: Scaled,
  permittivity: { readonly atRest: Formula; readonly dispersed: Formula },
  { shift = 0, q21 = 1 }: { shift?: Term; q21?: Term } = {},
): Formula {
  const r3 = formula`4.766 * exp(-3.228 * ${u}^0.641)`;
  const r4 = formula`0.016 + (0.0514 * ${er} * ${q21})^4.524`;
  const r5 = formula`(${fn} / 28.843)^12`;
  const r7 = formula`1.206 - 0.3144 * exp(-0.03891 * ${er}^1.4) * (1 - exp(-0.267 * ${u}^7))`;
  const r8 = formula`1 + 1.275 * (1 - exp(-0.004625 * ${r3} * ${er}^1.674 * (${fn} / 18.365)^2.745)) + ${shift}`;
  const contrast = formula`(${er} - 1)^6`;
  const r9 = formula`5.086 * ${r4} / (0.3838 + 0.386 * ${r4}) * exp(-22.2 * ${u}^1.92)
    * ${contrast} / (1 + 10 * ${contrast}) * ${r5} / (1 + 1.2992 * ${r5})`;
  const r10 = formula`0.00044 * ${er}^2.136 + 0.0184`;
  const sixth = formula`(${fn} / 19.47)^6`;
  const r11 = formula`${sixth} / (1 + 0.0962 * ${sixth})`;
  const r12 = formula`1 / (1 + 0.00245 * ${u}^2)`;
  const r13 = formula`0.9408 * ${permittivity.dispersed}^${r8} - 0.9603`;
  const r14 = formula`(0.9408 - ${r9}) * ${permittivity.atRest}^${r8} - 0.9603`;
  const r15 = formula`0.707 * ${r10} * (${fn} / 12.3)^1.097`;
  const r16 = formula`1 + 0.0503 * ${er}^2 * (1 - exp(-(${u} / 15)^6)) * ${r11}`;
  const r17 = formula`${r7} * (1 - 1.1241 * ${r12} / ${r16} * exp(-0.026 * ${fn}^1.15656 - ${r15}))`;
  // The fit has a pole at an effective permittivity of 1.02. A substrate that near to air has no dispersion.
  return select(formula`${er} - 1.1`, formula`(${r13} / ${r14})^${r17}`, 1);
}

export function microstripMode(w: Formula, stack: Stack, f: Formula): Mode {
  const { u, impedance, permittivity: atRest } = staticMode(w, stack);
  const scaled = { u, er: stack.er, fn: scaledFrequency(f, stack.h) };
  const dispersed = dispersedPermittivity(scaled, atRest);
  return {
    impedance: formula`${impedance} * ${impedanceRise(scaled, { atRest, dispersed })}`,
    permittivity: dispersed,
  };
}

/** The metal of strip and ground, with the current distribution factor of Hammerstad and Jensen (1980). */
export function stripConductor(w: Formula, t: Formula, impedance: Formula): Conductor {
  return {
    area: formula`${w} * ${t}`,
    crowding: formula`2 / ${w} * exp(-1.2 * (${impedance} / ${FREE_SPACE_IMPEDANCE})^0.7)`,
  };
}

// Kirschning and Jansen (1984), whose names the numbered terms keep. g is gap over height.
import { defineElement, type Formula, type Term } from '@equiripple/core';
import { formula, unary, ZERO } from '@equiripple/expressions';
import { COUPLED_TERMINALS, coupledLines } from '../line.js';
import { LENGTH, nonNegative } from '../parameters.js';
import {
  FREE_SPACE_IMPEDANCE,
  internalImpedance,
  lossyMode,
  MATERIALS,
  permittivityAt,
  STACK,
  type Mode,
} from './materials.js';
import {
  airImpedance,
  dispersedPermittivity,
  impedanceRise,
  scaledFrequency,
  staticMode,
  staticPermittivity,
  stripConductor,
  type Scaled,
} from './microstrip-mode.js';

export const coupledMicrostrip = defineElement({
  name: 'coupled_microstrip',
  description:
    'Two like microstrips side by side, from a1 to b1 and from a2 to b2, with a1 beside a2: Kirschning and Jansen (1984), with the losses of microstrip. ' +
    'Valid for w/h and gap/h from 0.1 to 10, er up to 18, f·h up to 20 GHz·mm, and t up to the gap, the width and h/5.',
  terminals: COUPLED_TERMINALS,
  parameters: {
    w: nonNegative('Width of each strip', 'm'),
    gap: nonNegative('Space between the strips', 'm'),
    len: LENGTH,
    ...STACK,
    ...MATERIALS,
  },
  validity: { 'w/h': [0.1, 10], 'gap/h': [0.1, 10], er: [1, 18] },
  reciprocal: true,
  passive: true,
  model({ w, gap, len, h, t, ...materials }, { f, s }) {
    const dielectric = permittivityAt(materials, f);
    const er = unary('re', dielectric);
    const [g, fn] = [formula`${gap} / ${h}`, scaledFrequency(f, h)];
    const u = formula`${w} / ${h}`;
    const [thin, thick] = [ZERO, t].map((metal) => staticMode(w, { er, h, t: metal }));
    const [shielding, walls] = [formula`1 - 0.6 * exp(-0.45 * ${g})`, formula`2 * ${t} / ${gap}`];
    const scaled = { u: thick.u, er, fn };
    const even = evenMode(scaled, g, thickened(thinEvenMode(u, g, er), thin, thick, shielding, 0));
    const odd = oddMode(scaled, g, thickened(thinOddMode(u, g, er), thin, thick, 1, walls));
    const conductor = stripConductor(w, t, formula`(${even.impedance} + ${odd.impedance}) / 2`);
    const losses = { internal: internalImpedance(conductor, materials, f), dielectric };
    return coupledLines(lossyMode(even, losses, len, s), lossyMode(odd, losses, len, s));
  },
});

/**
 * A mode of thin strips at 0 Hz, with the capacitance that thickness brings: a `share` of what it adds to a
 * strip alone, and that of the air between the facing `walls`, over ε0. In the even mode the neighbour
 * shields a part, which is fitted to field solutions.
 */
function thickened(mode: Mode, thin: Mode, thick: Mode, share: Term, walls: Term): Mode {
  const [inAir, filled] = [-0.5, 0.5].map((power) => {
    const [own, less, more] = [mode, thin, thick].map(
      ({ impedance, permittivity }) =>
        formula`${FREE_SPACE_IMPEDANCE} * ${permittivity}^${power} / ${impedance}`,
    );
    return formula`${own} + ${share} * (${more} - ${less}) + ${walls}`;
  });
  return {
    impedance: formula`${FREE_SPACE_IMPEDANCE} / sqrt(${inAir} * ${filled})`,
    permittivity: formula`${filled} / ${inAir}`,
  };
}

const q2Of = (g: Formula): Formula => formula`1 + 0.7519 * ${g} + 0.189 * ${g}^2.31`;

function q4Of(u: Formula, g: Formula): Formula {
  const q3 = formula`0.1975 + (16.6 + (8.4 / ${g})^6)^-0.387 + ln(${g}^10 / (1 + (${g} / 3.4)^10)) / 241`;
  return formula`2 * 0.8695 * ${u}^0.194 / ${q2Of(g)} / (exp(-${g}) * ${u}^${q3} + (2 - exp(-${g})) * ${u}^-${q3})`;
}

/** A mode's impedance at 0 Hz. `taken` is the capacitance in air, over ε0, that the neighbour removes. */
function staticImpedance(u: Formula, permittivity: Formula, taken: Formula): Formula {
  return formula`1 / (1 / ${airImpedance(u)} - ${taken} / ${FREE_SPACE_IMPEDANCE}) / sqrt(${permittivity})`;
}

function singlePermittivity(scaled: Scaled): { atRest: Formula; dispersed: Formula } {
  const atRest = staticPermittivity(scaled.u, scaled.er);
  return { atRest, dispersed: dispersedPermittivity(scaled, atRest) };
}

function thinEvenMode(u: Formula, g: Formula, er: Formula): Mode {
  const v = formula`${u} * (20 + ${g}^2) / (10 + ${g}^2) + ${g} * exp(-${g})`;
  const permittivity = staticPermittivity(v, er);
  return { impedance: staticImpedance(u, permittivity, q4Of(u, g)), permittivity };
}

function evenMode(scaled: Scaled, g: Formula, atRest: Mode): Mode {
  const { u, er, fn } = scaled;
  const p6 = formula`(0.334 * exp(-3.3 * (${er} / 15)^3) + 0.746) * exp(-(${fn} / 18)^0.368)`;
  const p7 = formula`1 + 4.069 * ${g}^0.479 * exp(-1.347 * ${g}^0.595 - 0.17 * ${g}^2.5) * ${p6}`;

  const q11 = formula`0.893 * (1 - 0.3 / (1 + 0.7 * (${er} - 1)))`;
  const rising = formula`(${fn} / 20)^4.91`;
  const q12 = formula`2.121 * exp(-2.87 * ${g}) * ${g}^0.902 * ${rising} / (1 + ${q11} * ${rising})`;
  const q13 = formula`1 + 0.038 * (${er} / 8)^5.1`;
  const q14 = formula`1 + 1.203 / (1 + (15 / ${er})^4)`;
  const q15 = formula`1.887 * exp(-1.5 * ${g}^0.84) * ${g}^${q14}
    / (1 + 0.41 * ${u}^(2 / ${q13}) / (0.125 + ${u}^(1.626 / ${q13})) * (${fn} / 15)^3)`;
  const q16 = formula`(1 + 9 / (1 + 0.403 * (${er} - 1)^2)) * ${q15}`;
  const q17 = formula`0.394 * (1 - exp(-1.47 * (${u} / 7)^0.672)) * (1 - exp(-4.25 * (${fn} / 20)^1.87))`;
  const q18 = formula`0.61 * (1 - exp(-2.13 * (${u} / 8)^1.593)) / (1 + 6.544 * ${g}^4.17)`;
  const q19 = formula`0.21 * ${g}^4 / (1 + 0.18 * ${g}^4.9) / (1 + 0.1 * ${u}^2) / (1 + (${fn} / 24)^3)`;
  const q20 = formula`(0.09 + 1 / (1 + 0.1 * abs(${er} - 1)^2.7)) * ${q19}`;
  const q21 = formula`abs(1 - 42.54 * ${g}^0.133 * exp(-0.812 * ${g}) / (${u}^-2.5 + 0.033))`;
  const shift = formula`${q16} - ${q12} - ${q17} + ${q18} + ${q20}`;

  const rise = impedanceRise(scaled, singlePermittivity(scaled), { shift, q21 });
  return {
    impedance: formula`${atRest.impedance} * ${rise}`,
    permittivity: dispersedPermittivity(scaled, atRest.permittivity, { p7 }),
  };
}

function thinOddMode(u: Formula, g: Formula, er: Formula): Mode {
  const single = staticPermittivity(u, er);
  const mean = formula`(${er} + 1) / 2`;
  const a = formula`0.7287 * (${single} - ${mean}) * (1 - exp(-0.179 * ${u}))`;
  const b = formula`0.747 * ${er} / (0.15 + ${er})`;
  const c = formula`${b} - (${b} - 0.207) * exp(-0.414 * ${u})`;
  const d = formula`0.593 + 0.694 * exp(-0.562 * ${u})`;
  const permittivity = formula`(${mean} + ${a} - ${single}) * exp(-${c} * ${g}^${d}) + ${single}`;

  const q5 = formula`1.794 + 1.14 * ln(1 + 0.638 / (${g} + 0.517 * ${g}^2.43))`;
  const q6 = formula`0.2305 + ln(${g}^10 / (1 + (${g} / 5.8)^10)) / 281.3 + ln(1 + 0.598 * ${g}^1.154) / 5.1`;
  const q7 = formula`(10 + 190 * ${g}^2) / (1 + 82.3 * ${g}^3)`;
  const q8 = formula`exp(-6.5 - 0.95 * ln(${g}) - (${g} / 0.15)^5)`;
  const q9 = formula`ln(${q7}) * (${q8} + 1 / 16.5)`;
  const q10 = formula`${q4Of(u, g)} - ${q5} / ${q2Of(g)} * exp(${q6} * ln(${u}) * ${u}^-${q9})`;
  return { impedance: staticImpedance(u, permittivity, q10), permittivity };
}

function oddMode(scaled: Scaled, g: Formula, atRest: Mode): Mode {
  const { u, er, fn } = scaled;
  const excess = formula`abs(${er} - 1)`;
  const single = singlePermittivity(scaled);

  const p8 = formula`0.7168 * (1 + 1.076 / (1 + 0.0576 * ${excess}))`;
  const p9 = formula`${p8} - 0.7913 * atan(2.481 * (${er} / 8)^0.946) * (1 - exp(-(${fn} / 20)^1.424))`;
  const p10 = formula`0.242 * ${excess}^0.55`;
  const p11 = formula`0.6366 * atan(1.263 * (${u} / 3)^1.629) * (exp(-0.3401 * ${fn}) - 1)`;
  const p12 = formula`${p9} + (1 - ${p9}) / (1 + 1.183 * ${u}^1.376)`;
  const p13 = formula`1.695 * ${p10} / (0.414 + 1.605 * ${p10})`;
  const p14 = formula`0.8928 + 0.1072 * (1 - exp(-0.42 * (${fn} / 20)^3.215))`;
  const p15 = formula`abs(1 - 0.8928 * exp(-${p13} * ${g}^1.092) * (1 + ${p11}) * ${p12} / ${p14})`;
  const permittivity = dispersedPermittivity(scaled, atRest.permittivity, { p15 });

  const steep = formula`(${excess} / 13)^12`;
  const q26 = formula`30 - 22.2 * ${steep} / (1 + 3 * ${steep}) - 15.16 / (1 + 0.196 * ${excess}^2)`;
  const q27 = formula`0.4 * ${g}^0.84 * (1 + 2.5 * ${excess}^1.5 / (5 + ${excess}^1.5))`;
  const q28 = formula`0.149 * ${excess}^3 / (94.5 + 0.038 * ${excess}^3)`;
  const q22 = formula`0.925 * (${fn} / ${q26})^1.536 / (1 + 0.3 * (${fn} / 30)^1.536)`;
  const q23 = formula`1 + 0.005 * ${q27} / (1 + 0.025 * ${u}^2) * ${fn} / (1 + 0.812 * (${fn} / 15)^1.9)`;
  const q24 = formula`2.506 * ${q28} / (1 + 3.575 * ${u}^-0.894) * ((1 + 1.3 * ${u}) / 99.25 * ${fn})^4.29`;
  const q25 = formula`0.3 * (1 + 2.333 * ${excess}^2 / (5 + ${excess}^2)) * ${fn}^2 / (10 + ${fn}^2)`;

  const alone = formula`${airImpedance(u)} / sqrt(${single.atRest}) * ${impedanceRise(scaled, single)}`;
  const coupled = formula`${atRest.impedance} * (${permittivity} / ${atRest.permittivity})^${q22}`;
  return {
    impedance: formula`${alone} + (${coupled} - ${alone} * ${q23}) / (1 + ${q24} + (0.46 * ${g})^2.2 * ${q25})`,
    permittivity,
  };
}

import {
  defineElement,
  type ElementModel,
  type Formula,
  type ModelContext,
} from '@equiripple/core';
import {
  differentiate,
  formula,
  select,
  substitution,
  symbol,
  ZERO,
} from '@equiripple/expressions';
import { LENGTH, nonNegative } from '../parameters.js';
import {
  FREE_SPACE_IMPEDANCE,
  internalImpedance,
  lossyMode,
  MATERIALS,
  permittivityAt,
  STACK,
  type Materials,
} from './materials.js';

/** The symbol for how far the metal has receded. No netlist can have a parameter of this name. */
const RECESSION = 'recession of the walls';

/**
 * A line that one dielectric fills, from its impedance in air as a function of how far every metal
 * surface has receded. By Wheeler's incremental inductance rule (1942), the slope gives the loss.
 */
function filledLine(
  geometry: { airImpedance(recession: Formula): Formula; area: Formula; len: Formula },
  materials: Materials,
  { f, s }: ModelContext,
): ElementModel {
  const slope = differentiate(geometry.airImpedance(symbol(RECESSION)), RECESSION);
  const unreceded = substitution((name) => (name === RECESSION ? ZERO : undefined));
  const crowding = formula`${unreceded(slope)} / ${FREE_SPACE_IMPEDANCE}`;
  const internal = internalImpedance({ area: geometry.area, crowding }, materials, f);
  const dielectric = permittivityAt(materials, f);
  const permittivity = formula`re(${dielectric})`;
  const impedance = formula`${geometry.airImpedance(ZERO)} / sqrt(${permittivity})`;
  return lossyMode({ impedance, permittivity }, { internal, dielectric }, geometry.len, s);
}

export const coax = defineElement({
  name: 'coax',
  description:
    "Coaxial line with a solid center and a thick shield, and the losses of microstrip's materials. " +
    'Valid below the TE11 mode, where the mean circumference is a wavelength.',
  terminals: ['a', 'b'],
  parameters: {
    din: nonNegative('Diameter of the center conductor', 'm'),
    dout: nonNegative('Inner diameter of the shield', 'm'),
    len: LENGTH,
    ...MATERIALS,
  },
  validity: { 'din/dout': [0, 1] },
  reciprocal: true,
  passive: true,
  model({ din, dout, len, ...materials }, context) {
    const airImpedance = (n: Formula): Formula =>
      formula`${FREE_SPACE_IMPEDANCE} / (2 * pi) * ln((${dout} + 2 * ${n}) / (${din} - 2 * ${n}))`;
    return filledLine({ airImpedance, area: formula`pi / 4 * ${din}^2`, len }, materials, context);
  },
});

export const stripline = defineElement({
  name: 'stripline',
  description:
    'A strip midway between two ground planes: Wheeler (1978). Valid for w up to 10 (h - t) and t up to h/4, ' +
    'while h and w are under half a wavelength. The loss of the metal needs t above 0.',
  terminals: ['a', 'b'],
  parameters: {
    w: nonNegative('Width', 'm'),
    len: LENGTH,
    h: nonNegative('Distance between the ground planes', 'm'),
    t: STACK.t,
    ...MATERIALS,
  },
  validity: { 'w/h': [0, 10], 't/h': [0, 0.25] },
  reciprocal: true,
  passive: true,
  model({ w, len, h, t, ...materials }, context) {
    const airImpedance = (n: Formula): Formula =>
      striplineInAir(formula`${w} - 2 * ${n}`, formula`${h} + 2 * ${n}`, formula`${t} - 2 * ${n}`);
    return filledLine({ airImpedance, area: formula`${w} * ${t}`, len }, materials, context);
  },
});

function striplineInAir(w: Formula, h: Formula, t: Formula): Formula {
  const x = formula`${t} / ${h}`;
  const m = formula`6 * (1 - ${x}) / (3 - ${x})`;
  const edges = formula`(${x} / (2 - ${x}))^2 + (0.0796 * ${x} / (${w} / ${h} + 1.1 * ${x}))^${m}`;
  const widening = select(t, formula`${t} / pi * (1 - ln(${edges}) / 2)`, 0);
  const k = formula`8 / pi * (${h} - ${t}) / (${w} + ${widening})`;
  return formula`${FREE_SPACE_IMPEDANCE} / (4 * pi) * ln(1 + ${k} / 2 * (${k} + sqrt(${k}^2 + 6.27)))`;
}

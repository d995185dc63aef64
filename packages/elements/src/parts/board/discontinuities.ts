import { defineElement, type Formula } from '@equiripple/core';
import { formula, ZERO } from '@equiripple/expressions';
import { SPEED_OF_LIGHT } from '../line.js';
import { nonNegative } from '../parameters.js';
import {
  FREE_SPACE_IMPEDANCE,
  internalImpedance,
  MATERIALS,
  MU_0,
  STACK,
  type Mode,
  type Stack,
} from './materials.js';
import { microstripMode, staticMode } from './microstrip-mode.js';

/** The capacitance of an open end, from its equivalent length: Kirschning, Jansen and Koster (1981). */
function endCapacitance(w: Formula, { er, h }: Stack, { impedance, permittivity }: Mode): Formula {
  const u = formula`${w} / ${h}`;
  const x1 = formula`0.434907 * (${u}^0.8544 + 0.236) / (${u}^0.8544 + 0.87)
    * (${permittivity}^0.81 + 0.26) / (${permittivity}^0.81 - 0.189)`;
  const x2 = formula`1 + ${u}^0.371 / (2.358 * ${er} + 1)`;
  const x3 = formula`1 + 0.5274 * atan(0.084 * ${u}^(1.9413 / ${x2})) / ${permittivity}^0.9236`;
  const x4 = formula`1 + 0.0377 * atan(0.067 * ${u}^1.456) * (6 - 5 * exp(0.036 * (1 - ${er})))`;
  const x5 = formula`1 - 0.218 * exp(-7.5 * ${u})`;
  const extension = formula`${h} * ${x5} / ${x4} * ${x1} * ${x3}`;
  return formula`${extension} * sqrt(${permittivity}) / (${SPEED_OF_LIGHT} * ${impedance})`;
}

export const microstripOpen = defineElement({
  name: 'microstrip_open',
  description:
    'The fringing capacitance at the open end of a microstrip: Kirschning, Jansen and Koster (1981). ' +
    'Valid for w/h from 0.01 to 100 and er up to 50, while radiation is small.',
  terminals: ['a'],
  parameters: { w: nonNegative('Width', 'm'), ...STACK },
  validity: { 'w/h': [0.01, 100], er: [1, 50] },
  reciprocal: true,
  passive: true,
  model: ({ w, ...stack }, { f, s }) => ({
    form: 'admittance',
    matrix: [[formula`${s} * ${endCapacitance(w, stack, microstripMode(w, stack, f))}`]],
  }),
});

export const microstripStep = defineElement({
  name: 'microstrip_step',
  description:
    "A centered change of width, as a tee of Altschuler and Oliner's inductance (1960) and the end capacitance of the wider strip's uncovered part, " +
    'each scaled to within about 25% of a quasi-static field solution. ' +
    'Valid for w/h from 0.1 to 10 and er up to 13, while both widths are under a quarter of a wavelength.',
  terminals: ['a', 'b'],
  parameters: { w1: nonNegative('Width at a', 'm'), w2: nonNegative('Width at b', 'm'), ...STACK },
  validity: { 'w1/h': [0.1, 10], 'w2/h': [0.1, 10], er: [1, 13] },
  reciprocal: true,
  passive: true,
  model({ w1, w2, ...stack }, { s }) {
    // A line's inductance per meter is inverse to the width of its parallel-plate equivalent.
    const [first, second] = [w1, w2]
      .map((w) => staticMode(w, stack))
      .map(({ impedance, permittivity }) => formula`${impedance} * sqrt(${permittivity})`);
    const narrowing = formula`min(${first} / ${second}, ${second} / ${first})`;
    const ofPlates = formula`-${MU_0 / Math.PI} * ${stack.h} * ln(sin(pi / 2 * ${narrowing}))`;
    const [wide, narrow] = [formula`max(${w1}, ${w2})`, formula`min(${w1}, ${w2})`];
    const ofEnd = formula`(1 - ${narrow} / ${wide}) * ${endCapacitance(wide, stack, staticMode(wide, stack))}`;

    // Both hold for very wide strips. Fringing fields bridge a smaller step, which leaves as little as
    // a fifth. The two factors are fitted to tools/step-fields.py.
    const unfringed = formula`${w1} * ${first} * ${w2} * ${second} / (${FREE_SPACE_IMPEDANCE} * ${stack.h})^2`;
    const inductance = formula`${ofPlates} * ${unfringed}^0.4`;
    const change = formula`(${wide} - ${narrow}) / ${stack.h}`;
    const shunt = formula`${ofEnd} * ${change} / (${change} + 1.8 * (${narrow} / ${stack.h})^0.15) * ${s}`;

    const [near, far] = [first, second].map(
      (share) => formula`${inductance} * ${share} / (${first} + ${second}) * ${s}`,
    );
    return {
      form: 'chain',
      matrix: [
        [formula`1 + ${near} * ${shunt}`, formula`${near} + ${far} + ${near} * ${far} * ${shunt}`],
        [shunt, formula`1 + ${far} * ${shunt}`],
      ],
    };
  },
});

export const microstripVia = defineElement({
  name: 'microstrip_via',
  description:
    "A plated hole from its node to ground: Goldfarb and Pucel's inductance (1991), with the resistance of a tube whose wall is t thick. " +
    'Valid for h under 0.03 of a wavelength in air.',
  terminals: ['a'],
  parameters: { d: nonNegative('Diameter', 'm'), h: STACK.h, t: STACK.t, rho: MATERIALS.rho },
  reciprocal: true,
  passive: true,
  model({ d, h, t, rho }, { f, s }) {
    const radius = formula`${d} / 2`;
    const slant = formula`sqrt(${radius}^2 + ${h}^2)`;
    const inductance = formula`${MU_0} / (2 * pi) * (${h} * ln((${h} + ${slant}) / ${radius}) + 1.5 * (${radius} - ${slant}))`;
    const wall = formula`min(${t}, ${radius})`;
    const tube = {
      area: formula`pi * ${wall} * (${d} - ${wall})`,
      crowding: formula`1 / (pi * ${d})`,
    };
    const metal = internalImpedance(tube, { rho, rough: ZERO }, f);
    return { form: 'impedance', matrix: [[formula`${h} * ${metal} + ${s} * ${inductance}`]] };
  },
});

import { defineElement, type Formula, type Term } from '@equiripple/core';
import { formula, multiply, negate } from '@equiripple/expressions';
import { SPEED_OF_LIGHT } from '../line.js';
import { nonNegative } from '../parameters.js';
import { FREE_SPACE_IMPEDANCE, STACK, type Mode, type Stack } from './materials.js';
import { microstripMode } from './microstrip-mode.js';

interface Arm extends Mode {
  /** D: the width of the parallel-plate line that is equivalent to it. */
  readonly plate: Formula;
  /** Frequency over the cutoff of its first higher mode. */
  readonly cutoffRatio: Formula;
  /** Wavelengths per meter. */
  readonly waves: Formula;
}

/** A voltage or a current at the junction, as the coefficients of those at a terminal. */
type Transfer = readonly [byVoltage: Term, byCurrent: Term];

export const microstripTee = defineElement({
  name: 'microstrip_tee',
  description:
    'A tee junction, after Hammerstad (1981): shifted reference planes, transformers in the main arms and a shunt susceptance. ' +
    'Its terminals are at the edges of the junction. Valid where microstrip is, up to about half of the first higher mode of the main line, 0.4 GHz·mm × Z/h with Z in ohms.',
  terminals: ['main1', 'main2', 'branch'],
  parameters: {
    w1: nonNegative('Width at main1', 'm'),
    w2: nonNegative('Width at main2', 'm'),
    w3: nonNegative('Width of the branch', 'm'),
    ...STACK,
  },
  validity: { 'w1/h': [0.1, 10], 'w2/h': [0.1, 10], 'w3/h': [0.1, 10], er: [1, 18] },
  reciprocal: true,
  passive: true,
  model({ w1, w2, w3, ...stack }, { f }) {
    const [a, b, side] = [w1, w2, w3].map((w) => armOf(w, stack, f));
    const mean = (of: (arm: Arm) => Formula): Formula => formula`sqrt(abs(${of(a)} * ${of(b)}))`;
    const ratioOf = (arm: Arm): Formula => formula`${arm.impedance} / ${side.impedance}`;
    const [r, q] = [mean(ratioOf), multiply(a.cutoffRatio, b.cutoffRatio)];
    const plate = mean((arm) => arm.plate);

    // How far each reference plane lies from the center of the junction.
    const mainShift = (arm: Arm): Formula =>
      formula`0.055 * ${side.plate} * ${ratioOf(arm)} * (1 - 2 * ${ratioOf(arm)} * ${arm.cutoffRatio}^2)`;
    const sideShift = formula`${plate} * (0.5 - ${r} * (0.05 + 0.7 * exp(-1.6 * ${r}) + 0.25 * ${r} * ${q} - 0.17 * ln(${r})))`;
    // Past the range of validity the square of a turns ratio would turn negative.
    const [turnsA, turnsB] = [a, b].map(
      (arm) => formula`sqrt(max(1e-6, 1 - pi * ${arm.cutoffRatio}^2
        * (${ratioOf(arm)}^2 / 12 + (0.5 - ${sideShift} / ${arm.plate})^2)))`,
    );
    const shape = formula`1 + 0.9 * ln(${r}) + 4.5 * ${r} * ${q} - 4.4 * exp(-1.3 * ${r})
      - 20 * (${side.impedance} / ${FREE_SPACE_IMPEDANCE})^2`;
    const susceptance = formula`5.5 * (${stack.er} + 2) / ${stack.er} * ${shape} * ${plate} * ${mean((arm) => arm.waves)}
      * ${mean(mainShift)} / (${side.plate} * ${side.impedance} * ${turnsA} * ${turnsB})`;

    const [first, second, third] = [
      throughArm(a, formula`${w3} / 2 - ${mainShift(a)}`, turnsA),
      throughArm(b, formula`${w3} / 2 - ${mainShift(b)}`, turnsB),
      throughArm(side, formula`max(${w1}, ${w2}) / 2 - ${sideShift}`, 1),
    ];
    // The three voltages are equal, and the currents sum to that of the susceptance.
    const rows = (i: 0 | 1): Term[][] => [
      [first.voltage[i], 0, negate(third.voltage[i])],
      [0, second.voltage[i], negate(third.voltage[i])],
      [
        first.current[i],
        second.current[i],
        formula`${third.current[i]} - j * ${susceptance} * ${third.voltage[i]}`,
      ],
    ];
    return { form: 'implicit', voltage: rows(0), current: rows(1) };
  },
});

function armOf(w: Formula, stack: Stack, f: Formula): Arm {
  const mode = microstripMode(w, stack, f);
  const index = formula`sqrt(${mode.permittivity})`;
  return {
    ...mode,
    plate: formula`${FREE_SPACE_IMPEDANCE} * ${stack.h} / (${mode.impedance} * ${index})`,
    cutoffRatio: formula`${f} * ${stack.h} / (0.4e6 * ${mode.impedance})`,
    waves: formula`${f} * ${index} / ${SPEED_OF_LIGHT}`,
  };
}

/** From a terminal, along a length of its line and through a transformer. */
function throughArm(
  { impedance, waves }: Arm,
  length: Formula,
  turns: Term,
): { voltage: Transfer; current: Transfer } {
  const angle = formula`2 * pi * ${length} * ${waves}`;
  const [cosine, sine] = [formula`cos(${angle})`, formula`-j * sin(${angle})`];
  return {
    voltage: [formula`${turns} * ${cosine}`, formula`${turns} * ${impedance} * ${sine}`],
    current: [formula`${sine} / (${turns} * ${impedance})`, formula`${cosine} / ${turns}`],
  };
}

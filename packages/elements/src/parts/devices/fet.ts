import {
  defineElement,
  type ParameterDefinition,
  type Term,
  type TermMatrix,
} from '@equiripple/core';
import { add, formula, isConstant, multiply, negate, ZERO } from '@equiripple/expressions';
import { nonNegative } from '../parameters.js';

const STANDARD_TEMPERATURE = 290;

const resistance = (description: string): ParameterDefinition => ({
  ...nonNegative(description, 'Ω', 0),
  typical: 1,
});

export const fet = defineElement({
  name: 'fet',
  description:
    'The small-signal equivalent circuit of a field-effect transistor at one bias, up to about its transit frequency. ' +
    "Noise is Pospieszalski's (1989): that of the resistors at 290 K, with rds at tdrain, which must be set for a true noise figure.",
  terminals: ['gate', 'drain', 'source'],
  parameters: {
    gm: { description: 'Transconductance, from the voltage on cgs', unit: 'S', typical: 0.01 },
    tau: { ...nonNegative('Delay of the drain current', 's', 0), typical: 1e-12 },
    cgs: { ...nonNegative('Gate to source capacitance', 'F', 0), typical: 1e-13 },
    ri: resistance('In series with cgs'),
    cdg: { ...nonNegative('Drain to gate capacitance', 'F', 0), typical: 1e-14 },
    cds: { ...nonNegative('Drain to source capacitance', 'F', 0), typical: 1e-14 },
    rds: nonNegative('Drain to source resistance', 'Ω', Infinity),
    rg: resistance('In series with the gate'),
    rd: resistance('In series with the drain'),
    rs: resistance('In series with the source'),
    lg: { ...nonNegative('In series with the gate', 'H', 0), typical: 1e-11 },
    ld: { ...nonNegative('In series with the drain', 'H', 0), typical: 1e-11 },
    ls: { ...nonNegative('In series with the source', 'H', 0), typical: 1e-11 },
    tdrain: nonNegative('Noise temperature of rds', 'K', STANDARD_TEMPERATURE),
  },
  model({ gm, tau, cgs, ri, cdg, cds, rds, rg, rd, rs, lg, ld, ls, tdrain }, { s }) {
    const common = formula`-(${rs} + ${s} * ${ls})`;
    const feedback = multiply(s, cdg);
    // The unknowns are the voltage on cgs and the current in rds, so that no resistance divides.
    // Without rds the second is the inner drain voltage.
    const [drain, channel] = isConstant(rds, Infinity) ? [1, 0] : [rds, 1];
    const gate = formula`1 + ${s} * ${cgs} * ${ri}`;
    const gateFeedback = multiply(feedback, gate);
    return {
      form: 'implicit',
      ports: [
        [0, 2],
        [1, 2],
      ],
      // Rows: the voltages round the gate and drain loops; the currents into the inner gate and drain.
      voltage: [
        [1, 0],
        [0, 1],
        [0, 0],
        [0, 0],
      ],
      current: [
        [formula`${common} - ${rg} - ${s} * ${lg}`, common],
        [common, formula`${common} - ${rd} - ${s} * ${ld}`],
        [1, 0],
        [0, 1],
      ],
      internal: [
        [negate(gate), 0],
        [0, negate(drain)],
        [formula`-(${s} * ${cgs} + ${gateFeedback})`, multiply(feedback, drain)],
        [
          formula`${gateFeedback} - ${gm} * exp(-${s} * ${tau})`,
          formula`-(${channel} + (${s} * ${cds} + ${feedback}) * ${drain})`,
        ],
      ],
      noise: correlation([
        [rg, [1, 0, 0, 0]],
        [rd, [0, 1, 0, 0]],
        [rs, [1, 1, 0, 0]],
        [ri, [1, 0, feedback, negate(feedback)]],
        [formula`${tdrain} / ${STANDARD_TEMPERATURE} * (1 / ${rds})`, [0, 0, 0, 1]],
      ]),
    };
  },
});

/** The correlation matrix of independent noise sources, each with its strength and its share in every equation. */
function correlation(sources: readonly [strength: Term, shares: readonly Term[]][]): TermMatrix {
  const [[, rows]] = sources;
  return rows.map((_, i) =>
    rows.map((_, k) =>
      sources.reduce<Term>(
        (sum, [strength, shares]) =>
          add(sum, formula`${strength} * ${shares[i]} * conj(${shares[k]})`),
        ZERO,
      ),
    ),
  );
}

import {
  InputError,
  type Formula,
  type ResponseDefinition,
  type ResponseScope,
} from '@equiripple/core';
import { spanOf, type Coverage } from '../specs/band.js';
import { axisOf } from './analyses.js';
import { figuresOf, unwrapping, type CurveOptions } from './curve.js';
import {
  bandwidth,
  gainMargin,
  phaseMargin,
  ripple,
  unityGainFrequency,
  type Measure,
} from './figures.js';
import { isComplex, type Derivation, type Response } from './response.js';
import { mean, overshoot, rise, rms, settling } from './waveform.js';

/** What the response language offers to a function of a whole curve. */
export interface CurveScope extends ResponseScope, Partial<CurveOptions> {
  /** The netlist's own sweep. */
  readonly sweep?: Float64Array;
  /** Where the response will be read, if not `over` the frequencies that its figures are of. */
  readonly readAt?: Coverage;
  /** A formula for the one reading of a derivation. */
  readonly derive: (name: string, of: Formula, make: (curve: Response) => Derivation) => Formula;
}

interface FigureDefinition extends Omit<ResponseDefinition, 'build' | 'arity'> {
  readonly arity?: readonly number[];
  /** What its curve must be: a phasor, that or its modulus, any real response, or one over time. */
  readonly of: 'complex' | 'gain' | 'real' | 'waveform';
  /** From the arguments after the first, which are numbers. */
  measure(...numbers: number[]): Measure;
}

/** Only the simulator knows where its analysis begins and ends. */
const WHOLE_RUN: Coverage = { band: { from: -Infinity, to: Infinity, log: false } };

/** A response that is one figure of a curve, over the frequencies of its specification. */
function defineFigure(definition: FigureDefinition): ResponseDefinition {
  const { name, description, unit, arity = [1], of } = definition;
  return {
    name,
    description,
    unit,
    arity,
    build([x, ...rest], scope) {
      const { derive, badness } = scope as CurveScope;
      const measure = definition.measure(...rest.map((arg) => positiveNumber(name, arg)));
      return derive(name, x, (curve) => {
        const { analysis } = axisOf(curve);
        if (of === 'waveform' && analysis !== 'tran')
          throw new InputError(`${name}() takes a waveform, as in ${name}(tran(V(out))).`);
        if (of !== 'waveform') checkCurve(name, of, x);
        const stated = (scope as CurveScope).over;
        const given =
          analysis === 'ac' ? coverageOf(name, scope as CurveScope) : (stated ?? WHOLE_RUN);
        const [from, to] = spanOf(given);
        if (!(from < to))
          throw new InputError(`${name}() needs a range with "from" and "to", not one point.`);
        // A crossing lies between the samples.
        const over = of === 'real' ? given : { band: { from, to, log: from > 0 } };
        return figuresOf(curve, [measure], { over, badness, crosses: of !== 'real' });
      });
    },
  };
}

function coverageOf(name: string, { over, sweep }: CurveScope): Coverage {
  const coverage = over ?? (sweep && { samples: sweep });
  if (coverage) return coverage;
  throw new InputError(
    `${name}() needs frequencies. Give "from" and "to", or put an .ac line in the netlist.`,
  );
}

function checkCurve(name: string, of: FigureDefinition['of'], x: Formula): void {
  if (of === 'real' ? !isComplex(x) : isComplex(x) || (of === 'gain' && x.kind === 'abs')) return;
  throw new InputError(
    of === 'real'
      ? `${name}() takes a real response, as in ${name}(db(S21)).`
      : `${name}() takes the complex response itself, as in ${name}(V(out)), with no db or phase.`,
  );
}

function positiveNumber(name: string, arg: Formula): number {
  if (arg.kind === 'constant' && arg.im === 0 && arg.re > 0) return arg.re;
  throw new InputError(`After its response, ${name}() takes a number above 0.`);
}

function shareOfStep(name: string, share: number): number {
  if (share < 0.5) return share;
  throw new InputError(
    `After its waveform, ${name}() takes a share of the step below 50%, such as 2%.`,
  );
}

export const curveResponses: readonly ResponseDefinition[] = [
  defineFigure({
    name: 'ripple',
    description: 'The largest less the smallest value over the band',
    of: 'real',
    measure: () => ripple,
  }),
  defineFigure({
    name: 'ugf',
    unit: 'Hz',
    description: 'Unity-gain frequency: where the modulus falls through 1',
    of: 'gain',
    measure: () => unityGainFrequency,
  }),
  defineFigure({
    name: 'pm',
    unit: 'deg',
    description: 'Phase margin of a loop gain',
    of: 'complex',
    measure: () => phaseMargin,
  }),
  defineFigure({
    name: 'gm',
    unit: 'dB',
    description: 'Gain margin of a loop gain',
    of: 'complex',
    measure: () => gainMargin,
  }),
  defineFigure({
    name: 'bandwidth',
    unit: 'Hz',
    description: 'The width within so many dB of the peak: bandwidth(x, 3)',
    arity: [1, 2],
    of: 'gain',
    measure: (decibels = 3) => bandwidth(decibels),
  }),
  defineFigure({
    name: 'rise',
    unit: 's',
    description: 'Time from 10% to 90% of a step, up or down; rise(x, 20%) is from 20% to 80%',
    arity: [1, 2],
    of: 'waveform',
    measure: (share = 0.1) => rise(shareOfStep('rise', share)),
  }),
  defineFigure({
    name: 'overshoot',
    unit: '',
    description: 'How far a step goes past its final value, as a share of the step',
    of: 'waveform',
    measure: () => overshoot,
  }),
  defineFigure({
    name: 'settling',
    unit: 's',
    description: 'Time until a step stays within a share of its size: settling(x, 1%)',
    arity: [1, 2],
    of: 'waveform',
    measure: (share = 0.01) => settling(shareOfStep('settling', share)),
  }),
  defineFigure({
    name: 'mean',
    description: 'Mean over time',
    of: 'waveform',
    measure: () => mean,
  }),
  defineFigure({
    name: 'rms',
    description: 'Root mean square over time',
    of: 'waveform',
    measure: () => rms,
  }),
  {
    name: 'unwrapped',
    unit: 'deg',
    description: 'Phase, continuous from the lowest frequency, or from the one given after it',
    arity: [1, 2],
    build([x, start], scope) {
      const { derive, sweep, readAt } = scope as CurveScope;
      checkCurve('unwrapped', 'complex', x);
      const [lowest, to] = spanOf(readAt ?? coverageOf('unwrapped', scope as CurveScope));
      // One frequency alone has nothing below it to be continuous with.
      const below = sweep && sweep[0] < to ? sweep[0] : to / 1000;
      const from = start ? positiveNumber('unwrapped', start) : lowest < to ? lowest : below;
      if (!(from <= lowest && from < to))
        throw new InputError('unwrapped() must start below the frequencies at which it is read.');
      return derive('unwrapped', x, (curve) => unwrapping(curve, from, to));
    },
  },
];

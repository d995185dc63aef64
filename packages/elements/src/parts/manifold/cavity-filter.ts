import {
  defineElement,
  InputError,
  type Formula,
  type ParameterDefinition,
  type Settings,
  type Term,
} from '@equiripple/core';
import { add, formula, isConstant, J, multiply, negate, select } from '@equiripple/expressions';
import { nonNegative } from '../parameters.js';

/** Stands for f0/f at 0 Hz, where the loops are open circuits. */
const DETUNING_AT_DC = 1e30;

const COUPLING: ParameterDefinition = {
  description: 'Coupling of two loops, written either way round; or the detuning of one',
  default: 0,
  typical: 1,
};

const loopsOf = ({ order }: Settings): number[] =>
  Array.from({ length: Number(order) }, (_, i) => i + 1);

export const cavityFilter = defineElement<string>({
  name: 'cavity_filter',
  description:
    'Coupled resonators, after Atia and Williams (1972), with the loop matrix Z = j(sI + M) + rI, ' +
    's = (f0/bw)(f/f0 - f0/f) and r = f0/(bw q). The port admittances are n1² Z⁻¹[1,1], n1 n2 Z⁻¹[1,n] and n2² Z⁻¹[n,n]. ' +
    'Couplings do not vary with frequency, which holds for narrow bands.',
  terminals: ['in', 'out'],
  settings: { order: { description: 'Number of resonators', kind: 'integer', min: 1, max: 64 } },
  parameters: (settings) => ({
    f0: nonNegative('Center frequency', 'Hz'),
    bw: nonNegative('Bandwidth', 'Hz'),
    q: nonNegative('Unloaded Q of each resonator', undefined, Infinity),
    n1: { description: 'Input transformer ratio' },
    n2: { description: 'Output transformer ratio' },
    ...Object.fromEntries(
      loopsOf(settings).flatMap((i, _, loops) => loops.map((k) => [`m${i}_${k}`, COUPLING])),
    ),
  }),
  reciprocal: true,
  passive: true,
  model(parameters, { f, settings }) {
    const { f0, bw, q, n1, n2 } = parameters;
    const loops = loopsOf(settings);
    const below = select(f, formula`${f0} / ${f}`, DETUNING_AT_DC);
    const resonator = formula`${f0} / ${bw} * (j * (${f} / ${f0} - ${below}) + 1 / ${q})`;
    const loopMatrix = loops.map((i) =>
      loops.map((k) => add(multiply(J, coupling(parameters, i, k)), i === k ? resonator : 0)),
    );
    const input = loops.map((i): Term => (i === 1 ? negate(n1) : 0));
    const output = loops.map((i): Term => (i === loops.length ? negate(n2) : 0));
    // With loop currents w: i1 = n1 w[1], i2 = n2 w[n], and Z w is the voltage that the ports induce.
    return {
      form: 'implicit',
      voltage: [[0, 0], [0, 0], ...loops.map((_, i) => [input[i], output[i]])],
      current: [[1, 0], [0, 1], ...loops.map(() => [0, 0])],
      internal: [input, output, ...loopMatrix],
    };
  },
});

function coupling(parameters: Readonly<Record<string, Formula>>, i: number, k: number): Formula {
  const [written, mirrored] = [parameters[`m${i}_${k}`], parameters[`m${k}_${i}`]];
  if (isConstant(written, 0)) return mirrored;
  const agree =
    written === mirrored || (written.kind === 'constant' && isConstant(mirrored, written.re));
  if (agree || isConstant(mirrored, 0)) return written;
  throw new InputError(`m${i}_${k} and m${k}_${i} are the same coupling. Give only one of them.`);
}

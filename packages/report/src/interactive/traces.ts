// A plot's curves as numbers: what a readout says of them, and what is exported.
import { bisectLeft } from 'd3-array';
import { renderCsv } from '../csv.js';
import type { CurvesFigure, Locus, Numbers, Role, SmithFigure } from '../figure.js';
import { quantity, withUnit } from '../scale.js';

export type ReadableFigure = CurvesFigure | SmithFigure;

/** A curve in the plane of its plot, along an ascending parameter such as the frequency. */
export interface Trace {
  readonly label: string;
  readonly name: string;
  readonly along: Numbers;
  readonly x: Numbers;
  readonly y: Numbers;
  /** In ohms, for a locus. */
  readonly reference?: number;
}

export interface Reading {
  readonly trace: Trace;
  readonly x: number;
  readonly y: number;
}

export function tracesOf(figure: ReadableFigure): Trace[] {
  const named = ({
    label,
    role = 'result',
  }: {
    label: string;
    role?: Role;
  }): Pick<Trace, 'label' | 'name'> => ({
    label,
    name: role === 'result' ? label : `${label}, ${role}`,
  });
  if (figure.kind === 'curves')
    return figure.series.map((one) => ({ ...named(one), along: one.x, x: one.x, y: one.y }));
  return figure.loci.map((locus: Locus) => ({
    ...named(locus),
    along: locus.frequencies ?? Array.from(locus.real, (_, k) => k),
    x: locus.real,
    y: locus.imaginary,
    reference: locus.reference,
  }));
}

/** Of each trace that reaches there. Between samples it is on the straight line that is drawn. */
export function readingsAt(traces: readonly Trace[], at: number): Reading[] {
  return traces.flatMap((trace) => {
    const { along, x, y } = trace;
    const k = bisectLeft(along, at);
    if (k === along.length || at < along[0]) return [];
    const share = (along[k] - at) / (along[k] - along[k - 1]);
    // JSON has made null of what is not finite.
    const between = (values: Numbers): number =>
      along[k] === at
        ? (values[k] ?? NaN)
        : (1 - share) * (values[k] ?? NaN) + share * (values[k - 1] ?? NaN);
    return { trace, x: between(x), y: between(y) };
  });
}

/** The place, and then a line for each reading. */
export function describe(
  figure: ReadableFigure,
  at: number,
  readings: readonly Reading[],
): string[] {
  if (figure.kind === 'curves') {
    const values = readings.map(
      ({ trace, y }) => `${trace.name}: ${quantity(y, figure.y.unit, 5)}`,
    );
    return [quantity(at, figure.x.unit, 7), ...values];
  }
  const place = figure.loci.every(({ frequencies }) => frequencies)
    ? quantity(at, 'Hz', 7)
    : `Point ${at + 1}`;
  return [place, ...readings.map((reading) => `${reading.trace.name}: ${reflection(reading)}`)];
}

function reflection({ trace: { reference }, x, y }: Reading): string {
  const polar = `${quantity(Math.hypot(x, y), '', 3)} ∠${quantity((Math.atan2(y, x) * 180) / Math.PI, '', 4)}°`;
  // Z = Z₀ (1 + Γ) / (1 − Γ)
  const scale = (reference ?? 1) / ((1 - x) ** 2 + y ** 2);
  const [resistance, reactance] = [scale * (1 - x ** 2 - y ** 2), scale * 2 * y];
  const impedance = `${quantity(resistance)} ${reactance < 0 ? '−' : '+'} j${quantity(Math.abs(reactance))}`;
  return reference ? `Z = ${impedance} Ω, Γ = ${polar}` : `Z/Z₀ = ${impedance}, Γ = ${polar}`;
}

/** Each trace has its own column of frequencies, since they need not share them. */
export function csvOf(figure: ReadableFigure, traces: readonly Trace[]): string {
  const column = (heading: string, values: Numbers): { heading: string; values: Numbers } => ({
    heading,
    values,
  });
  return renderCsv(
    traces.flatMap(({ name, along, x, y }) =>
      figure.kind === 'curves'
        ? [
            column(withUnit(figure.x.label, figure.x.unit), x),
            column(withUnit(name, figure.y.unit), y),
          ]
        : [column('Frequency (Hz)', along), column(`re ${name}`, x), column(`im ${name}`, y)],
    ),
  );
}

/** A locus whose reference is known, as a one-port. */
export function touchstoneOf({ along, x, y, reference }: Trace): string {
  const rows = Array.from(along, (frequency, k) => [frequency, x[k], y[k]]).filter(
    (row, k) => row.every(Number.isFinite) && along[k] !== along[k - 1],
  );
  return `# Hz S RI R ${reference}\n${rows.map((row) => `${row.join(' ')}\n`).join('')}`;
}

import { InputError, type Location } from '@equiripple/core';
import { NumberReader } from './numbers.js';

/** How waves are defined against a complex impedance. Against a real one all three agree. */
export type Waves = 'power' | 'pseudo' | 'traveling';

/** The `! Port Impedance` comments that HFSS writes after each frequency's data. */
export class PortImpedances {
  /** Real and imaginary parts, by frequency. */
  private readonly rows: number[][] = [];
  private readonly reader = new NumberReader();
  private open: number[] | undefined;
  private location: Location | undefined;
  /** The definition of the waves, if a comment of scikit-rf's names one. */
  waves: Waves | undefined;

  /** Takes any comment, and the number of frequencies before it. */
  add(comment: string, points: number, location: Location): void {
    const [, first] = /^\s*port impedance\s*([\d.+-].*)$/i.exec(comment) ?? [];
    if (first !== undefined && points > 0) {
      this.open = this.rows[points - 1] = [];
      this.location ??= location;
    }
    const text = first ?? (/^[\s\d.,eE+-]*$/.test(comment) && /\d/.test(comment) ? comment : '');
    if (text === '') this.open = undefined;
    if (this.open) for (const part of this.reader.read(text.trim(), location)) this.open.push(part);
    const [, named] = /\b(power|pseudo|traveling) definition/i.exec(comment) ?? [];
    if (named) this.waves = named.toLowerCase() as Waves;
  }

  /** A line of data ends a comment that ran over several lines. */
  endComment(): void {
    this.open = undefined;
  }

  /** For each frequency, the two parts of each port's impedance. Nothing if the file has none. */
  table(ports: number, points: number): readonly (readonly number[])[] | undefined {
    if (this.rows.length === 0) return undefined;
    return Array.from({ length: points }, (_, k) => {
      const row = this.rows[k] ?? [];
      if (row.length === 2 * ports) return row;
      // Terminal solutions list a whole matrix, which must be diagonal to be a set of references.
      const onDiagonal = (i: number): boolean => (i >> 1) % (ports + 1) === 0;
      if (row.length === 2 * ports * ports && row.every((part, i) => onDiagonal(i) || part === 0))
        return row.filter((_, i) => onDiagonal(i));
      throw new InputError(
        `The "! Port Impedance" comments do not give one impedance for each port at frequency number ${k + 1}. Export the data again, renormalized to 50 Ω.`,
        this.location,
      );
    });
  }
}

import { describe, expect, it } from 'vitest';
import { gridOf } from './grid.js';

function valuesOf(series: string, min: number, max: number) {
  const grid = gridOf({ name: 'R1', start: min, min, max, series });
  const length = grid.last - grid.first + 1;
  return Array.from({ length }, (_, k) => grid.value(grid.first + k));
}

describe('preferred numbers', () => {
  it('are those of IEC 60063, also where it departs from the formula', () => {
    expect(valuesOf('E3', 1, 10)).toEqual([1, 2.2, 4.7, 10]);
    expect(valuesOf('E6', 1, 10)).toEqual([1, 1.5, 2.2, 3.3, 4.7, 6.8, 10]);
    expect(valuesOf('e12', 10, 99)).toEqual([10, 12, 15, 18, 22, 27, 33, 39, 47, 56, 68, 82]);
    expect(valuesOf('E24', 26, 50)).toEqual([27, 30, 33, 36, 39, 43, 47]);
    expect(valuesOf('E48', 700, 999)).toEqual([715, 750, 787, 825, 866, 909, 953]);
    expect(valuesOf('E96', 470, 530)).toEqual([475, 487, 499, 511, 523]);
    expect(valuesOf('E192', 890, 945)).toEqual([898, 909, 920, 931, 942]);
    expect(valuesOf('E192', 100, 999)).toHaveLength(192);
  });

  it('are the doubles that a user would type, in any decade', () => {
    expect(valuesOf('E6', 3e-12, 1.6e-11)).toEqual([3.3e-12, 4.7e-12, 6.8e-12, 1e-11, 1.5e-11]);
  });

  it('surround any value, nearest by ratio first, and stay within the bounds', () => {
    const grid = gridOf({ name: 'C1', start: 2, min: 0, max: 5, series: 'E6' });
    const around = (x: number) => grid.around(x).map((position) => grid.value(position));
    expect(around(1.24)).toEqual([1.5, 1]);
    expect(around(4.99)).toEqual([4.7]);
    expect(around(0)).toEqual([2.2e-6]);
  });

  it('are refused when the series is unknown or the bounds hold none', () => {
    expect(() => valuesOf('E25', 1, 2)).toThrow(/R1 has the series "E25".*E24/);
    expect(() => valuesOf('E6', 1.1, 1.4)).toThrow('No E6 value of R1 lies between 1.1 and 1.4.');
    expect(() => valuesOf('E6', -5, 0)).toThrow('No E6 value');
  });
});

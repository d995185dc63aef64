import { differentiation, ZERO } from '@equiripple/expressions';
import { addEntry, noEntries, type Entries } from '../circuit/entries.js';
import { FREQUENCY } from '../circuit/models.js';

/**
 * At 0 Hz the equations may leave an unknown free that has a limit all the same: the voltage between
 * two capacitors, or the current in one of two parallel inductors. Their derivative by frequency
 * settles it, so the limit is read from A x + b = 0 and A′ x + A x′ + b′ = 0 together.
 *
 * This gives entries of the bordered matrix for those doubled equations, in which x′ follows x. An
 * observation's row becomes that of the value, or of the slope.
 */
export function doubled(
  entries: Entries,
  size: number,
  observed: 'value' | 'slope' = 'value',
): Entries {
  const gradientOf = differentiation((name) => name === FREQUENCY);
  const result = noEntries();
  entries.values.forEach((value, k) => {
    const [row, column] = [entries.rows[k], entries.columns[k]];
    const isBorder = row === size;
    const columnOfValue = column === size ? 2 * size : column;
    if (!isBorder || observed === 'value')
      addEntry(result, isBorder ? 2 * size : row, columnOfValue, value);
    if (!isBorder || observed === 'slope') {
      addEntry(result, size + row, columnOfValue, gradientOf(value).get(FREQUENCY) ?? ZERO);
      if (column < size) addEntry(result, size + row, size + column, value);
    }
  });
  return result;
}

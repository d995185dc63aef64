import { expect, test } from 'vitest';
import { hasMoreWords } from './word-count.js';

const ROWS = 100_000;

test.each([
  ['1 0.5 -3 ! 4 5\r', 'utf8', true],
  ['1.0,0.5, -3\r\n', 'utf16le', true],
  ['1,0;0,5 \u00a0 -3\n', 'utf8', false],
] as const)('counts three numbers in %j', (row, encoding, commasPart) => {
  const bytes = Buffer.from(`\ufeff# Hz S RI\n[Network Data]\n${row.repeat(ROWS)}`, encoding);
  expect(hasMoreWords(bytes, 3 * ROWS, commasPart)).toBe(false);
  expect(hasMoreWords(bytes, 3 * ROWS - 1, commasPart)).toBe(true);
});

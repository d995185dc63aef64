import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPlainLine } from './plain-line.js';

const agrees = (words: string[]) => {
  const numbers = words.map(Number);
  const expected = numbers.every(Number.isFinite) ? numbers : undefined;
  expect(readPlainLine(words.join(' \t'))).toEqual(expected);
};

test('rounds every decimal as Number does', () => {
  const word = fc.stringMatching(/^[+-]?\d{1,10}\.?\d{0,10}([eE][+-]?\d{1,2})?$/);
  fc.assert(fc.property(fc.array(word), agrees), { seed: 1, numRuns: 1000 });
  for (const edge of ['9007199254740991', '9007199254740993', '1e22', '1e23', '-0', '1e999'])
    agrees([edge]);
});

test('gives up on all that Number refuses', () => {
  const word = fc.stringMatching(/^[01.eE+-]{1,5}$/);
  fc.assert(fc.property(fc.array(word, { maxLength: 2 }), agrees), { seed: 1, numRuns: 2000 });
});

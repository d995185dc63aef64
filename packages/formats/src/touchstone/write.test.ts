import type { NetworkData } from '@equiripple/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTouchstone } from './read.js';
import { touchstoneExtension, writeTouchstone } from './write.js';

const between = (min: number, max: number) =>
  fc.double({ min, max, noNaN: true }).map((x) => x + 0);
const column = (length: number, min = -5, max = 5) =>
  fc
    .array(between(min, max), { minLength: length, maxLength: length })
    .map((x) => Float64Array.from(x));
const ascending = fc
  .uniqueArray(between(0, 1e12), { minLength: 1, maxLength: 4 })
  .map((values) => Float64Array.from(values).sort());

const noises = ascending.chain((frequencies) => {
  const part = column(frequencies.length, -0.7, 0.7);
  return fc.record({
    frequencies: fc.constant(frequencies),
    minimumFigure: column(frequencies.length, 0, 9),
    optimumReflection: fc.record({ re: part, im: part }),
    resistance: column(frequencies.length, 0, 99),
  });
});

const networks = fc
  .tuple(fc.oneof(fc.constant(2), fc.integer({ min: 1, max: 9 })), ascending, fc.boolean())
  .chain(([ports, frequencies, alike]): fc.Arbitrary<NetworkData> => {
    const part = column(frequencies.length * ports * ports);
    return fc.record({
      ports: fc.constant(ports),
      frequencies: fc.constant(frequencies),
      references: column(ports, 0.01, 500).map((all) =>
        Array.from(all, (one) => (alike ? all[0] : one)),
      ),
      s: fc.record({ re: part, im: part }),
      noise: ports === 2 ? fc.option(noises, { nil: undefined }) : fc.constant(undefined),
    });
  });

const numbersOf = ({ s, noise }: NetworkData) =>
  [
    s.re,
    s.im,
    noise?.minimumFigure,
    noise?.optimumReflection.re,
    noise?.optimumReflection.im,
    noise?.resistance,
  ].flatMap((part) => [...(part ?? [])]);

test('what is written reads back, in every format and version', () => {
  const formats = fc.constantFrom('ri', 'ma', 'db');
  fc.assert(
    fc.property(
      networks,
      formats,
      fc.constantFrom(undefined, 2),
      fc.string(),
      (data, format, version, comment) => {
        const options = { format, version, comment };
        const file = `a${touchstoneExtension(data, options)}`;
        const { data: back, warnings } = readTouchstone(
          Buffer.from(writeTouchstone(data, options)),
          file,
        );
        expect(warnings).toEqual([]);
        expect([back.frequencies, back.references, back.noise?.frequencies]).toEqual([
          data.frequencies,
          data.references,
          data.noise?.frequencies,
        ]);
        if (format === 'ri') expect([back.s.re, back.s.im]).toEqual([data.s.re, data.s.im]);
        const [read, written] = [numbersOf(back), numbersOf(data)];
        expect(Math.max(...written.map((x, i) => Math.abs(x - read[i])))).toBeLessThan(1e-12);
      },
    ),
    { seed: 5, numRuns: 150 },
  );
});

test('version 1 is written when it can hold the data', () => {
  const s = { re: Float64Array.of(1, 2, 3, 4), im: new Float64Array(4) };
  const data = { ports: 2, frequencies: Float64Array.of(1e9), references: [50, 50], s };
  expect(writeTouchstone(data, { comment: 'One\nTwo' })).toBe(
    '! One\n! Two\n# Hz S RI R 50\n1000000000 1 0 3 0 2 0 4 0\n',
  );
  expect(touchstoneExtension(data)).toBe('.s2p');
  expect(touchstoneExtension({ ...data, references: [50, 75] })).toBe('.ts');
});

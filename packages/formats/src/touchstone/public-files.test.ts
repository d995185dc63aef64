// Files from other people's instruments and tools, against what scikit-rf reads from them.
import { readFileSync } from 'node:fs';
import { sharedPath } from '#support';
import type { ComplexArray } from '@equiripple/core';
import { expect, test } from 'vitest';
import { parseTouchstone } from './parse.js';
import { readTouchstone } from './read.js';
import { tableOf } from './table.js';

type Pair = [re: number, im: number];

interface Expected {
  ports: number;
  points: number;
  first: number;
  last: number;
  references: Pair[];
  noise: boolean;
  atLast: Record<string, Pair>;
}

/** The last matrix and its references, as scikit-rf keeps them: not renormalized, and with modes for ports. */
function asWritten(bytes: Uint8Array, file: string) {
  const parsed = parseTouchstone(bytes, file);
  const { values, references, modes } = tableOf(parsed);
  const comment = parsed.portImpedances?.at(-1);
  // It puts a pair's differential mode at the lower port, and the common mode at the higher.
  const portOf = modes?.map(({ shares, impedanceRatio }) =>
    (impedanceRatio > 1 ? Math.min : Math.max)(...shares.map(([port]) => port)),
  );
  const order = references.map((_, port) => portOf?.indexOf(port) ?? port);
  return {
    values,
    order,
    references: references.map(
      ([re, im], i) =>
        comment?.slice(2 * i, 2 * i + 2) ?? [re * (modes?.[order[i]].impedanceRatio ?? 1), im],
    ),
  };
}

function expectPair(actual: readonly number[], [re, im]: Pair, what: string) {
  expect(Math.hypot(actual[0] - re, actual[1] - im), what).toBeLessThan(
    1e-8 * Math.hypot(re, im) + 1e-15,
  );
}

test('every file reads as scikit-rf reads it', (context) => {
  const listing = readFileSync(sharedPath(context, 'public/expected.json'), 'utf8');
  const converted: string[] = [];
  for (const [file, expected] of Object.entries<Expected>(JSON.parse(listing))) {
    const bytes = readFileSync(sharedPath(context, `public/${file}`));
    const { data, warnings } = readTouchstone(bytes, file);
    const { ports, points, first, last, noise } = expected;
    const { frequencies } = data;
    expect([data.ports, frequencies.length, data.noise !== undefined], file).toEqual([
      ports,
      points,
      noise,
    ]);
    expectPair([frequencies[0], frequencies[points - 1]], [first, last], file);

    if (warnings.length > 0) converted.push(file);
    const {
      values,
      order,
      references,
    }: { values: ComplexArray; order?: number[]; references: (readonly number[])[] } =
      warnings.length > 0
        ? asWritten(bytes, file)
        : { values: data.s, references: data.references.map((r) => [r, 0]) };
    expected.references.forEach((reference, i) => expectPair(references[i], reference, file));
    for (const [name, value] of Object.entries(expected.atLast)) {
      const [row, column] = name
        .match(/\d+/g)!
        .map((port) => order?.[Number(port) - 1] ?? Number(port) - 1);
      const at = ((points - 1) * ports + row) * ports + column;
      expectPair([values.re[at], values.im[at]], value, `${name} of ${file}`);
    }
  }
  expect(converted.join(' ')).toMatch(
    /^(?:touchstone\/(?:spec_ex_16|ansys_modal|double_option|hfss_)\S* ?){6}$/,
  );
});

test.for([
  ['comments.s3p', 'comments.s3p: The file holds no data.'],
  ['malformed_R_wrapped.s2p', 'malformed_R_wrapped.s2p:4: The option line is broken: R must be'],
])('%s gets a clear message', ([file, message], context) => {
  const bytes = readFileSync(sharedPath(context, `public/touchstone/${file}`));
  expect(() => readTouchstone(bytes, file)).toThrow(message);
});

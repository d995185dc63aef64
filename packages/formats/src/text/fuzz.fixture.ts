import { isInputError, seededRandom } from '@equiripple/core';
import { expect } from 'vitest';

/** Set FUZZ_RUNS to fuzz at length. */
const RUNS = Number(process.env.FUZZ_RUNS ?? 1500);

/** Reads seeded mutations of the samples. Each must give a result, or an `InputError` that names the file. */
export function fuzz(
  samples: readonly (readonly [file: string, text: string])[],
  words: readonly string[],
  read: (bytes: Uint8Array, file: string) => void,
) {
  const random = seededRandom(10);
  const below = (limit: number) => Math.floor(random() * limit);
  const pick = <T>(items: readonly T[]) => items[below(items.length)];
  const mutations: ((head: string, tail: string) => string)[] = [
    (head, tail) => head + tail.slice(1 + below(12)),
    (head, tail) => head + pick(words) + tail,
    (head, tail) => head + tail.replace(/[\w.+-]+/, () => pick(words)),
    (head, tail) => head + String.fromCharCode(below(256)) + tail.slice(1),
    (head, tail) => head + tail.replace(/\n.*/, (line) => line.repeat(2 * below(2))),
    (head, tail) => head + pick(samples)[1].slice(below(200)).slice(0, below(80)) + tail,
    (head) => head,
  ];
  let refused = 0;
  for (let run = 0; run < RUNS; run++) {
    const [file, sample] = pick(samples);
    let text = sample;
    for (let left = below(3); left >= 0; left--) {
      const at = below(text.length);
      text = pick(mutations)(text.slice(0, at), text.slice(at));
    }
    try {
      read(Buffer.from(text, run % 2 ? 'utf8' : 'latin1'), file);
    } catch (error) {
      if (!isInputError(error) || error.location?.file !== file)
        throw new Error(`Run ${run} failed on ${JSON.stringify(text)}`, { cause: error });
      refused++;
    }
  }
  expect(refused / RUNS).toBeGreaterThan(0.1);
  expect(refused / RUNS).toBeLessThan(0.99);
}

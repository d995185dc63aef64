const SAMPLE = 2 ** 20;

/** Where a count stands after a byte. Each is the offset of its row in the table of steps. */
const [BETWEEN, SKIPPING, WITHIN, STARTED] = [0, 256, 512, 768];

/**
 * Whether a file has more than so many words outside its comments, keywords and option line. Counting
 * is many times faster than reading, and is skipped if the first megabyte suggests far fewer.
 */
export function hasMoreWords(bytes: Uint8Array, most: number, commasPart: boolean): boolean {
  if (bytes.length < 2 * most) return false;
  const steps = stepsOf(commasPart ? ' \t;,' : ' \t;');
  const expected = (countWords(bytes.subarray(0, SAMPLE), steps) * bytes.length) / SAMPLE;
  return expected > most / 2 && countWords(bytes, steps) > most;
}

function countWords(bytes: Uint8Array, steps: Uint16Array): number {
  let words = 0;
  for (let at = 0, state = BETWEEN; at < bytes.length; at++) {
    state = steps[state + bytes[at]];
    words += Number(state === STARTED);
  }
  return words;
}

function stepsOf(separators: string): Uint16Array {
  return new Uint16Array(1024).map((_, entry) => {
    const [state, byte] = [entry & ~255, entry & 255];
    const character = String.fromCharCode(byte);
    if ('\r\n'.includes(character)) return BETWEEN;
    if (state === SKIPPING || '!#['.includes(character)) return SKIPPING;
    if (separators.includes(character)) return BETWEEN;
    if (state !== BETWEEN) return WITHIN;
    // The padding of UTF-16, a byte-order mark and a no-break space start no word.
    return byte > 32 && byte < 128 ? STARTED : BETWEEN;
  });
}

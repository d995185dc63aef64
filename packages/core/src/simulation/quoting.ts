const QUOTED_LINES = 8;
const QUOTED_WIDTH = 300;

/** A sentence, and then a simulator's own words. */
export function quoting(sentence: string, lines: readonly string[]): string {
  if (lines.length === 0) return sentence;
  const plain = (line: string): string =>
    line
      .replace(/\p{Cc}\[[\d;?]*[a-z]/giu, '')
      .replace(/\p{Cc}/gu, ' ')
      .trim()
      .slice(0, QUOTED_WIDTH);
  return [
    `${sentence} It said:`,
    ...lines.slice(0, QUOTED_LINES).map((line) => `  ${plain(line)}`),
  ].join('\n');
}

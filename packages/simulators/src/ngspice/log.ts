import { open } from 'node:fs/promises';

/** What matters in all that ngspice printed. */
export interface Log {
  /** Each `name = number` in order, with the rest of its line. */
  readonly printed: readonly { name: string; numeral: string; rest: string }[];
  /** The names of measurements that failed. */
  readonly failed: readonly string[];
  /** The right sides of `let` commands that failed. */
  readonly invalid: readonly string[];
  readonly complaints: readonly string[];
  /** An analysis was cut short, or a command skipped. What followed is of some other circuit or run. */
  readonly aborted: boolean;
  /** An analysis was skipped, since none of the vectors to save exists. */
  readonly nothingSaved: boolean;
}

const PRINTED = /^(\S+?)\s*=\s*([-+]?(?:\d[\d.]*(?:e[-+]?\d+)?|nan|inf))(\s.*|$)/i;
const FAILED = /^\s*\.?meas\w*\s+\w+\s+([^\s=]+).*failed!|^(\S+?)\s*=\s*failed/i;
const INVALID = /Error: RHS "(.*)" invalid/;
const ERROR_WORDS =
  /error|fail|abort|too small|singular|can't|cannot|could not|unknown|undefined|no such/i;
const ABORTED =
  /simulation\(s\) aborted|simulation interrupted|timestep too small|Error: (no such (device|plot|parameter)|parameter .* not found)/i;
const MOST_COMPLAINTS = 20;

/** Reads line by line, since a `.print` card can fill the log with a whole waveform. */
export async function readLog(...paths: string[]): Promise<Log> {
  const printed: Log['printed'][number][] = [];
  const [failed, invalid, complaints] = [new Set<string>(), new Set<string>(), new Set<string>()];
  let [aborted, nothingSaved, continued] = [false, false, false];
  for await (const line of linesOf(paths)) {
    if (line.startsWith('Circuit:')) continue;
    const [, name, numeral, rest] = PRINTED.exec(line) ?? [];
    if (name) {
      printed.push({ name: name.toLowerCase(), numeral, rest });
      continue;
    }
    const [, measure, failure = measure] = FAILED.exec(line) ?? [];
    if (failure) failed.add(failure.toLowerCase());
    const formula = INVALID.exec(line)?.[1];
    if (formula) invalid.add(formula.toLowerCase());
    if ((continued || ERROR_WORDS.test(line)) && complaints.size < MOST_COMPLAINTS)
      complaints.add(line);
    nothingSaved ||= line.includes('no data saved');
    aborted ||= ABORTED.test(line);
    // ngspice prints the card at fault on a line of its own.
    continued = ERROR_WORDS.test(line) && line.trimEnd().endsWith(':');
  }
  return {
    printed,
    failed: [...failed],
    invalid: [...invalid],
    complaints: [...complaints],
    aborted,
    nothingSaved,
  };
}

async function* linesOf(paths: readonly string[]): AsyncGenerator<string> {
  for (const path of paths) yield* (await open(path)).readLines();
}

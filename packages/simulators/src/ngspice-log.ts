import { open } from 'node:fs/promises';
import { InputError } from '@equiripple/core';
import { resolutionOf } from './digits.js';
import { scalarTrace, type Trace } from './trace.js';

/** What matters in all that ngspice printed. */
export interface Digest {
  /** A line of `name = value` for each result. */
  readonly results: string;
  readonly complaints: readonly string[];
  /** An analysis was cut short. Measurements after that are of a part of it, or of nothing. */
  readonly aborted: boolean;
}

const RESULT = /^(\S+?)\s*=\s*([-+]?(?:\d[\d.]*(?:e[-+]?\d+)?|nan|inf))(?:\s|$)/i;
const COMPLAINT =
  /error|fail|abort|too small|singular|can't|cannot|could not|unknown|undefined|no such/i;
const ABORTED = /simulation\(s\) aborted|simulation interrupted|timestep too small/i;
const MOST_COMPLAINTS = 20;

/** Reads line by line, since a `.print` card can fill the log with a whole waveform. */
export async function digestOf(log: string): Promise<Digest> {
  const results = new Map<string, string>();
  const complaints = new Set<string>();
  let [aborted, continued] = [false, false];
  for await (const line of (await open(log)).readLines()) {
    if (line.startsWith('Circuit:')) continue;
    const result = RESULT.exec(line);
    if (result) results.set(result[1].toLowerCase(), result[2]);
    else if ((continued || COMPLAINT.test(line)) && complaints.size < MOST_COMPLAINTS)
      complaints.add(line);
    aborted ||= ABORTED.test(line);
    // ngspice prints the card at fault on a line of its own.
    continued = COMPLAINT.test(line) && line.trimEnd().endsWith(':');
  }
  const lines = [...results].map(([name, value]) => `${name} = ${value}`);
  return { results: lines.join('\n'), complaints: [...complaints], aborted };
}

/** One result of a digest. */
export function measurementOf(results: string, name: string): Trace {
  const start = `${name.toLowerCase()} = `;
  const line = results.split('\n').find((candidate) => candidate.startsWith(start));
  if (!line) throw new InputError(`The measurement "${name}" failed.`);
  const numeral = line.slice(start.length);
  return scalarTrace(Number(numeral), resolutionOf([numeral]));
}

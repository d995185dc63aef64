// A dipole in front of a reflector, by nec2c. Usage: node dipole.mjs VARIABLES.json OUTPUT.s1p
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

const [variables, output] = process.argv.slice(2);
const { len, gap } = JSON.parse(readFileSync(variables, 'utf8'));
const deck = [
  'CE A dipole and a reflector of 4 mm wire, in free space',
  `GW 1 21 0 0 ${-len / 2} 0 0 ${len / 2} 0.002`,
  `GW 2 21 ${-gap} 0 -0.55 ${-gap} 0 0.55 0.002`,
  'GE 0',
  'EX 0 1 11 0 1 0',
  'FR 0 41 0 0 125 1',
  'XQ',
  'EN',
];
// Runs overlap, so the working files go beside the output. nec2c takes only short paths.
const cwd = dirname(output);
writeFileSync(`${cwd}/deck.nec`, `${deck.join('\n')}\n`);
execFileSync('nec2c', ['-ideck.nec', '-odeck.out'], { cwd });

const tables = readFileSync(`${cwd}/deck.out`, 'utf8').split('ANTENNA INPUT PARAMETERS').slice(1);
const rows = tables.map((table, k) => {
  const [resistance, reactance] = table.split('\n')[3].trim().split(/\s+/).slice(6, 8);
  return `${125 + k} ${(resistance / 50).toPrecision(5)} ${(reactance / 50).toPrecision(5)}`;
});
writeFileSync(output, `# MHz Z RI R 50\n${rows.join('\n')}\n`);

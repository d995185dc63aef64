// A synthetic four-port Touchstone file of 100 MB through the command, beside one of 10 MB.
import { appendFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { growth, inScratch, timeEquiripple } from './timing.mjs';

const PORTS = 4;
const POINTS_AT_ONCE = 1000;

export async function measure() {
  return inScratch((folder) => {
    const [small, large] = [10, 100].map((megabytes) => {
      const file = join(folder, `data.s${PORTS}p`);
      const points = write(file, megabytes);
      const args = ['analyze', file, '--response', 'db(S21)', '--json'];
      const cost = timeEquiripple(args, { folder });
      if (JSON.parse(cost.output).frequencies.length !== points)
        throw new Error(`The answer does not have the file's ${points} points.`);
      return cost;
    });
    return growth('A Touchstone file of 100 MB', large, small, 10);
  });
}

/** Returns the number of points that it took. */
function write(file, megabytes) {
  const row = (point, i) =>
    Array.from({ length: 2 * PORTS }, (_, j) =>
      (0.2 * Math.sin(point + 9 * i + j)).toExponential(8),
    );
  const record = (point) =>
    `${point + 1} ${Array.from({ length: PORTS }, (_, i) => row(point, i).join(' ')).join('\n')}\n`;
  writeFileSync(file, '# kHz S RI R 50\n');
  let points = 0;
  while (statSync(file).size < megabytes * 1e6)
    appendFileSync(file, Array.from({ length: POINTS_AT_ONCE }, () => record(points++)).join(''));
  return points;
}

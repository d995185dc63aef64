// A small job, nearly all of which is the start of the command, beside the start of Node alone.
import { COMMAND, fromRoot, inScratch, timeProcess } from './timing.mjs';

const ROUNDS = 30;
const DESIGN = fromRoot('tests/cases/transformer/three-section-free-a.yaml');

export async function measure() {
  return inScratch((folder) => {
    const time = (...args) => timeProcess(process.execPath, args, { folder, runs: 1 }).seconds;
    let [ours, bare] = [Infinity, Infinity];
    // In turns, so that both meet the same disturbances.
    for (let round = 0; round < ROUNDS; round++) {
      ours = Math.min(ours, time(COMMAND, 'optimize', DESIGN, '--json'));
      bare = Math.min(bare, time('-e', '0'));
    }
    const [ourTime, bareTime] = [ours, bare].map((seconds) => (1000 * seconds).toFixed(0));
    return [
      {
        work: 'three-section-free-a.yaml, with --json',
        peer: '`node -e 0`',
        target: 'at most 2.5 times',
        measured: `${(ours / bare).toFixed(2)} times (${ourTime} ms against ${bareTime} ms)`,
        met: ours <= 2.5 * bare,
      },
    ];
  });
}

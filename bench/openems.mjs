// The microstrip filter of examples/openems, finished on the field solver by space mapping.
import { COMMAND, fromRoot, inScratch, isInstalled, timeProcess } from './timing.mjs';

const MOST_RUNS = 8;

export async function measure() {
  const row = { work: 'examples/openems', peer: '–', target: `met within ${MOST_RUNS} runs` };
  if (!isInstalled('openEMS')) return [{ ...row, measured: 'openEMS is not installed' }];
  return inScratch((folder) => {
    const design = fromRoot('examples/openems/filter.yaml');
    const args = [COMMAND, 'optimize', design, '--stop-at', '0', '--max-analyses', '20', '--json'];
    const { seconds, output } = timeProcess(process.execPath, args, {
      folder,
      runs: 1,
      statuses: [0, 3],
    });
    const { specsMet, analyses } = JSON.parse(output);
    const measured = `${specsMet ? 'met' : 'missed'} in ${analyses} runs, ${seconds.toFixed(0)} s`;
    return [{ ...row, measured, met: specsMet && analyses <= MOST_RUNS }];
  });
}

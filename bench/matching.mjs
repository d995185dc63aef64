// The search for a matching network, beside SciPy's SLSQP from 8 starts on every ladder. The loads are
// measured antennas from the folder of third-party data beside the checkout.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot, importBuilt, inScratch, timeEquiripple } from './timing.mjs';

const LOOP = {
  file: 'antenna_LOOP1S11_nanovna.s1p',
  f0: 1e7,
  L: [1e-8, 1e-4, 100],
  C: [1e-12, 1e-8, 1000],
};
const RING = {
  file: 'antenna_ring_slot_measured.s1p',
  f0: 9e10,
  L: [1e-12, 1e-8, 40],
  C: [1e-16, 1e-12, 100],
};

const TASKS = [
  {
    ...LOOP,
    bands: [
      [7e6, 7.3e6],
      [14e6, 14.35e6],
    ],
    seconds: 10,
  },
  { ...LOOP, bands: [[3.5e6, 3.8e6]] },
  {
    ...LOOP,
    bands: [
      [5.3e6, 5.4e6],
      [10.1e6, 10.15e6],
      [14e6, 14.35e6],
    ],
  },
  { ...LOOP, bands: [[6e6, 12e6]] },
  { ...RING, bands: [[78e9, 100e9]] },
  {
    ...RING,
    bands: [
      [76e9, 81e9],
      [102e9, 108e9],
    ],
  },
];
const PARTS = 4;

export async function measure() {
  const [{ readTouchstone }] = await importBuilt('formats');
  const rows = [];
  for (const task of TASKS) {
    const file = fromRoot(`../shared/public/devices/${task.file}`);
    const bands = task.bands.map((band) => band.map((f) => f / 1e6).join('–')).join(', ');
    const work = `${task.file}, ${bands} MHz`;
    const target = `within 0.01 dB${task.seconds ? `, in ${task.seconds} s` : ''}`;
    if (!existsSync(file)) return [{ work, peer: '', target, measured: 'the data are absent' }];
    const { seconds, gain } = await inScratch((folder) => synthesize(task, file, folder));
    const measured = `${gain.toFixed(3)} dB in ${seconds.toFixed(1)} s`;
    const peer = everyLadder(task, readTouchstone(readFileSync(file), file).data);
    if (!peer) rows.push({ work, peer: 'SciPy is not installed', target, measured });
    else {
      const met = gain > peer.gain - 0.01 && seconds <= (task.seconds ?? Infinity);
      rows.push({
        work,
        peer: `${peer.gain.toFixed(3)} dB in ${peer.seconds.toFixed(0)} s`,
        target,
        measured,
        met,
      });
    }
  }
  return rows;
}

function synthesize({ bands, f0, L, C }, file, folder) {
  const stock = ([min, max, q]) => ({ min, max, q, f0 });
  const design = {
    circuit: `Match\nP1 in 0 port=1 z0=50\nXM in load unknown\nXA load touchstone file="${file}"`,
    synthesize: { XM: { form: 'match', parts: PARTS, inductors: stock(L), capacitors: stock(C) } },
    maximize: bands.map(([from, to]) => ({ response: 'Gt(XA)', from, to })),
  };
  writeFileSync(join(folder, 'match.json'), JSON.stringify(design));
  const { seconds, output } = timeEquiripple(['synthesize', 'match.json', '--json'], {
    folder,
    runs: 2,
  });
  return { seconds, gain: JSON.parse(output).goal.value };
}

/** At the bands' ends and every measured frequency between them, where the worst values lie. */
function everyLadder({ bands, f0, L, C }, { frequencies: known, s }) {
  const frequencies = bands.flatMap(([from, to]) => [
    from,
    ...known.filter((f) => f > from && f < to),
    to,
  ]);
  const impedances = frequencies.map((f) => {
    const k = known.findLastIndex((one) => one < f);
    const share = (f - known[k]) / (known[k + 1] - known[k]);
    const [re, im] = [s.re, s.im].map((part) => part[k] + share * (part[k + 1] - part[k]));
    const size = (1 - re) ** 2 + im ** 2;
    return [(50 * (1 - re * re - im * im)) / size, (100 * im) / size];
  });
  const load = [0, 1].map((part) => impedances.map((impedance) => impedance[part]));
  const input = JSON.stringify({ frequencies, load, parts: PARTS, starts: 8, f0, L, C });
  const start = performance.now();
  const { status, stdout } = spawnSync('python3', [fromRoot('bench/peers/slsqp_ladders.py')], {
    input,
  });
  return status === 0 && { gain: Number(stdout), seconds: (performance.now() - start) / 1000 };
}

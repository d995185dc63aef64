import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { analyze, createEquiripple, openProject, type AnalysisOptions } from '@equiripple/preset';
import { simulatorsPlugin } from '@equiripple/simulators';
import { scratch } from '#support';
import { createDisk } from '../apps/cli/src/disk.js';

export function openSimulated(file: string) {
  return openProject(createEquiripple({ files: createDisk(), plugins: [simulatorsPlugin] }), file);
}

/** A design for ngspice, in a folder whose name no quoting in ngspice could hold. */
export function design(cards: string, keys: object = {}, files: Record<string, string> = {}) {
  const folder = join(scratch(), "My amp's $files");
  const all = {
    'design.json': JSON.stringify({ netlist: 'c.cir', simulator: 'ngspice', ...keys }),
    'c.cir': `title\n${cards.replaceAll(' | ', '\n')}\n.end\n`,
    ...files,
  };
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return { folder, open: () => openSimulated(join(folder, 'design.json')) };
}

/** The first value of a response. */
export async function valueOf(
  { open }: ReturnType<typeof design>,
  response: string,
  options: AnalysisOptions = {},
) {
  const { result } = await analyze(open(), { responses: [response], ...options });
  return result.responses[response][0] as number;
}

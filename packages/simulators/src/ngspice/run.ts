import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { quoting, type SimulatorNetlist } from '@equiripple/core';
import { decodeText } from '@equiripple/formats';
import { execute, lastLines } from '../process.js';
import { withScratch } from '../scratch.js';
import { readLog, type Log } from './log.js';
import { readRawFile, type Plot } from './raw-file.js';
import { GO_TO, RAW_FILES, type Script } from './script.js';

export interface NgspiceRun {
  /** A name on PATH, or a whole path. */
  readonly program: string;
  readonly netlist: SimulatorNetlist;
  /** By key. */
  readonly values: ReadonlyMap<string, number>;
  readonly script: Script;
  readonly signal: AbortSignal;
}

export interface NgspiceOutput {
  readonly log: Log;
  readonly sweeps: readonly Plot[];
  readonly points: readonly Plot[];
}

const ADVICE =
  'Install ngspice ("apt install ngspice" on Debian or Ubuntu, "brew install ngspice" on macOS, ' +
  'or from https://ngspice.sourceforge.io), or give its path: simulator: { ngspice: /path/to/ngspice }';

/** On Windows, `ngspice` opens a window and prints nothing. The console program lies beside it. */
export function programFor(given: string | undefined, platform = process.platform): string {
  if (platform !== 'win32') return given ?? 'ngspice';
  const forConsole = (given ?? 'ngspice').replace(/\bngspice(?=(\.exe)?$)/i, '$&_con');
  return /[\\/]/.test(forConsole) && !existsSync(forConsole.replace(/(\.exe)?$/i, '.exe'))
    ? (given ?? forConsole)
    : forConsole;
}

/** Runs a copy of the netlist in a scratch folder. */
export function runNgspice(run: NgspiceRun): Promise<NgspiceOutput | { failure: string }> {
  const { program, netlist, signal } = run;
  const folder = resolve(dirname(netlist.circuit.file ?? '.'));
  return withScratch(async (scratch) => {
    const main = await writeInputs(run, scratch);
    const errorLog = join(scratch, 'equiripple-errors.log');
    const exit = await execute({
      program,
      args: ['-b', `./${main}`],
      folder: scratch,
      scratch,
      signal,
      errorLog,
      advice: ADVICE,
      environment: {
        // Where a model looks for its data file. ngspice complains of a quote in it.
        ...(!/['"]/.test(folder) && { NGSPICE_INPUT_DIR: folder }),
        equiripple_folder: folder,
        equiripple_scratch: scratch,
      },
    });
    const log = await readLog(errorLog, exit.log);
    // The status alone says little: it is 1 after any .control block that does not end in quit.
    const printed = log.printed.length + log.failed.length > 0;
    const plots = async (name: string): Promise<Plot[]> =>
      existsSync(join(scratch, name)) ? readRawFile(await readFile(join(scratch, name))) : [];
    // The caller looks into a skipped analysis whose vectors it chose itself.
    const aborted =
      log.aborted && !(log.nothingSaved && existsSync(join(scratch, RAW_FILES.sweeps)));
    if (aborted || !(exit.code === 0 || (exit.code === 1 && printed))) {
      const said =
        log.complaints.length > 0
          ? log.complaints
          : (await Promise.all([errorLog, exit.log].map(lastLines))).flat();
      const how = aborted && exit.code !== null ? 'gave up' : exit.description;
      return { failure: quoting(`ngspice ${how}.`, said) };
    }
    return { log, sweeps: await plots(RAW_FILES.sweeps), points: await plots(RAW_FILES.points) };
  });
}

/** Returns the name of the main file. */
async function writeInputs(run: NgspiceRun, scratch: string): Promise<string> {
  const { netlist, values, script } = run;
  const links = new Map<string, string>();
  // ngspice ends the path of a `.lib` at a space, even in quotes, so such a folder gets a link.
  function relocate(path: string): string {
    const folder = resolve(dirname(path));
    if (!/\s/.test(folder)) return resolve(path);
    if (!links.has(folder)) {
      const link = `equiripple-folder-${links.size}`;
      symlinkSync(folder, join(scratch, link), 'junction');
      links.set(folder, link);
    }
    return `${links.get(folder)}/${basename(path)}`;
  }
  const files = netlist.rewrite(values, { relocate });
  // ngspice reads UTF-8, without a mark.
  for (const [k, { name, bytes }] of files.entries())
    await writeFile(join(scratch, name), script.edit(decodeText(bytes, name).text, k === 0));

  const { startupFile } = netlist;
  if (startupFile) {
    const { text } = decodeText(readFileSync(startupFile), startupFile);
    await writeFile(join(scratch, '.spiceinit'), `${GO_TO.folder}\n${text}\n${GO_TO.scratch}\n`);
  }
  return files[0].name;
}

// The changes to a netlist's analyses and `.control` blocks that make it carry out a plan.
import type { Plan } from './plan.js';
import { LINE_END, statementsOf, type NetlistSource, type Statement } from './source.js';
import { ANALYSES } from './vectors.js';

export const RAW_FILES = { sweeps: 'equiripple.raw', points: 'equiripple-points.raw' } as const;

/** Folders go through the environment, since no quoting in ngspice holds every path. */
export const GO_TO = {
  folder: 'cd $equiripple_folder',
  scratch: 'cd $equiripple_scratch',
} as const;

const ANALYSIS = new Set([...Object.keys(ANALYSES), 'tf', 'pz', 'sens', 'disto', 'pss']);
const OUTPUT =
  /^\.?(meas|measure|print|(ascii|gnu)?plot|hardcopy|four|fourier|fft|spec|psd|linearize|wr\w+|save|echo|setplot)$/;
const CHANGES_CIRCUIT = /^(alter\w*|reset|source|mc_source|foreach|while|dowhile|repeat|if|goto)$/;
const READS_FILE = /^(source|load|shell|cd)$/;
const WRITES_FILE = /^(wr\w+|hardcopy|gnuplot)\s|^(echo|print)\s.*>/;

export interface Script {
  /** A file's text, with what the plan does not need made a comment. */
  edit(text: string, isMain: boolean): string;
}

/** `cards` are added to the netlist. */
export function scriptFor(
  plan: Plan,
  { statements, text: source }: NetlistSource,
  cards: readonly string[],
): Script {
  const commands = statements.filter(({ isCommand }) => isCommand);
  const commanded = new Set(commands.map(({ keyword }) => keyword));
  const needed = new Set<string>(plan.vectors.map(([analysis]) => analysis));
  // A script that alters the circuit may do so by what it has measured.
  const whole = plan.measured || commands.some(({ keyword }) => CHANGES_CIRCUIT.test(keyword));

  function isDropped({ keyword, isCommand }: Statement): boolean {
    // It would leave only the last result of a loop, to pass for all of them.
    if (keyword === 'destroy' && isCommand) return needed.size > 0;
    if (whole || (!isCommand && !keyword.startsWith('.'))) return false;
    const name = keyword.replace(/^\./, '');
    if (!ANALYSIS.has(name)) return OUTPUT.test(keyword) || (isCommand && keyword === 'run');
    return !needed.has(name) || (!isCommand && commanded.has(name));
  }

  const hasCards = statements.some(
    (one) => one.keyword.startsWith('.') && ANALYSIS.has(one.keyword.slice(1)) && !isDropped(one),
  );
  const wantsCards =
    [...needed].some((analysis) => !commanded.has(analysis)) ||
    (plan.measured && !commanded.has('quit'));
  const mustRun = hasCards && wantsCards && !(whole && commanded.has('run'));
  const ending =
    needed.size === 0
      ? []
      : [
          GO_TO.scratch,
          ...(mustRun ? ['run'] : []),
          'set appendwrite',
          'foreach plot $plots',
          'setplot $plot',
          `write ${RAW_FILES.sweeps}`,
          'end',
          ...(whole ? [] : plan.exact).flatMap(([analysis, f]) => [
            `${analysis} lin 1 ${f} ${f}`,
            `write ${RAW_FILES.points}`,
          ]),
        ];
  // Relative paths mean what they mean in the netlist's folder, but files are not written there.
  const staysThere =
    commands.some(({ keyword }) => READS_FILE.test(keyword)) &&
    !commands.some(({ text }) => WRITES_FILE.test(text));
  const opening = [
    `pre_${GO_TO.folder}`,
    ...(staysThere ? [] : [GO_TO.scratch]),
    'set numdgt=15',
    // Runs go side by side, and ngspice's own threads then spend their time waiting for each other.
    ...(/num_threads/i.test(source) ? [] : ['set num_threads=1']),
  ];
  const first = [...cards, ...saveCards(plan, statements, whole), ...control(opening)];

  return {
    edit(text, isMain) {
      const lines = text.split(LINE_END);
      const own = statementsOf(isMain ? ['', ...lines.slice(1)] : lines);
      for (const statement of own) {
        const [start, end] = statement.lines;
        if (isDropped(statement)) lines.fill('*', start, end);
        else if (statement.isCommand && /^(quit|exit)$/.test(statement.keyword))
          lines[start] = [...ending, lines[start]].join('\n');
      }
      if (!isMain) return lines.join('\n');
      // They go last, so that ngspice's messages have the lines of the user's file.
      const last = own.find(({ keyword }) => keyword === '.end')?.lines[0] ?? lines.length;
      const controlled = own.find(({ keyword }) => keyword === '.control')?.lines[0] ?? last;
      lines.splice(last, 0, ...(needed.size > 0 ? control([...ending, 'quit']) : []));
      lines.splice(Math.min(last, controlled), 0, ...first);
      return lines.join('\n');
    },
  };
}

function control(commands: readonly string[]): string[] {
  return ['.control', ...commands, '.endc'];
}

function saveCards(plan: Plan, statements: readonly Statement[], whole: boolean): string[] {
  const names = plan.vectors.flatMap(([, vectors]) => vectors);
  // In batch mode ngspice saves nothing for `.meas ac ... vdb(out)`, and then skips the analysis.
  const starved = statements.some(({ text }) => /^\.meas\w*\s+(ac|sp)\s/.test(text));
  const chosen = statements.some(({ keyword }) => /^\.?save$/.test(keyword));
  // S-parameters cannot be saved one by one.
  const all =
    (whole && !chosen && (starved || names.length > 0)) ||
    plan.vectors.some(([analysis]) => analysis === 'sp');
  return [...(all ? ['all'] : []), ...new Set(names)].map((name) => `.save ${name}`);
}

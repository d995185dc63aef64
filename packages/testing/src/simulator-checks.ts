import {
  guardPlugin,
  type PreparedSimulator,
  type Simulator,
  type SimulatorOptions,
} from '@equiripple/core';
import {
  analyze,
  createEquiripple,
  loadDesign,
  memoryFiles,
  openProject,
  type Project,
} from '@equiripple/preset';
import { demand, type Check } from './check.js';

/** How to try a simulator. */
export interface SimulatorSample {
  /** A point that it can simulate. Each value must move one of the responses. */
  readonly values: Readonly<Record<string, number>>;
  /** Such as `meas(gain)` or `S21`. */
  readonly responses: readonly string[];
  readonly frequencies?: readonly number[];
  readonly options?: SimulatorOptions;
  /** The text of a netlist, for a simulator that takes one. */
  readonly circuit?: string;
}

/** In milliseconds, as long as a job waits for a simulator that it has stopped. */
const PATIENCE = 2000;
const CHANGE = 0.05;

/** The checks that every simulator must pass. They take two runs or so for each value. */
export function simulatorChecks(simulator: Simulator, sample: SimulatorSample): Check[] {
  const { values, responses, frequencies } = sample;
  const changed = Object.entries(values).map(([name, x]) => ({ [name]: x + CHANGE * (x || 1) }));
  const read = async (project: Project, set = {}): Promise<string> => {
    const { result } = await analyze(project, { responses, frequencies, set });
    return JSON.stringify(result.responses);
  };
  const open = (): Project => projectOf(simulator, sample);
  const check = (claim: string, run: Check['run']): Check => ({
    name: `${simulator.name} ${claim}`,
    run,
  });

  return [
    check('gives the same finite responses on each run', async () => {
      const [first, second] = [await read(open()), await read(open())];
      demand(!first.includes('null'), `A response is not finite: ${first}`);
      demand(first === second, `One run gave ${first}, and the next ${second}. Fix any seed.`);
    }),
    check('uses every value', async () => {
      const project = open();
      const nominal = await read(project);
      for (const set of changed) {
        const [name] = Object.keys(set);
        demand((await read(project, set)) !== nominal, `No response moves with ${name}.`);
      }
    }),
    check('gives the same answers when runs overlap', async () => {
      const [alone, together] = [open(), open()];
      const sets = [{}, ...changed.slice(0, 2)];
      const overlapping = await Promise.all(sets.map((set) => read(together, set)));
      for (const [k, set] of sets.entries()) {
        demand(
          (await read(alone, set)) === overlapping[k],
          'A run beside others differs from the same run alone. Give each its own files and state.',
        );
      }
    }),
    check('ends a run when its signal aborts', async () => {
      let prepared: PreparedSimulator | undefined;
      projectOf(
        { ...simulator, prepare: (setup) => (prepared = simulator.prepare(setup)) },
        sample,
      );
      const controller = new AbortController();
      const run = (async () => prepared?.simulate(values, controller.signal))();
      controller.abort();
      let timer: ReturnType<typeof setTimeout> | undefined;
      const late = new Promise<'late'>((wake) => (timer = setTimeout(wake, PATIENCE, 'late')));
      const outcome = await Promise.race([Promise.allSettled([run]), late]);
      clearTimeout(timer);
      demand(outcome !== 'late', `It was still running ${PATIENCE} ms after the abort.`);
    }),
  ];
}

function projectOf(
  simulator: Simulator,
  { values, options = {}, circuit }: SimulatorSample,
): Project {
  const variables = Object.entries(values).map(([name, start]) => [name, { start }] as const);
  const written = {
    simulator: 'under-test',
    circuit,
    variables: Object.fromEntries(variables),
    optimizer: { threads: 3 },
  };
  const files = memoryFiles({ 'sample.json': JSON.stringify(written) });
  const plugins = [guardPlugin({ name: 'under test', simulators: [simulator] })];
  const framework = createEquiripple({ files, plugins });
  const design = loadDesign(framework, 'sample.json');
  return openProject(framework, {
    ...design,
    simulator: { kind: 'plugin', name: simulator.name, options },
  });
}

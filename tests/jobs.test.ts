import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, iterations, stopWhen, Tokens, type Executor } from '@equiripple/core';
import {
  createEquiripple,
  defineJob,
  jobsOf,
  mapTasks,
  memoryFiles,
  openProject,
  optimize,
  outputOf,
  runJob,
  serveTasks,
  writeResults,
  type JobEvent,
} from '@equiripple/preset';
import { jobChecks } from '@equiripple/testing';
import { firstValueFrom, lastValueFrom, tap, toArray } from 'rxjs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { equiripple, root, scratch } from '#support';
import { openText } from '#support/projects';
import { scan } from '../examples/plugin/job.js';

const files = {
  'load.yaml': `netlist: load.cir
variables: { R1: { tolerance: 1%, min: 1, max: 1k } }
specs: [{ response: mag(S11), at: 1GHz, max: 0.1 }]`,
  'load.cir': 'Load\nP1 a 0 port=1 z0=50\nR1 a 0 41\n',
};
const example = (folder: string, ...names: string[]) =>
  Object.fromEntries(
    names.map((name) => [name, readFileSync(join(root, 'examples', folder, name))]),
  );
const builtIn = jobsOf(createEquiripple({ files: memoryFiles({}) }));
const output = (more: object = {}) => ({
  result: {},
  outcome: 'done' as const,
  warnings: [],
  present: async () => ({
    report: {
      title: 'T',
      verdict: { tone: 'neutral' as const, headline: 'H' },
      sections: [{ heading: 'S' }],
    },
    summary: [],
    files: [],
  }),
  ...more,
});

describe('conformance', () => {
  const checks = [
    jobChecks(scan, { files, options: { variable: 'R1' } }),
    ...['optimize', 'analyze', 'range', 'tolerance'].map((name) =>
      jobChecks(builtIn.get(name), { files }),
    ),
    jobChecks(builtIn.get('yield'), { files, options: { samples: 100 } }),
    jobChecks(builtIn.get('fit'), {
      files: example('fit', 'varactor.yaml', 'varactor.cir', 'varactor-1V.s2p', 'varactor-8V.s2p'),
      options: { maxAnalyses: 5 },
    }),
    jobChecks(builtIn.get('diagnose'), {
      files: example('diagnose', 'bandpass.yaml', 'bandpass.cir', 'synthetic-unit.s2p'),
    }),
    jobChecks(builtIn.get('tune'), {
      files: example('tune', 'bandpass.yaml', 'bandpass.cir', 'built.s2p'),
    }),
  ];
  test.each(checks.flat())('$name', ({ run }) => expect(run()).resolves.toBeUndefined());

  test('each check fails a job that breaks it', async () => {
    const run = async () =>
      output({
        result: { worst: [Infinity], draw: Math.random() },
        files: async () => [{ name: '../up.cir', content: '' }],
      });
    const faulty = jobChecks({ name: 'faulty', description: '', run }, { files });
    const complaints = await Promise.all(faulty.map((check) => check.run().catch(String)));
    expect(complaints.join('\n')).toMatch(
      /result.worst.0, Infinity.*\n.*Two runs differ.*\n.*ended as "done".*\n.*up.cir/,
    );
  });
});

describe('the stream of a job', () => {
  test('starts on subscribing, and ends with the output', async () => {
    const events = await lastValueFrom(
      runJob('optimize', openText(files), { withResponses: true }).pipe(toArray()),
    );
    expect([events[0].type, events.at(-1)?.type]).toEqual(['start', 'result']);
    const responses = events.filter((event) => event.type === 'responses');
    expect(responses.length).toBeGreaterThan(1);
    for (const {
      variables,
      responses: [{ values }],
    } of responses)
      expect(values[0]).toBeCloseTo(Math.abs((variables.R1 - 50) / (variables.R1 + 50)), 12);
  });

  test('unsubscribing stops the work, and stopWhen keeps its result', async () => {
    let signal: AbortSignal | undefined;
    const watched = defineJob({
      ...builtIn.get('optimize'),
      run: (project, options) => ((signal = options.signal), optimize(project, options)),
    });
    await firstValueFrom(runJob(watched, openText(files)).pipe(iterations()));
    expect(signal?.aborted).toBe(true);

    const first = stopWhen((event: JobEvent) => event.type === 'improvement');
    const stopped = await outputOf(runJob('optimize', openText(files)).pipe(first));
    expect(stopped).toMatchObject({ outcome: 'interrupted', result: { analyses: 1 } });
  });

  test('carries the tally of samples', async () => {
    const seen: JobEvent[] = [];
    const events = runJob('yield', openText(files), { samples: 500 });
    const { result } = await outputOf(events.pipe(tap((event) => seen.push(event))));
    const last = seen.findLast((event) => event.type === 'samples');
    expect(result).toMatchObject({ samples: last?.done, yield: (last?.passed ?? NaN) / 500 });
  });

  test('an unknown option is named', async () => {
    const log = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const { warnings } = await optimize(openText(files), { maxAnalysis: 1 } as object);
    expect(warnings[0].message).toMatch(/no option "maxAnalysis".*Did you mean "maxAnalyses"/);
    expect(log).toHaveBeenCalledOnce();
  });

  test('is timed by the injected clock', async () => {
    const project = openText(files);
    project.framework.provide(Tokens.clock, () => ({ now: () => 7 }));
    for (const name of ['optimize', 'yield', 'range', 'tolerance'])
      expect((await outputOf(runJob(name, project))).result, name).toMatchObject({ seconds: 0 });
  });
});

test('a job’s own tasks give the same answers on workers', async () => {
  const open = () => openText(files, { plugins: [{ name: 'example', jobs: [scan] }] });
  const run = vi.fn(serveTasks(open()));
  const executor: Executor = { hire: async () => ({ places: 2, run, dismiss: async () => {} }) };
  const items = [40, 50, 70].map((value) => ({ index: 0, value }));
  const answers = async (options: object) => {
    const all = [];
    for await (const answer of mapTasks('scan', open(), items, options)) all.push(answer);
    return all;
  };
  const shared = await answers({ executor });
  expect(shared).toMatchObject([false, true, false].map((specsMet) => ({ specsMet })));
  expect([shared, run.mock.calls.length > 0]).toEqual([await answers({}), true]);
});

test('a section of the design file is read by its plugin, and blamed by line', () => {
  const read = (data: unknown, { locate }: { locate: (path: string[]) => never }) => {
    const { volts } = data as { volts: string };
    if (Number.isNaN(Number(volts))) throw new InputError('No number.', locate(['volts']));
    return Number(volts);
  };
  const open = (text: string) => {
    const plugins = [{ name: 'p', sections: [{ name: 'supply', description: '', read }] }];
    const held = memoryFiles({ ...files, 'load.yaml': `${files['load.yaml']}\n${text}` });
    return openProject(createEquiripple({ files: held, plugins }), 'load.yaml').design.sections;
  };
  expect(open('supply: { volts: 5 }')).toEqual({ supply: 5 });
  expect(() => open('supply:\n  volts: high')).toThrow('load.yaml:5: No number.');
  expect(() => open('suply: {}')).toThrow('Did you mean "supply"');
});

test('a report that fails costs neither the result nor the netlist', async () => {
  const project = openText(files);
  const done = await optimize(project);
  const present = () => Promise.reject(new Error('No plot.'));
  const written = await writeResults(project.framework, { ...done, present }, { write() {} });
  expect(written.files.map(({ name }) => name)).toEqual(['result.json', 'load.cir', 'load.s1p']);
  expect(written.failure).toMatchObject({ message: 'No plot.' });
});

const read = (file: string) => readFileSync(join(root, file), 'utf8');
const sourcesIn = (group: string) =>
  readdirSync(join(root, group)).flatMap((name) =>
    readdirSync(join(root, group, name, 'src'), { recursive: true, encoding: 'utf8' })
      .filter((file) => /(?<!\.test|\.fixture)\.tsx?$/.test(file))
      .map((file) => join(group, name, 'src', file)),
  );

test('no message of a library names a flag', () => {
  const naming = (file: string) =>
    /^(?!\s*(\/\/|\/?\*)).*['`].*[a-z,:] --[a-z]{2}/m.test(read(file));
  expect(sourcesIn('packages').filter(naming)).toEqual([]);
});

describe('the command, with a plugin’s job', () => {
  const plugin = `export default { name: 'extra',
    sections: [{ name: 'greeting', description: 'A word', read: String }],
    jobs: [{
      name: 'greet', description: 'say a word',
      options: { timesOver: { type: 'integer', min: 1, repeatable: true, description: 'how often' } },
      async run({ design }, { timesOver, emit }) {
        emit({ type: 'note', topic: 'hello', data: {} });
        emit({ type: 'warning', message: 'Try \`timesOver\`.' });
        return { result: { word: design.sections.greeting, timesOver }, outcome: 'unmet', warnings: [],
          files: async () => [{ name: 'kept.txt', content: '' }], present() { throw new Error('No plot.'); } };
      },
    }, {
      name: 'load', description: 'start from nothing', input: null,
      options: { ohms: { type: 'number', required: true, description: 'its resistance' } },
      writeDesign: (_, { ohms }) => ({ file: 'made.yaml', text: 'circuit: |\\n  T\\n  R1 a 0 ' + ohms + '\\nvariables: { R1: {} }' }),
      run: async ({ variables }) => (variables[0].start > 1 ? { result: variables[0].start, outcome: 'done', warnings: [], present() {} } : x),
    }] };`;
  const command = (...args: string[]) => {
    const cwd = scratch();
    const design = `${files['load.yaml']}\ngreeting: hi\nplugins: [./p.mjs]`;
    for (const [name, text] of Object.entries({ ...files, 'p.mjs': plugin, 'd.yaml': design }))
      writeFileSync(join(cwd, name), text);
    return equiripple(args, { cwd });
  };

  test('lists it in the help', async () => {
    const { stdout } = await command('--help', '--plugin', './p.mjs');
    expect(stdout).toMatch(/greet \[options\] <design> +say a word\n +load \[options\] +start/);
    expect((await command('greet', 'd.yaml', '--help')).stdout).toMatch(
      /--times-over <n> +how often/,
    );
  });

  test('runs it, and keeps its files though its report fails', async () => {
    const args = ['--times-over', '2', '--times-over', '1k', '--events', 'log'];
    const { status, stdout, stderr, cwd } = await command('greet', 'd.yaml', ...args);
    expect(stdout).toContain('{"word":"hi","timesOver":[2,1000]}');
    expect(stderr).toMatch(/warning: Try --times-over\.\n.*report could not be made.*No plot/);
    expect([status, readdirSync(join(cwd, 'd-result'))]).toEqual([3, ['kept.txt', 'result.json']]);
    expect(JSON.parse(readFileSync(join(cwd, 'log'), 'utf8'))).toMatchObject({ topic: 'hello' });
  });

  test.each([
    [['--ohms', '4.7k'], 0, /^4700\n$/],
    [[], 2, /required option '--ohms <x>'/],
    [['--ohms', '1'], 1, /The job "load" of the plugin "extra" failed: x is not defined/],
  ])('lets it write its own design: %j', async (args, expected, printed) => {
    const { status, stdout, stderr } = await command('--plugin=./p.mjs', 'load', '--json', ...args);
    expect([status, stdout + stderr]).toEqual([expected, expect.stringMatching(printed)]);
  });
});

test('the apps use nothing that is internal to a package', () => {
  const imports = sourcesIn('apps').flatMap((file) => [
    ...read(file).matchAll(/^import (?:type )?\{([^}]*)\} from '@equiripple\/([\w-]+)'/gm),
  ]);
  const internal = imports.flatMap(([, names, owner]) => {
    const list = join('packages', owner, 'src/internal.ts');
    const listed = existsSync(join(root, list))
      ? read(list)
          .replace(/\/\/.*|'.*'/g, '')
          .match(/\w+/g)
      : [];
    return names
      .match(/\w+/g)!
      .filter((name) => name !== 'type' && listed?.some((one) => one === name));
  });
  expect([imports.length > 50, internal]).toEqual([true, []]);
});

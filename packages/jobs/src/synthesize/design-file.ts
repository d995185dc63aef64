// The files on which other jobs run: the whole netlist, and a design file for it.
import { isInputError, Tokens } from '@equiripple/core';
import { writeDesign } from '@equiripple/formats';
import {
  openProject,
  type DesignResult,
  type OutputFile,
  type PresentationOptions,
  type Project,
} from '@equiripple/project';
import type { VariableKeys } from './variables.js';

type Data = Readonly<Record<string, unknown>>;

type Values = Pick<DesignResult, 'variables' | 'choices'>;

const HEADER = [
  'The synthesized circuit, on which every other job runs.',
  'A tolerance that the synthesis was not given is an assumption: set those of your own parts.',
];

/** The values of a result, in the order of a project's variables. */
export function pointOf({ variables }: Project, result: Values): Float64Array {
  return Float64Array.from(variables, ({ name, start, parts = [], values = [] }) => {
    return result.variables[name] ?? values[parts.indexOf(result.choices?.[name] ?? '')] ?? start;
  });
}

/** `finished` is `project` with its networks in place, and `added` has their variables. */
export function designFiles(
  project: Project,
  finished: Project,
  added: Readonly<Record<string, VariableKeys>>,
  result: Values,
  options: PresentationOptions = {},
): OutputFile[] {
  // The netlist that the states have in common.
  const { framework, design } = finished;
  const shared = design.variables.filter(({ per }) => per !== 'state');
  const plain = openProject(framework, {
    ...design,
    variables: shared,
    states: undefined,
    specs: [],
    goal: undefined,
    constraints: [],
    measurements: [],
  });
  const point = pointOf(plain, result);
  const netlists = plain.netlist!.rewrite(
    new Map(plain.variables.map(({ key }, i) => [key, point[i]])),
    options,
  );

  const {
    synthesize: _found,
    circuit: _inline,
    netlist: _named,
    variables,
    ...rest
  } = project.design.written ?? {};
  const own = withFinalStarts((variables ?? {}) as Record<string, Data | null>, finished, result);
  const data = relocated({ variables: { ...own, ...added }, ...rest }, project, options) as Data;
  const content = writeDesign({ title: project.title, netlist: netlists[0].name, ...data }, HEADER);
  return [
    ...netlists.map(({ name, bytes }) => ({ name, content: bytes })),
    { name: 'design.yaml', content },
  ];
}

/** The netlist now holds the starts, but for those of each state. */
function withFinalStarts(
  typed: Record<string, Data | null>,
  { variables }: Project,
  result: Values,
): Record<string, Data> {
  const entries = new Map(
    Object.entries(typed).map(([pattern, keys]) => {
      const { start: _replaced, ...others } = keys ?? {};
      return [pattern.toLowerCase(), [pattern, others] as [string, Record<string, unknown>]];
    }),
  );
  for (const { name: full } of variables.filter(({ name }) => name.includes('@'))) {
    const [name, state] = full.split('@');
    const [, keys] =
      entries.get(name.toLowerCase()) ??
      entries.set(name.toLowerCase(), [name, {}]).get(name.toLowerCase())!;
    Object.assign(keys, {
      per: 'state',
      start: { ...(keys.start as object), [state]: String(result.variables[full]) },
    });
  }
  return Object.fromEntries(entries.values());
}

/** A design's data, with each path as the result folder must spell it. */
export function relocated(
  data: unknown,
  project: Project,
  options: PresentationOptions,
  key = '',
): unknown {
  if (Array.isArray(data)) return data.map((item) => relocated(item, project, options, key));
  if (typeof data === 'object' && data !== null)
    return Object.fromEntries(
      Object.entries(data).map(([name, value]) => [name, relocated(value, project, options, name)]),
    );
  if (typeof data !== 'string' || !options.relocate) return data ?? '';
  const files = project.framework.get(Tokens.files);
  const moved = (): string => options.relocate!(files.resolve(data, project.design.file));
  if (key === 'plugins') return /^[./\\]/.test(data) ? moved().replace(/^(?![./])/, './') : data;
  if (key === 'choose') return moved();
  if (key === 'title' || !/\.[a-z]\w*$/i.test(data)) return data;
  // Many keys may hold a path, a plugin's among them. It is one if there is such a file.
  try {
    files.read(files.resolve(data, project.design.file));
    return moved();
  } catch (error) {
    if (isInputError(error)) return data;
    throw error;
  }
}

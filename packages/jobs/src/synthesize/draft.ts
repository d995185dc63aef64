// The user's circuit with networks in place of its unknowns, opened from memory.
import {
  InputError,
  isInputError,
  Tokens,
  type Design,
  type Files,
  type Location,
} from '@equiripple/core';
import { decodeText } from '@equiripple/formats';
import { loadDesign, openProject, withFiles, type Project } from '@equiripple/project';
import type { Subcircuit } from './subcircuit.js';
import { templateOf } from './unknowns.js';
import type { VariableKeys } from './variables.js';

export interface Filling extends Subcircuit {
  readonly variables?: Readonly<Record<string, VariableKeys>>;
  /** The resolved path for each path that the subcircuit names. */
  readonly sources?: Readonly<Record<string, string>>;
}

/** One filling for each unknown, in their order. Every line of the user's files keeps its number. */
export function openDraft(
  project: Project,
  fillings: readonly Filling[],
  engine?: string,
): Project {
  const { framework, design } = project;
  const { netlist, unknowns } = templateOf(project);
  const parts = new Map(unknowns.map(({ call }, k) => [call, fillings[k].name]));
  const [{ name, bytes }] = netlist.rewrite(new Map(), { parts });
  const text = withDefinitions(decodeText(bytes, name).text, fillings);

  const main = netlist.circuit.file ?? design.file;
  const inline = design.netlist?.kind === 'inline' ? design.netlist : undefined;
  const disk = framework.get(Tokens.files);
  const sources = new Map(fillings.flatMap((filling) => Object.entries(filling.sources ?? {})));
  const files: Files = {
    ...disk,
    resolve: (path, from) =>
      (from === main ? sources.get(path) : undefined) ?? disk.resolve(path, from),
    read: (path) => (path === main && !inline ? new TextEncoder().encode(text) : disk.read(path)),
  };
  // Writing a netlist that has no title adds one.
  const untitled = inline && netlist.circuit.title === '' && text.startsWith(`* ${name}`);
  const added = unknowns.flatMap(({ entry }, k) =>
    variableEntries(project, fillings[k], entry.location),
  );
  return openProject(
    withFiles(framework, files),
    {
      ...design,
      netlist: inline
        ? { ...inline, text: untitled ? text.replace(/.*\n/, '') : text }
        : design.netlist,
      variables: [...design.variables, ...added],
    },
    { engine },
  );
}

function withDefinitions(netlist: string, subcircuits: readonly Subcircuit[]): string {
  const end = /^[ \t]*\.end(?![\w.])/im.exec(netlist)?.index ?? netlist.length;
  const body = netlist.slice(0, end).replace(/[^\n]$/, '$&\n');
  return body + subcircuits.map(({ text }) => text).join('') + (netlist.slice(end) || '.end\n');
}

/** Read as a design file's are. A fault in them is blamed on the line that they came from. */
function variableEntries(
  { framework, design }: Project,
  { variables = {} }: Filling,
  location: Location,
): Design['variables'] {
  try {
    const read = loadDesign(
      framework,
      design.file,
      JSON.stringify({ netlist: 'draft', variables }),
    );
    return read.variables.map((variable) => ({ ...variable, location }));
  } catch (error) {
    throw isInputError(error) ? new InputError(error.reason, location) : error;
  }
}

import { Tokens, type Files, type Framework, type Token } from '@equiripple/core';
import { evaluate, parameterResolution, symbol } from '@equiripple/expressions';
import { choicesOf } from './choices/choices.js';
import { openProject } from './open-project.js';
import type { Project, State } from './project.js';
import { joinStates } from './states/open.js';
import { pointIn } from './states/state.js';

/**
 * Writes the netlist with the values of a point, in memory, and opens the design anew from that
 * text. The point that comes back is the one that the text holds. An external simulator is kept,
 * since it remembers its runs.
 */
export function asWritten(
  project: Project,
  point: Float64Array,
): { project: Project; point: Float64Array } {
  const { framework, design, netlist, variables, requirements, network } = project;
  if (project.states) return statesAsWritten(project, project.states, point);
  if (!netlist) return { project, point };
  const main = netlist.circuit.file ?? design.file;

  // The written files name the unchanged ones by these stand-in paths, and each other by name.
  const paths = new Map<string, string>();
  const relocate = (path: string): string => {
    const standIn = `unchanged/${paths.size}/${path.replace(/^.*[\\/]|["']/g, '')}`;
    paths.set(standIn, path);
    return standIn;
  };
  const values = new Map(variables.map(({ key }, i) => [key, point[i]]));
  const [first, ...included] = netlist.rewrite(values, { relocate });
  const contents = new Map([[main, first.bytes]]);
  for (const { name, bytes } of included) {
    const path = `${main} (${name})`;
    paths.set(name, path);
    contents.set(path, bytes);
  }

  const disk = framework.get(Tokens.files);
  const files: Files = {
    ...disk,
    resolve: (path, from) =>
      (contents.has(from) ? paths.get(path) : undefined) ?? disk.resolve(path, from),
    read: (path) => contents.get(path) ?? disk.read(path),
  };
  const reopened = openProject(
    withFiles(framework, files),
    { ...design, changes: undefined, netlist: { kind: 'file', file: main } },
    {
      engine: network.costly || choicesOf(netlist.circuit).length > 0 ? undefined : network.engine,
      simulate: () => network,
    },
  );
  const inNumbers = parameterResolution(reopened.netlist?.circuit ?? netlist.circuit);
  return {
    project: { ...reopened, requirements },
    point: Float64Array.from(reopened.variables, ({ key }) => evaluate(inNumbers(symbol(key))).re),
  };
}

function statesAsWritten(
  project: Project,
  states: readonly State[],
  given: Float64Array,
): ReturnType<typeof asWritten> {
  const point = given.slice();
  const written = states.map((state) => {
    const own = asWritten(state.project, pointIn(state, given));
    own.point.forEach((value, i) => state.indices[i] >= 0 && (point[state.indices[i]] = value));
    return { ...state, project: own.project };
  });
  return {
    project: joinStates({ ...project, netlist: written[0].project.netlist }, written),
    point,
  };
}

/** The same plugins and services, over other files. */
export function withFiles(framework: Framework, files: Files): Framework {
  return {
    ...framework,
    get: <T>(key: Token<T>): T => (key === Tokens.files ? (files as T) : framework.get(key)),
  };
}

import { InputError, suggestion, type Design, type Spec } from '@equiripple/core';
import { openProject, type Project } from '@equiripple/project';
import { listed } from '../report/wording.js';

/** The limit that is moved. An equality moves as one. */
export interface MovedLimit {
  /** Of its spec. */
  readonly index: number;
  readonly name: string;
  readonly sides: readonly ('min' | 'max')[];
}

export function chooseLimit(design: Design, wanted?: string, side?: 'min' | 'max'): MovedLimit {
  const index = indexOfSpec(design, wanted);
  const spec = design.specs[index];
  const name = nameOf(spec);
  const refuse = (reason: string): never => {
    throw new InputError(`The spec "${name}" ${reason}`, spec.location);
  };
  const stated = (['min', 'max'] as const).filter((one) => spec[one] !== undefined);
  const sides = stated.filter((one) => one === (side ?? one));
  if (sides.length === 0) refuse(`has no ${side ?? 'limit'} to move.`);
  if (sides.some((one) => spec.masks?.[one])) refuse('has a mask, and only a level can be moved.');
  if (sides.length === 2 && spec.min !== spec.max)
    refuse('has two limits. Say which with `limit`.');
  return { index, name, sides };
}

function nameOf({ name, response }: Spec): string {
  return name ?? response;
}

function indexOfSpec({ specs, file }: Design, wanted?: string): number {
  if (specs.length === 0) throw new InputError('The design has no "specs" to move.', { file });
  const matching = (key: 'name' | 'response'): Spec[] =>
    specs.filter(
      (spec) => wanted === undefined || spec[key]?.toLowerCase() === wanted.toLowerCase(),
    );
  const found = matching('name').length > 0 ? matching('name') : matching('response');
  if (found.length === 1) return specs.indexOf(found[0]);
  const names = specs.map(nameOf);
  if (wanted === undefined)
    throw new InputError(`Say which spec to move with \`spec\`: ${listed(names)}.`, { file });
  if (found.length > 1)
    throw new InputError(
      `Several specs go by "${wanted}". Give each a "name" of its own.`,
      found[1].location,
    );
  const hint = suggestion(wanted, names) || ` There are ${listed(names)}.`;
  throw new InputError(`No spec is called "${wanted}".${hint}`, { file });
}

/** The project with the limit at a level. It keeps its network, and so any simulations. */
export function withLevel(
  project: Project,
  { index, name, sides }: MovedLimit,
  level: number,
): Project {
  const { framework, design, network } = project;
  const spec: Spec = {
    ...design.specs[index],
    ...Object.fromEntries(sides.map((side) => [side, level])),
  };
  if (!spec.masks && (spec.min ?? -Infinity) > (spec.max ?? Infinity))
    throw new InputError(`At ${level}, the min of "${name}" is above its max.`, spec.location);
  const moved = { ...design, specs: design.specs.with(index, spec) };
  const { requirements } = openProject(framework, moved, { simulate: () => network });
  return { ...project, design: moved, requirements };
}

// The top-level keys that plugins add to the design file.
import { InputError, locating, type DesignSection, type SectionContext } from '@equiripple/core';
import type { Document, Path } from './document.js';
import type { Shape } from './shapes.js';

type Field = readonly [shape: Shape<unknown>, description: string];

/** Fields that let each section's data through unread, beside the keys that are `taken`. */
export function sectionFields(
  sections: readonly DesignSection[],
  taken: object,
): Record<string, Field> {
  return Object.fromEntries(
    sections.map(({ name, description, schema = {} }): [string, Field] => {
      if (Object.hasOwn(taken, name))
        throw new InputError(`A plugin defines the section "${name}", which is built in.`);
      return [name, [{ published: schema, suits: () => true, read: (data) => data }, description]];
    }),
  );
}

export function readSections(
  document: Document,
  sections: readonly DesignSection[],
  resolve: (path: string) => string,
): Record<string, unknown> {
  const data = document.data as Record<string, unknown>;
  return Object.fromEntries(
    sections
      .filter(({ name }) => Object.hasOwn(data, name))
      .map((section) => {
        const locate: SectionContext['locate'] = (path) => document.locate([section.name, ...path]);
        const read = (): unknown => section.read(data[section.name], { locate, resolve });
        return [section.name, locating(locate([]), read)];
      }),
  );
}

/** A section that is read, and described to editors, by a shape. `finish` adds lines and paths. */
export function shapedSection<Written, T>(
  { name, description }: Pick<DesignSection, 'name' | 'description'>,
  shape: Shape<Written>,
  finish: (written: Written, context: SectionContext) => T,
): DesignSection<T> {
  return {
    name,
    description,
    schema: shape.published,
    read(data, context) {
      const locate = (path: Path): ReturnType<Document['locate']> => context.locate(path.slice(1));
      return finish(shape.read(data, [name], { data, locate, locateText: locate }), context);
    },
  };
}

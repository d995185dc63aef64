import type { DesignSection } from '@equiripple/core';
import { blocksSection, coarseSection } from './costly.js';
import { designWith } from './schema.js';
import { synthesizeSection } from './synthesize.js';

/** The JSON Schema of design files, for editors: with the built-in sections, and any others. */
export function designSchema(sections: readonly DesignSection[] = []): Record<string, unknown> {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Equiripple design file',
    ...designWith([blocksSection, coarseSection, synthesizeSection, ...sections]).published,
  };
}

import { InputError, type Design, type Plugin } from '@equiripple/core';
import {
  blocksSection,
  coarseSection,
  type BlockEntry,
  type CoarseEntry,
} from '@equiripple/formats';

/** The keys `blocks` and `coarse` of the design file. */
export const costlyPlugin: Plugin = {
  name: '@equiripple/project',
  sections: [blocksSection, coarseSection],
};

export function costlySections({ sections }: Design): {
  blocks?: readonly BlockEntry[];
  coarse?: CoarseEntry;
} {
  return sections ?? {};
}

/** The design's coarse model, or that of one of its blocks. */
export function anyCoarseModel(design: Design): CoarseEntry | undefined {
  const { blocks = [], coarse } = costlySections(design);
  return coarse ?? blocks.find((one) => one.coarse)?.coarse;
}

export function checkCostlySections(design: Design): void {
  const { blocks = [], coarse } = costlySections(design);
  if (blocks.length > 0 && design.simulator) {
    throw new InputError(
      'Blocks stand in a netlist that a built-in engine analyses, so they cannot go with a "simulator".',
      blocks[0].location,
    );
  }
  if (coarse && !design.simulator) {
    throw new InputError(
      'A coarse model stands in for a "simulator". For a block, write "coarse" inside the block.',
      coarse.location,
    );
  }
  const model = anyCoarseModel(design);
  if (model && design.states?.length) {
    throw new InputError(
      'A coarse model is fitted to one solver in one state, so it cannot go with "states".',
      model.location,
    );
  }
}

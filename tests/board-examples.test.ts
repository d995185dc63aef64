import { join } from 'node:path';
import { optimize } from '@equiripple/preset';
import { expect, test } from 'vitest';
import { root } from '#support';
import { openCase } from '#support/projects';

test.each(['low-noise-amplifier/amplifier.yaml', 'microstrip-filter/filter.yaml'])(
  '%s starts outside its limits, and meets them',
  async (design) => {
    const { result } = await optimize(openCase(join(root, 'examples', design)));
    expect(result.history[0].objective).toBeGreaterThan(1);
    expect(result).toMatchObject({ status: 'converged', specsMet: true });
  },
);

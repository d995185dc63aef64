import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from '#support';
import { expect, test } from 'vitest';

test('docs/elements.md is what the definitions say', () => {
  const script = join(root, 'scripts/element-reference.mjs');
  const { status, stderr } = spawnSync(process.execPath, [script, '--check'], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([0, '']);
});

// The entry point of each worker thread.
import { RunError } from '@equiripple/core';
import { threadHandler } from '@equiripple/executors';
import { serveTasks } from '@equiripple/preset';
import type { Recipe } from './executors.js';
import { changeSince, fingerprintOf } from './fingerprint.js';
import { createWorkspace } from './workspace.js';

export default threadHandler(async (recipe: Recipe) => {
  const workspace = await createWorkspace(recipe);
  const project = await workspace.open(recipe);
  const inputs = fingerprintOf(workspace.disk, project.design, recipe.plugin);
  const change = changeSince(recipe.inputs, inputs);
  if (change) throw new RunError(`The design was edited while the job was starting: ${change}.`);
  return serveTasks(project, recipe.analysis);
});

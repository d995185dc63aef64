import { optimize } from '@equiripple/preset';
import type { Command } from 'commander';
import { withCommonOptions, withRunOptions } from '../options.js';
import { designAction } from '../run-job.js';

export function addOptimize(program: Command): void {
  const command = program
    .command('optimize')
    .description('find the values that meet the specifications by the widest margin')
    .argument('<design>', 'a design file, in YAML or JSON');
  withCommonOptions(withRunOptions(command)).action(designAction(optimize));
}

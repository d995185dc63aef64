import type { Command } from 'commander';

export function addWorker(_: Command): void {}

import type { Command } from 'commander';

export function addList(_: Command): void {}

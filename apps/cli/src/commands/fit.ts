import type { Command } from 'commander';

export function addFit(_: Command): void {}

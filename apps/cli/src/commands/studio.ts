import type { Command } from 'commander';

export function addStudio(_: Command): void {}

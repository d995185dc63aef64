import type { Command } from 'commander';

export function addTune(_: Command): void {}

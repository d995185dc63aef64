import type { Command } from 'commander';

export function addDiagnose(_: Command): void {}

import type { Command } from 'commander';

export function addStatistical(_: Command): void {}

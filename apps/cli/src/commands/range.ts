import type { Command } from 'commander';

export function addRange(_: Command): void {}

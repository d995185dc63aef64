export type { JournalEntry, Simulation } from '@equiripple/core';
export { journalCache, type Journal } from './journal.js';
export {
  commandNetwork,
  ngspiceNetwork,
  type CommandOptions,
  type NgspiceOptions,
  type Runner,
  type RunSettings,
} from './networks.js';
export { simulatorsPlugin } from './plugin.js';

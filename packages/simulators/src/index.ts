export { commandNetwork, type CommandOptions } from './command.js';
export { ngspiceNetwork, type NgspiceOptions } from './ngspice.js';
export type { Journal, JournalEntry, Runner, RunSettings, Simulation } from './runs.js';

// What tests of every package share. Import it as '#support'; '#support/projects' loads the whole preset.
export * from './command.js';
export * from './environment.js';

import type { Plugin } from './contracts/plugin.js';

/** A member of `Plugin` that lists contributions. */
export type Kind = Exclude<keyof Plugin, 'name' | 'api'>;

export type Contribution<K extends Kind> = NonNullable<Plugin[K]>[number];

interface KindDefinition {
  /** What messages call one. */
  readonly noun: string;
  /** The members that one must have, each with the types that it may be of. */
  readonly members: Readonly<Record<string, string>>;
}

/** Each row gives its kind a registry, a token in `Tokens`, and the checks of `guardPlugin`. */
export const KINDS: Readonly<Record<Kind, KindDefinition>> = {
  elements: {
    noun: 'element',
    members: { terminals: 'list or function', parameters: 'object or function', model: 'function' },
  },
  engines: { noun: 'engine', members: { assess: 'function', prepare: 'function' } },
  responses: { noun: 'response', members: { arity: 'list', build: 'function' } },
  optimizers: { noun: 'method', members: { create: 'function' } },
  strategies: { noun: 'strategy', members: { layer: 'number', wrap: 'function' } },
  gradients: { noun: 'gradient', members: { create: 'function' } },
  simulators: { noun: 'simulator', members: { prepare: 'function' } },
  executors: { noun: 'executor', members: { create: 'function' } },
  formats: { noun: 'format', members: { recognizes: 'function' } },
  jobs: { noun: 'job', members: { description: 'string', run: 'function' } },
  sections: { noun: 'section', members: { read: 'function' } },
  forms: { noun: 'form', members: { options: 'object', plan: 'function' } },
};

export const KIND_NAMES = Object.keys(KINDS) as Kind[];

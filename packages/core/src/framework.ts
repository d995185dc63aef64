// tsyringe refuses to load without this polyfill.
import '@abraham/reflection';
import { container, instanceCachingFactory } from 'tsyringe';
import { systemClock, type Clock } from './clock.js';
import type { Files } from './contracts/design.js';
import type { Executor } from './contracts/executor.js';
import type { Plugin } from './contracts/plugin.js';
import type { SimulationCache } from './contracts/simulator.js';
import { KIND_NAMES, KINDS, type Contribution, type Kind } from './contributions.js';
import { InputError } from './errors.js';
import { Registry } from './registry.js';

/** The version of the plugin contracts. */
export const PLUGIN_API = 1;

export function checkApi({ name, api = PLUGIN_API }: Plugin): void {
  if (api === PLUGIN_API) return;
  const remedy = api > PLUGIN_API ? 'Update Equiripple.' : 'Update the plugin.';
  throw new InputError(
    `The plugin "${name}" needs version ${JSON.stringify(api)} of the plugin API; this Equiripple has version ${PLUGIN_API}. ${remedy}`,
  );
}

/** Names a service and its type. Tokens of one name are equal, across copies of this package too. */
export type Token<T> = symbol & { readonly service?: T };

export function token<T>(name: string): Token<T> {
  return Symbol.for(`equiripple.${name}`);
}

/** For each list that a plugin may have, the registry of all that plugins have put in it. */
const registries = Object.fromEntries(KIND_NAMES.map((kind) => [kind, token(kind)])) as {
  readonly [K in Kind]: Token<Registry<Contribution<K>>>;
};

export const Tokens = {
  ...registries,
  files: token<Files>('files'),
  clock: token<Clock>('clock'),
  /** Where jobs and simulations run. With none, all runs on the caller's thread. */
  executor: token<Executor | undefined>('executor'),
  /** With none, a project remembers only its own simulations. */
  simulationCache: token<SimulationCache | undefined>('simulationCache'),
} as const;

/** A set of plugins and services. Two frameworks share nothing. */
export interface Framework {
  /** Adds what a plugin contributes, unless it is there already. A name clash is an error that names both plugins. */
  use(plugin: Plugin): Framework;
  /** Sets or replaces a service. It is made when it is first asked for. */
  provide<T>(key: Token<T>, make: (framework: Framework) => T): Framework;
  get<T>(key: Token<T>): T;
}

export function createFramework(plugins: readonly Plugin[] = []): Framework {
  const services = container.createChildContainer();
  const used = new Set<Plugin>();
  const framework: Framework = {
    use(plugin) {
      if (used.has(plugin)) return framework;
      checkApi(plugin);
      used.add(plugin);
      for (const kind of KIND_NAMES) {
        const registry = framework.get(token<Registry<Contribution<Kind>>>(kind));
        for (const item of plugin[kind] ?? []) registry.add(item, plugin.name);
      }
      return framework;
    },
    provide(key, make) {
      services.register(key, { useFactory: instanceCachingFactory(() => make(framework)) });
      return framework;
    },
    get<T>(key: Token<T>): T {
      if (!services.isRegistered(key))
        throw new Error(`Nothing provides the service "${key.description}".`);
      return services.resolve<T>(key);
    },
  };
  for (const kind of KIND_NAMES)
    framework.provide(token(kind), () => new Registry(KINDS[kind].noun));
  framework
    .provide(Tokens.clock, () => systemClock)
    .provide(Tokens.executor, () => undefined)
    .provide(Tokens.simulationCache, () => undefined);
  plugins.forEach((plugin) => framework.use(plugin));
  return framework;
}

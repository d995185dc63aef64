import type { Options } from './contracts/design.js';
import type { Factory } from './contracts/plugin.js';
import { InputError, type Location } from './errors.js';
import { suggestion } from './suggest.js';

/** The contributions of one kind, by name in any letter case. */
export class Registry<T extends { readonly name: string }> {
  private readonly entries = new Map<string, { readonly item: T; readonly plugin: string }>();

  /** @param kind What they are called in messages: `element`, `engine`. */
  constructor(readonly kind: string) {}

  add(item: T, plugin: string): void {
    const key = item.name.toLowerCase();
    const holder = this.entries.get(key);
    if (holder) {
      const what = `the ${this.kind} "${item.name}"`;
      throw new InputError(
        holder.plugin === plugin
          ? `The plugin "${plugin}" defines ${what} twice, or two copies of it are loaded.`
          : `The plugins "${holder.plugin}" and "${plugin}" both define ${what}.`,
      );
    }
    this.entries.set(key, { item, plugin });
  }

  find(name: string): T | undefined {
    return this.entries.get(name.toLowerCase())?.item;
  }

  /** Throws an `InputError`, with a suggestion, for a name that is not there. */
  get(name: string, location?: Location): T {
    const item = this.find(name);
    if (item) return item;
    const names = this.all().map((known) => known.name);
    const hint =
      suggestion(name, names) || (names.length <= 12 ? ` Choose from ${names.join(', ')}.` : '');
    throw new InputError(`There is no ${this.kind} "${name}".${hint}`, location);
  }

  /** The name of the plugin that a contribution came from. */
  pluginOf(name: string): string | undefined {
    return this.entries.get(name.toLowerCase())?.plugin;
  }

  all(): T[] {
    return [...this.entries.values()].map(({ item }) => item);
  }
}

/** Calls a factory, having refused any option that it does not list. */
export function instantiate<T>(factory: Factory<T>, options: Options = {}): T {
  refuseUnlistedOptions(factory, options);
  return factory.create(options);
}

export function refuseUnlistedOptions(
  { name, options: listed = {} }: Pick<Factory<unknown>, 'name' | 'options'>,
  options: object,
): void {
  const known = Object.keys(listed);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const hint = suggestion(unknown, known) || (known.length ? ` It has ${known.join(', ')}.` : '');
  throw new InputError(`"${name}" has no option "${unknown}".${hint}`);
}

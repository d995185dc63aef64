// A plugin is someone else's code, often plain JavaScript. Whatever it gets wrong is told by name.
import type { ElementDefinition } from './contracts/element.js';
import type { JobDeclaration } from './contracts/job.js';
import type { Optimizer } from './contracts/method.js';
import type { Factory, Plugin } from './contracts/plugin.js';
import { KIND_NAMES, KINDS, type Contribution, type Kind } from './contributions.js';
import { InputError, isInputError, isRunError, RunError } from './errors.js';
import { checkApi } from './framework.js';
import { modelFault } from './model-fault.js';
import { RunStopped } from './run/counting.js';
import { suggestion } from './suggest.js';

/** Checks a plugin's shape, and returns one whose contributions name it when they fail. */
export function guardPlugin(plugin: Plugin): Plugin {
  checkApi(plugin);
  const fault = shapeFault(plugin);
  if (fault) throw new InputError(`The plugin "${plugin.name}" is malformed: ${fault}`);
  const guard = (kind: Kind, item: Contribution<Kind>): object => {
    const { noun, members } = KINDS[kind];
    const source = `The ${noun} "${item.name}" of the plugin "${plugin.name}"`;
    if (kind === 'elements') return guardElement(item as ElementDefinition, source);
    if (kind === 'optimizers') return guardOptimizer(item as Factory<Optimizer>, source);
    if (kind === 'jobs') return guardJob(item as JobDeclaration, source);
    return guardCalls(item, source, Object.keys(members));
  };
  const lists = KIND_NAMES.map((kind) => [kind, plugin[kind]?.map((item) => guard(kind, item))]);
  return { ...plugin, ...Object.fromEntries(lists) };
}

function shapeFault(plugin: Plugin): string | undefined {
  const offered = KIND_NAMES.filter((kind) => kind in plugin);
  if (offered.length === 0) {
    const hint = Object.keys(plugin).map((key) => suggestion(key, KIND_NAMES));
    return `it has none of ${KIND_NAMES.join(', ')}.${hint.find(Boolean) ?? ''}`;
  }
  for (const kind of offered) {
    const { [kind]: items = [] }: Partial<Record<Kind, unknown>> = plugin;
    if (!Array.isArray(items)) return `its "${kind}" must be a list.`;
    for (const [index, item] of items.entries()) {
      const members = Object(item) as Record<string, unknown>;
      const { name, parameters } = members;
      if (typeof name !== 'string' || name === '') return `${kind}[${index}] has no name.`;
      for (const [member, types] of Object.entries(KINDS[kind].members)) {
        if (!types.split(' or ').includes(typeName(members[member])))
          return `"${name}" needs "${member}", of the type ${types}.`;
      }
      for (const [key, definition] of Object.entries<unknown>(Object(parameters))) {
        if (key !== key.toLowerCase() || typeName(definition) !== 'object')
          return `the parameter "${key}" of "${name}" needs a lower-case name and a definition such as { description, unit, default }.`;
      }
    }
  }
  return undefined;
}

function typeName(value: unknown): string {
  return Array.isArray(value) ? 'list' : value === null ? 'null' : typeof value;
}

function guardCalls(item: object, source: string, members: readonly string[]): object {
  const guarded = members.flatMap((key) => {
    const member: unknown = Reflect.get(item, key);
    return typeof member === 'function' ? [[key, namingFailures(source, member.bind(item))]] : [];
  });
  return { ...item, ...Object.fromEntries(guarded) };
}

function guardElement(element: ElementDefinition, source: string): ElementDefinition {
  const { terminals, parameters } = element;
  return {
    ...element,
    terminals: typeof terminals === 'function' ? namingFailures(source, terminals) : terminals,
    parameters: typeof parameters === 'function' ? namingFailures(source, parameters) : parameters,
    model: namingFailures(source, (values, context) => {
      const model = element.model(values, context);
      const fault = modelFault(model, context.terminals);
      if (fault) throw new Error(fault);
      return model;
    }),
  };
}

function guardOptimizer(factory: Factory<Optimizer>, source: string): Factory<Optimizer> {
  const create = namingFailures(
    source,
    (options: Parameters<typeof factory.create>[0]): Optimizer => {
      const optimizer = factory.create(options);
      if (typeof optimizer?.supports !== 'function' || typeof optimizer.iterate !== 'function')
        throw new Error('"create" must return an object with "supports" and "iterate".');
      return {
        name: optimizer.name ?? factory.name,
        description: optimizer.description,
        global: optimizer.global,
        supports: namingFailures(source, (norm) => optimizer.supports(norm)),
        supportsConstraints: namingFailures(
          source,
          (norm) => !!optimizer.supportsConstraints?.(norm),
        ),
        async *iterate(problem, context) {
          try {
            const outcome = yield* optimizer.iterate(problem, context);
            if (outcome?.status === 'converged' || outcome?.status === 'stalled') return outcome;
            throw new Error('"iterate" must return a status, converged or stalled, and a message.');
          } catch (error) {
            const passing = error instanceof RunStopped || isRunError(error) || isInputError(error);
            throw passing ? error : new RunError(failure(source, error), { cause: error });
          }
        },
      };
    },
  );
  return { ...factory, create };
}

const OPTION_TYPES = ['switch', 'number', 'integer', 'text', 'object'];

function guardJob(job: JobDeclaration, source: string): JobDeclaration {
  if (!/^[a-z][a-z\d-]*$/.test(job.name))
    throw new InputError(`${source} needs a name of lower-case letters, digits and hyphens.`);
  for (const [name, option] of Object.entries(job.options ?? {})) {
    const sound = OPTION_TYPES.includes(option?.type) && typeof option.description === 'string';
    if (sound && /^[a-z][a-zA-Z\d]*$/.test(name)) continue;
    throw new InputError(
      `${source} has a malformed option "${name}". It needs a name in camel case, a "description" and a "type": ${OPTION_TYPES.join(', ')}.`,
    );
  }
  return {
    ...job,
    ...guardCalls(job, source, ['writeDesign', 'lacks']),
    async run(project, options) {
      try {
        const output = Object(await job.run(project, options)) as Record<string, unknown>;
        const { result, outcome, warnings, present } = output;
        const ended = outcome === 'done' || outcome === 'unmet' || outcome === 'interrupted';
        if (result !== undefined && ended && Array.isArray(warnings) && present) return output;
        throw new Error(
          '"run" must return { result, outcome, warnings, present }, with an outcome of done, unmet or interrupted.',
        );
      } catch (error) {
        const aborted = error instanceof Error && error.name === 'AbortError';
        const passing = aborted || isRunError(error) || isInputError(error);
        throw passing ? error : new RunError(failure(source, error), { cause: error });
      }
    },
  };
}

/** An `InputError` is the plugin's own word to the user, and passes as it is. */
function namingFailures<Args extends unknown[], T>(
  source: string,
  action: (...args: Args) => T,
): (...args: Args) => T {
  return (...args) => {
    try {
      return action(...args);
    } catch (error) {
      throw isInputError(error) ? error : new InputError(failure(source, error));
    }
  };
}

function failure(source: string, error: unknown): string {
  return `${source} failed: ${error instanceof Error ? error.message : String(error)}`;
}

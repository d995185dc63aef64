import {
  InputError,
  suggestion,
  Tokens,
  type ElementDefinition,
  type Framework,
  type ParameterDefinition,
  type Registry,
  type SettingDefinition,
} from '@equiripple/core';
import { formatNumber } from '@equiripple/expressions';
import { renderTableText } from '@equiripple/report';
import type { Command } from 'commander';
import { printable } from '../messages.js';
import { withPlugins, type CommonOptions } from '../options.js';
import { print } from '../terminal.js';
import { createWorkspace } from '../workspace.js';

interface Entry {
  readonly name: string;
  readonly plugin?: string;
  readonly description: string;
  readonly terminals?: readonly string[];
  readonly settings?: Readonly<Record<string, SettingDefinition>>;
  readonly parameters?: Readonly<Record<string, ParameterDefinition>>;
  /** The settings that `terminals` and `parameters` are shown for, where they depend on some. */
  readonly shownFor?: Readonly<Record<string, number | string>>;
  readonly options?: Readonly<Record<string, string>>;
}

export function addList(program: Command): void {
  const command = program
    .command('list')
    .description('show the elements, engines, gradient providers, optimizers and responses')
    .argument('[name]', 'only this kind, such as optimizers, or this one, such as microstrip');
  withPlugins(command)
    .option('--json', 'print the list as JSON')
    .action(async (name: string | undefined, options: CommonOptions) => {
      const { framework } = await createWorkspace(options);
      const kinds = select(Object.entries(catalogue(framework)), name);
      const text = options.json
        ? JSON.stringify(Object.fromEntries(kinds), withoutInfinity)
        : printable(kinds.map(section).join('\n\n'));
      print(`${text}\n`);
    });
}

function catalogue(framework: Framework): Record<string, Entry[]> {
  const entries = <T extends Pick<Entry, 'name' | 'description' | 'options'>>(
    registry: Registry<T>,
    details: (item: T) => Partial<Entry> = ({ options }) => ({ options }),
  ): Entry[] =>
    registry.all().map((item) => ({
      name: item.name,
      plugin: registry.pluginOf(item.name),
      description: item.description ?? '',
      ...details(item),
    }));
  return {
    elements: entries(framework.get(Tokens.elements), elementDetails),
    engines: entries(framework.get(Tokens.engines)),
    gradients: entries(framework.get(Tokens.gradients)),
    optimizers: entries(framework.get(Tokens.optimizers)),
    responses: entries(framework.get(Tokens.responses)),
    formats: entries(framework.get(Tokens.formats)),
    simulators: entries(framework.get(Tokens.simulators)),
  };
}

/** The size of an example, for an element whose order or number of ports is free. */
const SIZE = 2;

function elementDetails({ terminals, parameters, settings }: ElementDefinition): Partial<Entry> {
  if (typeof terminals !== 'function' && typeof parameters !== 'function')
    return { terminals, settings, parameters };
  const [empty, references] = [new Float64Array(), Array.from({ length: SIZE }, () => 50)];
  const network = { ports: SIZE, references, frequencies: empty, s: { re: empty, im: empty } };
  const example = Object.entries(settings ?? {}).map(
    ([name, { kind, default: fallback, choices, min = SIZE, max = SIZE }]) => {
      const size = Math.max(min, Math.min(max, SIZE));
      return [name, kind === 'network' ? network : (fallback ?? choices?.[0] ?? size)] as const;
    },
  );
  const chosen = Object.fromEntries(example);
  return {
    terminals: typeof terminals === 'function' ? terminals(chosen) : terminals,
    settings,
    parameters: typeof parameters === 'function' ? parameters(chosen) : parameters,
    shownFor: Object.fromEntries(
      example.map(([name, value]) => [name, typeof value === 'object' ? `*.s${SIZE}p` : value]),
    ),
  };
}

type Kind = [title: string, entries: Entry[]];

function select(kinds: Kind[], name: string | undefined): Kind[] {
  if (name === undefined) return kinds;
  const wanted = name.toLowerCase();
  const found = kinds
    .map(([title, entries]): Kind => {
      const named = entries.filter((entry) => entry.name.toLowerCase() === wanted);
      return [title, title === wanted ? entries : named];
    })
    .filter(([, entries]) => entries.length > 0);
  if (found.length > 0) return found;
  const names = kinds.flatMap(([title, entries]) => [title, ...entries.map((one) => one.name)]);
  throw new InputError(`Nothing is called "${name}".${suggestion(name, names)}`);
}

/** JSON would make null of a default such as a lossless Q. */
function withoutInfinity(_: string, value: unknown): unknown {
  return value === Infinity || value === -Infinity ? String(value) : value;
}

function section([title, entries]: Kind): string {
  const blocks = entries.map((entry) => {
    const { name, description, terminals = [], shownFor = {} } = entry;
    const nodes = terminals.map((node) => node.replace(/(.*)\?$/, '[$1]')).join(' ');
    const example = Object.entries(shownFor).map(([key, value]) => `${key}=${value}`);
    const head = [name, nodes && `(${nodes})`, example.length > 0 && `with ${example.join(' ')}`];
    const lines = [`${head.filter(Boolean).join(' ')}: ${description}`, ...detailLines(entry)];
    return lines.join('\n    ');
  });
  return [title.toUpperCase(), ...blocks].join(title === 'elements' ? '\n\n  ' : '\n  ');
}

function detailLines({ settings, parameters, options = {} }: Entry): string[] {
  const values = Object.entries({ ...settings, ...parameters }).map(([name, definition]) => {
    const unit = ('unit' in definition && definition.unit) || '';
    const show = (value: number | string): string =>
      typeof value === 'string' ? value : Number.isFinite(value) ? formatNumber(value, unit) : '∞';
    const { description, default: fallback, min, max } = definition;
    const range = [min !== undefined && `≥ ${show(min)}`, max !== undefined && `≤ ${show(max)}`];
    const given = fallback === undefined ? 'required' : `= ${show(fallback)}`;
    return [name, unit, given, range.filter(Boolean).join(', '), description];
  });
  const rows = [...values, ...Object.entries(options)];
  if (rows.length === 0) return [];
  const columns = rows[0].map(() => ({ heading: '' }));
  return renderTableText({ columns, rows: rows.map((cells) => ({ cells })) })
    .split('\n')
    .slice(1);
}

import {
  InputError,
  Registry,
  type Formula,
  type PortPairs,
  type ResponseDefinition,
  type ResponseScope,
} from '@equiripple/core';
import { add, multiply, ZERO } from '@equiripple/expressions';

type Mode = 'd' | 'c' | 's';

const MODE_NAMES = { d: 'differential', c: 'common', s: 'single-ended' };
const MODES = Object.keys(MODE_NAMES) as Mode[];
const PLUGIN = 'pairs';

/**
 * The definitions with the mixed-mode S-parameters of some pairs of ports added, as `Sdc21` and as
 * `Sdc(2,1)`. A mode's wave is (a₊ ∓ a₋) / √2: Bockelman and Eisenstadt (1995).
 * @param references Tell each port's reference impedance from the others', where they are known.
 */
export function withMixedMode(
  definitions: Registry<ResponseDefinition>,
  pairs: PortPairs,
  references?: readonly unknown[],
): Registry<ResponseDefinition> {
  checkPairs(pairs, references);
  const extended = new Registry<ResponseDefinition>(definitions.kind);
  for (const definition of definitions.all()) {
    const plugin = definitions.pluginOf(definition.name) ?? PLUGIN;
    if (plugin !== PLUGIN) extended.add(definition, plugin);
  }
  const digits = pairs.slice(0, 9).map((_, i) => i + 1);
  for (const [out, into] of MODES.flatMap((a) => MODES.map((b) => [a, b]))) {
    const name = `S${out}${into}`;
    const description = `The ${MODE_NAMES[out]} wave out for a ${MODE_NAMES[into]} wave in`;
    const entry = (row: number, column: number, { read }: ResponseScope): Formula =>
      sharesOf(pairs, out, row)
        .flatMap(([i, a]) =>
          sharesOf(pairs, into, column).map(([j, b]) =>
            multiply(a * b, read({ kind: 'S', row: i, column: j })),
          ),
        )
        .reduce(add, ZERO);
    const numberOf = (arg: Formula): number => (arg.kind === 'constant' ? arg.re : NaN);
    const build: ResponseDefinition['build'] = ([row, column], scope) =>
      entry(numberOf(row), numberOf(column), scope);
    extended.add({ name, description, arity: [2], build }, PLUGIN);
    for (const i of digits)
      for (const j of digits)
        extended.add(
          { name: `${name}${i}${j}`, description, arity: [0], build: (_, s) => entry(i, j, s) },
          PLUGIN,
        );
  }
  return extended;
}

/** Every mixed-mode S-parameter, as text. */
export function mixedModeEntries(pairs: PortPairs): string[] {
  const waves = MODES.flatMap((mode) =>
    pairs.flatMap(({ length }, i) => ((length === 1) === (mode === 's') ? { mode, n: i + 1 } : [])),
  );
  return waves.flatMap((out) =>
    waves.map((into) => `S${out.mode}${into.mode}(${out.n},${into.n})`),
  );
}

/** The ports that make a mode, each with its weight. */
function sharesOf(pairs: PortPairs, mode: Mode, number: number): [port: number, weight: number][] {
  const [plus, minus] = pairs[number - 1] ?? [];
  if (plus === undefined)
    throw new InputError(`There is no mixed-mode port ${number}: "pairs" has ${pairs.length}.`);
  if ((minus === undefined) !== (mode === 's'))
    throw new InputError(`Mixed-mode port ${number} has no ${MODE_NAMES[mode]} mode.`);
  if (minus === undefined) return [[plus, 1]];
  return [
    [plus, Math.SQRT1_2],
    [minus, mode === 'd' ? -Math.SQRT1_2 : Math.SQRT1_2],
  ];
}

function checkPairs(pairs: PortPairs, references?: readonly unknown[]): void {
  const ports = pairs.flat();
  const isPair = ({ length }: PortPairs[number]): boolean => length === 1 || length === 2;
  if (!pairs.length || !pairs.every(isPair) || !ports.every((n) => Number.isInteger(n) && n > 0))
    throw new InputError('Each of "pairs" is two port numbers, plus and then minus, or one alone.');
  const twice = ports.find((port, i) => ports.indexOf(port) < i);
  if (twice) throw new InputError(`"pairs" names port ${twice} twice.`);
  if (!references) return;
  const absent = ports.find((port) => port > references.length);
  if (absent)
    throw new InputError(`"pairs" names port ${absent}, but there are ${references.length}.`);
  const unlike = pairs.find(([a, b = a]) => references[a - 1] !== references[b - 1]);
  if (unlike)
    throw new InputError(`Ports ${unlike.join(' and ')} are a pair, so they need the same z0.`);
}

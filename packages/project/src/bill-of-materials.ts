import type { Circuit } from '@equiripple/core';
import type { DesignVariable } from '@equiripple/design';
import { evaluate, formatNumber, parameterResolution, symbolsOf } from '@equiripple/expressions';
import { renderCsv } from '@equiripple/report';
import { chosenParts } from './choices/variables.js';
import type { OutputFile } from './job.js';
import type { Project } from './project.js';

interface Item {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  /** The variable that says what may be bought, if just one does. */
  readonly variable?: DesignVariable;
}

/** `bom.csv`: the parts that a design decides, with their values at a point or their catalogue names. */
export function billOfMaterials(
  { netlist, variables }: Pick<Project, 'netlist' | 'variables'>,
  point: ArrayLike<number>,
): OutputFile {
  const chosen = chosenParts(netlist?.circuit, variables, point) ?? {};
  const items = itemsOf(netlist?.circuit, variables, point);
  const column = (
    heading: string,
    cell: (item: Item) => string | number | undefined,
  ): { heading: string; values: (string | number)[] } => ({
    heading,
    values: items.map((item) => cell(item) ?? ''),
  });
  const isChosen = ({ name }: Item): boolean => Object.hasOwn(chosen, name);
  const text = renderCsv([
    column('Reference', (item) => (isChosen(item) ? item.name.replace(/\.file$/, '') : item.name)),
    column('Part', (item) =>
      isChosen(item)
        ? chosen[item.name].replace(/^.*\/|\.s\d+p$/gi, '')
        : formatNumber(item.value, item.unit, 6),
    ),
    column('Value', (item) => (isChosen(item) ? undefined : item.value)),
    column('Unit', (item) => (isChosen(item) ? undefined : item.unit)),
    column('Series', ({ variable }) => variable?.series),
    column('Tolerance', ({ variable, unit }) => {
      const { amount, relative, skew } = variable?.tolerance ?? {};
      if (!amount) return amount;
      const show = (share: number): string =>
        relative
          ? `${Number((100 * share * amount).toPrecision(6))}%`
          : formatNumber(share * amount, unit);
      return skew ? `${show(1 - skew)} below to ${show(1 + skew)} above` : show(1);
    }),
    column('Source', (item) =>
      isChosen(item)
        ? (item.variable?.choose?.library?.replace(/^.*[\\/]/, '') ?? chosen[item.name])
        : undefined,
    ),
  ]);
  // Without the byte order mark, a spreadsheet misreads Ω and µ.
  return { name: 'bom.csv', content: `\uFEFF${text}` };
}

/** Each resistor, inductor or capacitor that follows a variable, and each variable that none follows. */
function itemsOf(
  circuit: Circuit | undefined,
  variables: readonly DesignVariable[],
  point: ArrayLike<number>,
): Item[] {
  const values = Object.fromEntries(variables.map(({ key }, i) => [key, point[i]]));
  const resolve = circuit && parameterResolution(circuit, Object.keys(values));
  const byKey = new Map(variables.map((variable) => [variable.key, variable]));
  const followed = new Set<string>();
  const followers = [...(circuit?.parameters ?? [])].flatMap(
    ([key, { name, definition, formula }]): Item[] => {
      const unit = definition?.unit ?? '';
      if (!resolve || !key.endsWith('.value') || byKey.has(key) || !['Ω', 'H', 'F'].includes(unit))
        return [];
      const resolved = resolve(formula);
      const used = [...symbolsOf(resolved)];
      used.forEach((one) => followed.add(one));
      const variable = resolved.kind === 'symbol' ? byKey.get(resolved.name) : undefined;
      return used.length > 0
        ? [{ name, unit, variable, value: evaluate(resolved, values).re }]
        : [];
    },
  );
  const direct = variables.flatMap((variable, i) =>
    followed.has(variable.key) && !variable.key.endsWith('.value')
      ? []
      : [{ ...variable, variable, value: point[i] }],
  );
  return [...direct, ...followers].sort((a, b) =>
    a.name.localeCompare(b.name, 'en', { numeric: true }),
  );
}

import type { DesignVariable } from '@equiripple/design';
import {
  isAtBound,
  type Row,
  type Section,
  type Table,
  type VariableRow,
} from '@equiripple/report';
import { cell, columns, counted, NOTHING, signed } from './wording.js';

export type ShownVariable = Pick<
  DesignVariable,
  'name' | 'unit' | 'start' | 'min' | 'max' | 'fixed' | 'values' | 'parts' | 'startPart'
>;

function rowsOf(variables: readonly ShownVariable[], point: ArrayLike<number>): VariableRow[] {
  return variables.map(({ name, unit, start, min, max }, i) => {
    return { label: name, unit, start, result: point[i], lower: min, upper: max };
  });
}

export function variableTable(
  variables: readonly ShownVariable[],
  point: ArrayLike<number>,
): Table {
  const rows = rowsOf(variables, point).map((row, i): Row => {
    const { label, unit, start, result } = row;
    const { fixed, min, max } = variables[i];
    if (variables[i].parts) return partRow(variables[i], result);
    const held = !fixed && isAtBound(row);
    const bound = (value: number): string => (Number.isFinite(value) ? cell(value, unit) : NOTHING);
    const change = fixed ? 'fixed' : percentChange(start, result);
    const values = [cell(start, unit, 6), cell(result, unit, 6), change, bound(min), bound(max)];
    if (!held) return { cells: [label, ...values] };
    const side = result - min < max - result ? 'min' : 'max';
    return { cells: [label, ...values, `at ${side}`], status: 'warning' };
  });
  const headings = ['Start', 'Result', 'Change', 'Min', 'Max'];
  if (rows.some(({ status }) => status)) headings.push('');
  return { columns: columns(['Variable'], headings), rows };
}

/** A choice from a catalogue, whose first and last parts are its bounds. */
function partRow(
  { name, start, fixed, values = [], parts = [], startPart = '' }: ShownVariable,
  value: number,
): Row {
  const distances = values.map((one) => Math.abs(Math.log(one / value)));
  const result = value === start ? startPart : parts[distances.indexOf(Math.min(...distances))];
  const [from, to, min, max] = [startPart, result, parts[0], parts[parts.length - 1]].map((part) =>
    part.replace(/^.*[\\/]/, ''),
  );
  return { cells: [name, from, to, fixed ? 'fixed' : NOTHING, min, max] };
}

function percentChange(start: number, result: number): string {
  if (start === 0) return NOTHING;
  const percent = Number(((100 * (result - start)) / Math.abs(start)).toFixed(3));
  return `${signed(percent, '', 3)}%`;
}

export function variableSection(
  variables: readonly ShownVariable[],
  point: ArrayLike<number>,
): Section {
  const free = rowsOf(variables, point).filter(
    (_, i) => !variables[i].fixed && !variables[i].parts,
  );
  const held = free.filter(isAtBound).length;
  const title = 'Start and result within the bounds';
  return {
    heading: 'Variables',
    text:
      held > 0
        ? `${counted(held, 'variable')} ended at a bound. Wider bounds may give a better result.`
        : undefined,
    tables: [variableTable(variables, point)],
    figures:
      free.length > 0 ? [{ kind: 'variables', name: 'variables', title, variables: free }] : [],
  };
}

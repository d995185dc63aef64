import type { NetworkDescription, NetworkProperty, SynthesisPlan, Warning } from '@equiripple/core';
import type { SynthesisEntry } from '@equiripple/formats';
import type { Presentation, Project } from '@equiripple/project';
import type { Figure, Section, Table } from '@equiripple/report';
import { runFacts, warningNotes } from '../report/run.js';
import { abridged, cell, columns, counted } from '../report/wording.js';
import type { Component } from './components.js';
import { inWords, partsTable, schematicBranches, sketch } from './drawing.js';
import type { Candidate } from './orders.js';
import type { SynthesisResult } from './result.js';

/** One unknown, as it came out. */
export interface Found {
  readonly entry: SynthesisEntry;
  /** Among the unknowns. */
  readonly index: number;
  readonly terminals: readonly string[];
  readonly order: number;
  readonly components: readonly Component[];
  readonly description: NetworkDescription;
  /** As `description`, of other values or another order. */
  describe(components: readonly Component[]): NetworkDescription;
  /** The chosen one first. */
  readonly candidates: readonly Candidate[];
  readonly search: SynthesisPlan['search'];
}

/** In decibels: a smaller gain is lost in the tolerances of the parts. */
const SLIGHT_GAIN = 0.1;

/** `optimized` presents the last run, on the whole circuit. */
export function presentSynthesis(
  project: Project,
  result: SynthesisResult,
  found: readonly Found[],
  warnings: readonly Warning[],
  optimized: Presentation,
): Presentation {
  const { report } = optimized;
  const unit = (project.goals?.[0] ?? project.requirements[0])?.response.unit ?? '';
  const shown = found.map((one) => {
    const title = titleOf(one);
    const notes = [...bareLoadNotes(one, result, unit), ...(one.description.notes ?? [])];
    const properties = (one.description.properties ?? []).map(propertyTable);
    const parts = one.components.length > 0 ? [partsTable(one.components)] : [];
    const orders = orderTable(one, result, project.goals?.[0]?.response.text, unit);
    const section: Section = {
      heading: title,
      text: notes.join(' ') || undefined,
      figures: [drawingOf(one, title)],
      tables: [...parts, ...properties, orders],
    };
    const asLines = (lines: readonly string[]): Table => ({
      columns: [{ heading: lines[0] }],
      rows: lines.slice(1).map((line) => ({ cells: [line] })),
    });
    const summary = [
      asLines([title, ...sketch(one.components, one.terminals)]),
      ...parts,
      ...properties,
      orders,
      ...notes.map((note) => asLines([note])),
    ];
    return { section, summary: summary.map(abridged) };
  });
  // The last table of an optimization has its variables, which the parts have told unless the design has its own.
  const own = project.variables.length > 0 ? optimized.summary : optimized.summary.slice(0, -1);
  return {
    report: {
      ...report,
      title: project.title,
      subtitle: `Synthesis of ${project.design.file}`,
      facts: runFacts(result),
      notes: warningNotes([...project.warnings, ...warnings]),
      sections: [...shown.map(({ section }) => section), ...report.sections],
    },
    summary: [...shown.flatMap(({ summary }) => summary), ...own],
    files: optimized.files,
  };
}

export function titleOf({ entry, search, order }: Found): string {
  return `${entry.name}: ${entry.form}, ${search === 'every' ? counted(order, 'part') : `order ${order}`}`;
}

export function drawingOf(
  { entry, components, terminals, description }: Found,
  title: string,
): Figure {
  const name = `schematic-${entry.name}`;
  const matrix = description.properties?.find(
    (property) => property.name === 'couplingMatrix',
  )?.value;
  if (Array.isArray(matrix)) return { kind: 'couplings', name, title, matrix };
  return {
    kind: 'schematic',
    name,
    title,
    terminals: [terminals[0], terminals[1]],
    branches: schematicBranches(components),
  };
}

function propertyTable({ title, unit, value }: NetworkProperty): Table {
  if (!Array.isArray(value)) {
    const entries = Object.entries(value as Record<string, number>);
    return {
      title,
      columns: columns(
        [],
        entries.map(([label]) => label),
      ),
      rows: [{ cells: entries.map(([, number]) => cell(number, unit, unit === 'Hz' ? 7 : 5)) }],
    };
  }
  const matrix = value as number[][];
  return {
    title,
    columns: columns(
      [''],
      matrix[0].map((_, k) => String(k)),
    ),
    rows: matrix.map((row, i) => ({
      cells: [String(i), ...row.map((entry) => (entry === 0 ? '0' : entry.toFixed(4)))],
    })),
  };
}

/** The best of each order, which shows what one more part buys. */
function orderTable(
  { index, candidates, search, order, components }: Found,
  result: SynthesisResult,
  goal: string | undefined,
  unit: string,
): Table {
  const best = [...new Set(candidates.map((one) => one.order))]
    .sort((a, b) => a - b)
    .map((one) => candidates.find((candidate) => candidate.order === one)!);
  const rows = best.map((one) => {
    const chosen = one.order === order;
    const { objective, goal: reached, specsMet } = chosen ? result : one.result;
    const figures = [
      ...(goal ? [cell(reached?.value, unit, 4)] : []),
      ...(result.specs.length > 0 ? [cell(objective, '', 4)] : []),
    ];
    const network = search === 'every' ? [inWords(chosen ? components : one.networks[index])] : [];
    return {
      cells: [`${one.order}${chosen ? ', chosen' : ''}`, ...network, ...figures],
      status:
        result.specs.length > 0 ? (specsMet ? ('pass' as const) : ('fail' as const)) : undefined,
    };
  });
  const figures = [...(goal ? [goal] : []), ...(result.specs.length > 0 ? ['Objective'] : [])];
  return search === 'every'
    ? {
        title: 'The best network of each size',
        columns: columns(['Parts', 'Network'], figures),
        rows,
      }
    : { title: 'The orders that were tried', columns: columns(['Order'], figures), rows };
}

function bareLoadNotes(
  { candidates, order }: Found,
  result: SynthesisResult,
  unit: string,
): string[] {
  const bare = candidates.find((one) => one.order === 0)?.result;
  if (!bare) return [];
  if (order === 0)
    return [
      'The bare load is as good: no network that was tried does better than a plain connection.',
    ];
  const gain = Math.abs(
    bare.goal && result.goal
      ? result.goal.value - bare.goal.value
      : result.objective - bare.objective,
  );
  if (bare.specsMet && !bare.goal && result.specs.some(({ margin }) => margin !== null))
    return ['The bare load already meets the limits.'];
  return unit === 'dB' && gain < SLIGHT_GAIN && bare.specsMet === result.specsMet
    ? [`The bare load is nearly as good: the network gains only ${cell(gain, 'dB', 2)}.`]
    : [];
}

import type { Warning } from '@equiripple/core';
import { goalSign, type Presentation, type Project } from '@equiripple/project';
import { renderCsv, type CurvesFigure, type Table, type Verdict } from '@equiripple/report';
import { warningNotes } from '../report/run.js';
import { cell, columns, counted, signed } from '../report/wording.js';
import type { MovedLimit } from './limit.js';
import type { TradeoffPoint, TradeoffResult } from './result.js';

/** What an axis of the trade-off shows. */
interface Quantity {
  readonly label: string;
  readonly unit: string;
}

export function presentTradeoff(
  project: Project,
  { index, name, sides }: MovedLimit,
  { points, analyses, seconds }: TradeoffResult,
  wanted: number,
  warnings: readonly Warning[],
): Presentation {
  const { title, design, requirements, goals = [] } = project;
  const { text, unit } = requirements[index].response;
  const relation = sides.length === 2 ? '=' : sides[0] === 'min' ? '≥' : '≤';
  const limit = { label: `Limit on ${text}`, unit };
  const responses = [...new Set(goals.map(({ response }) => response.text))].join(', ');
  const goal = {
    label: `${goalSign(project) > 0 ? 'Lowest' : 'Highest'} ${responses}`,
    unit: goals[0].response.unit,
  };
  const table: Table = {
    columns: columns([], [limit.label, goal.label, 'Price', 'Analyses', 'Status']),
    rows: points.map((point) => ({
      cells: [
        `${relation} ${cell(point.limit, unit)}`,
        cell(point.goal, goal.unit, 6),
        point.price === null ? cell(null) : signed(point.price),
        String(point.analyses),
        point.specsMet ? point.status.replace('-', ' ') : 'limits not met',
      ],
      status: !point.specsMet ? 'fail' : point.status === 'converged' ? 'pass' : 'warning',
    })),
  };
  const explanation = `Each point is the best design found with "${name}" at that limit and the other limits as written. A price is the slope of the curve there.`;
  return {
    report: {
      title,
      subtitle: `Trade-off of ${design.file}`,
      verdict: verdictOf(points, wanted, limit, goal),
      facts: [
        { label: 'Points', value: String(points.length) },
        { label: 'Analyses', value: String(analyses) },
        { label: 'Time', value: cell(seconds, 's', 3) },
      ],
      notes: warningNotes([...project.warnings, ...warnings]),
      sections: [
        {
          heading: 'The goal against the limit',
          text: explanation,
          tables: [table],
          figures: [curveOf(points, limit, goal)],
        },
        { heading: 'Variables', tables: [variableTable(project, points, unit)] },
      ],
    },
    summary: [table],
    files: [{ name: 'tradeoff.csv', content: csvOf(project, points) }],
  };
}

function verdictOf(
  points: readonly TradeoffPoint[],
  wanted: number,
  limit: Quantity,
  goal: Quantity,
): Verdict {
  const met = points.filter(({ specsMet }) => specsMet);
  const ends = [...new Set([...met.slice(0, 1), ...met.slice(-1)])].map(
    (point) => `${cell(point.goal, goal.unit)} at a limit of ${cell(point.limit, limit.unit)}`,
  );
  const detail = [
    ends.length > 0 && `${goal.label}: ${ends.join(', and ')}.`,
    points.length < wanted && `The job was stopped after ${points.length} of ${wanted}.`,
  ];
  return {
    tone: met.length < points.length ? 'fail' : points.length < wanted ? 'neutral' : 'pass',
    headline: `The limits are met at ${met.length} of ${counted(points.length, 'point')}`,
    detail: detail.filter(Boolean).join(' '),
  };
}

/** The curve joins only designs that meet their limits. */
function curveOf(points: readonly TradeoffPoint[], limit: Quantity, goal: Quantity): CurvesFigure {
  const sorted = points.toSorted((a, b) => a.limit - b.limit);
  const [x, y] = [
    sorted.map((point) => point.limit),
    sorted.map((point) => (point.specsMet ? point.goal : NaN)),
  ];
  return {
    kind: 'curves',
    name: 'tradeoff',
    title: `${goal.label} against the limit`,
    x: limit,
    y: goal,
    series: [{ label: goal.label, x, y }],
    markers: sorted.map((point) => ({
      x: point.limit,
      y: point.goal,
      status: point.specsMet ? 'pass' : 'fail',
    })),
  };
}

function variableTable(
  { variables }: Project,
  points: readonly TradeoffPoint[],
  limitUnit: string,
): Table {
  return {
    columns: columns(
      ['Variable'],
      points.map(({ limit }) => cell(limit, limitUnit)),
    ),
    rows: variables.map(({ name, unit }) => ({
      cells: [
        name,
        ...points.map((point) => point.choices?.[name] ?? cell(point.variables[name], unit)),
      ],
    })),
  };
}

function csvOf({ variables }: Project, points: readonly TradeoffPoint[]): string {
  return renderCsv([
    { heading: 'limit', values: points.map(({ limit }) => limit) },
    { heading: 'goal', values: points.map(({ goal }) => goal) },
    { heading: 'specsMet', values: points.map(({ specsMet }) => String(specsMet)) },
    { heading: 'price', values: points.map(({ price }) => price ?? NaN) },
    ...variables.map(({ name }) => ({
      heading: name,
      values: points.map((point) => point.choices?.[name] ?? point.variables[name]),
    })),
  ]);
}

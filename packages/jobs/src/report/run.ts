import { located, type RunResult, type Warning } from '@equiripple/core';
import type { DesignResult, Presentation } from '@equiripple/project';
import type { ConvergenceFigure, Fact, Report, Section } from '@equiripple/report';
import { cell } from './wording.js';

type Run = Omit<RunResult, 'point'>;

export function runFacts({
  status,
  objective,
  goal,
  analyses,
  iterations,
  seconds,
}: Run & Pick<DesignResult, 'goal'>): Fact[] {
  return [
    { label: 'Status', value: status.replace('-', ' ') },
    { label: goal ? 'Goal' : 'Objective', value: cell(goal?.value ?? objective, '', 6) },
    { label: 'Analyses', value: String(analyses) },
    { label: 'Iterations', value: String(iterations) },
    { label: 'Time', value: cell(seconds, 's', 3) },
  ];
}

export function warningNotes(warnings: readonly Warning[]): string[] {
  return [...new Set(warnings.map(({ message, location }) => located(message, location)))];
}

/** For a run that ended before it had anything to show. */
export function emptyPresentation(
  head: Omit<Report, 'verdict' | 'sections'>,
  headline: string,
  { message }: Pick<Run, 'message'>,
): Presentation {
  const verdict = { tone: 'neutral', headline, detail: message } as const;
  return { report: { ...head, verdict, sections: [] }, summary: [], files: [] };
}

/** `meaning` says in a sentence what the objective is. */
export function convergenceSection(
  { history, analyses, message }: Run,
  meaning: string,
  goal?: ConvergenceFigure['goal'],
): Section {
  // The best value holds through the analyses that found nothing better.
  const steps = [
    ...history,
    ...history.slice(-1).map(({ objective }) => ({ analyses, objective })),
  ];
  const series = {
    label: 'Best so far',
    x: steps.map((step) => step.analyses),
    y: steps.map((step) => step.objective),
  };
  const title = 'Objective against analyses';
  return {
    heading: 'Convergence',
    text: `${meaning} ${message}`,
    figures: [{ kind: 'convergence', name: 'convergence', title, series: [series], goal }],
  };
}

import type { NoteEvent, Warning } from '@equiripple/core';
import { isEquality, worstError } from '@equiripple/design';
import type { DesignResult, Project } from '@equiripple/project';
import { isAtBound } from '@equiripple/report';
import { judge } from '../report/specs.js';
import { cell, counted, hertz, listed, warningsOf } from '../report/wording.js';

/** Limits whose weighted errors are within this share of the largest are missed equally. */
const TIED = 0.02;

/** What to try when a run has come to its end with limits missed, from what the run found. */
export function adviceOnMissedLimits(
  project: Project,
  result: DesignResult,
  notes: readonly NoteEvent[],
): Warning[] {
  const { status, specsMet, variables } = result;
  if (specsMet || (status !== 'converged' && status !== 'stalled')) return [];
  const restarts = notes.find(({ topic }) => topic === 'restarts');
  const unmoved = project.variables.every(({ name, start }) => variables[name] === start);
  return warningsOf([
    boundsAdvice(project, result),
    conflictAdvice(project, result),
    unmoved &&
      'No value has moved: the start is a local optimum, or the responses have no slope there. Try other starting values, or `starts`.',
    // Restarts on a plateau agree, and show nothing of the circuit.
    !unmoved && restarts !== undefined && restartAdvice(restarts.data),
  ]);
}

function boundsAdvice({ variables }: Project, result: DesignResult): string | false {
  const bounded = variables.flatMap(({ name, unit, fixed, start, min, max }) => {
    const value = result.variables[name];
    if (fixed || !isAtBound({ label: name, start, result: value, lower: min, upper: max }))
      return [];
    const side = value - min < max - value ? 'min' : 'max';
    return `${name} is at its ${side} of ${cell(value, unit)}`;
  });
  return (
    bounded.length > 0 &&
    `The limits are missed while ${listed(bounded)}. Widen such a bound if the part allows, or see whether the circuit needs that part.`
  );
}

/** At a minimax optimum, the limits that share the largest error cannot all improve. */
function conflictAdvice(
  { requirements, goals = [] }: Project,
  result: DesignResult,
): string | false {
  // Under a goal, the method names the conflicts itself.
  if (goals.length > 0 || result.conflicts || result.status !== 'converged') return false;
  const tied = judge(requirements, result.specs).filter(
    (spec) =>
      (spec.margin ?? 0) < 0 &&
      !isEquality(spec.requirement) &&
      worstError(spec.requirement, spec) >= (1 - TIED) * result.objective,
  );
  const named = tied.map(({ requirement: { name, response }, worst, at }) => {
    const where = at === null ? '' : ` at ${hertz(at)}`;
    return `${name ?? response.text} (${cell(worst, response.unit, 4)}${where})`;
  });
  return (
    tied.length > 1 &&
    `These limits are in conflict, and none improves unless another worsens: ${listed(named)}. Ease the one that matters least.`
  );
}

function restartAdvice({ count, agreeing, exhausted }: NoteEvent['data']): string | false {
  if (!count) return false;
  const tried = counted(Number(count), 'restart');
  return exhausted || Number(agreeing) > 2
    ? `${Number(agreeing)} of ${tried} reached the same best value, and none did better. Unless the start is off by well over a factor of two, the limits are probably beyond this circuit: ease them, or add parts.`
    : `Only ${Number(agreeing)} of ${tried} reached the best value, so a better one may exist. Try values nearer to a textbook design, another \`seed\`, or more \`starts\`.`;
}

import type { Warning } from '@equiripple/core';
import type { Project } from '@equiripple/project';
import { centerOf } from '@equiripple/tolerance';
import { withoutGoals } from '../statistical/margins.js';
import { isEndless, lineThrough, type Effort } from './line.js';
import { studyLine } from './study.js';

const MAX_PASSES = 20;
/** Centering ends when no variable moves by more than this share of its tolerance. */
const CENTERED = 1e-3;

/** Section III of Abdel-Malek and Bandler, 1978: each variable in turn moves to its center. */
export async function centerInTurn(
  project: Project,
  point: Float64Array,
  effort: Effort,
): Promise<Warning[]> {
  const limited = withoutGoals(project.requirements);
  for (let pass = 0; pass < MAX_PASSES && !effort.isSpent(); pass++) {
    let moved = false;
    for (const [index, { fixed }] of project.variables.entries()) {
      if (fixed || effort.isSpent()) continue;
      effort.onProgress?.(index, point.length);
      const line = lineThrough(project, point, index);
      const { intervals, optimum } = await studyLine(line, limited, effort);
      // With no valid value the best one is taken, which may give the next variable some.
      const { center, tolerance } = centerOf(intervals) ?? {
        center: optimum.value,
        tolerance: Math.abs(optimum.value) * CENTERED,
      };
      if (isEndless(line, Math.abs(center) + tolerance)) continue;
      moved ||= Math.abs(center - point[index]) > CENTERED * tolerance;
      point[index] = center;
    }
    if (!moved) return [];
  }
  return [{ message: 'The centering ended while the variables were still moving.' }];
}

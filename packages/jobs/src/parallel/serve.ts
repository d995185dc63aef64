import { isRunError, type Problem, type RunRecord, type TaskHandler } from '@equiripple/core';
import { measurementProblem, type MeasurementProblem } from '@equiripple/design';
import { minimize, type Project } from '@equiripple/project';
import { readerOf, type AnalysisOptions } from '../analyze/analyze.js';
import { BAND_CHECKS, designProblem } from '../optimize/optimize.js';
import { limitsOnly } from '../statistical/setup.js';
import { samplingProblem } from '../yield/yield.js';
import { projectTarget } from '../analyze/target.js';
import { loadMeasurements } from '../measured/measurements.js';
import { readAt, type Reader } from './frequencies.js';
import { serveJobTask } from './job-tasks.js';
import { errorsAt } from './samples.js';
import { timed } from './share-out.js';
import { decodeStart, type StartOrder } from './starts.js';
import { rowsOf, TASK } from './tasks.js';

/**
 * The worker's side of a job's `executor`: does its tasks on another copy of the same project.
 * For `analyze`, it must be given the same options as the job.
 */
export function serveTasks(project: Project, analysis: AnalysisOptions = {}): TaskHandler {
  let sampled: Problem | undefined;
  let reader: Reader | undefined;
  const fits = new Map<number, MeasurementProblem>();

  async function fitProblem(norm = 1): Promise<MeasurementProblem> {
    const { network, variables, constraints } = project;
    const problem =
      fits.get(norm) ??
      measurementProblem({
        network,
        variables,
        constraints,
        norm,
        ...(await loadMeasurements(project)),
      });
    fits.set(norm, problem);
    return problem;
  }

  /** A start that cannot be evaluated has no record: the job will find that out for itself. */
  async function runStart({ job, settings, start }: StartOrder): Promise<RunRecord | null> {
    const { framework } = project;
    let record: (() => RunRecord) | undefined;
    let count = 0;
    const main = {
      start,
      isOneStart: true,
      checkpoint: { follow: (given: () => RunRecord) => (record = given) },
    };
    try {
      if (job === 'fit') {
        const problem = await fitProblem(settings.norm);
        await minimize(framework, problem, problem.variables, settings, [], main);
      } else {
        const problem = designProblem(project, () => count++);
        const groups = problem.sources.map(({ requirement }) => requirement);
        await minimize(framework, problem, project.variables, settings, groups, main);
      }
    } catch (error) {
      if (!isRunError(error)) throw error;
      return null;
    }
    const done = record?.();
    if (!done || count === 0) return done ?? null;
    return { ...done, notes: [...done.notes, { topic: BAND_CHECKS, data: { count } }] };
  }

  return async (task) => {
    const [kind, numbers] = [task[0], task.subarray(1)];
    const count = numbers.length / project.variables.length;
    if (kind === TASK.job) return serveJobTask(project, numbers);
    if (kind === TASK.start) return runStart(decodeStart(project, numbers));
    if (kind === TASK.samples && Number.isInteger(count)) {
      const problem = (sampled ??= samplingProblem(limitsOnly(project)).problem);
      return timed(() => errorsAt(problem, rowsOf(numbers, count)));
    }
    if (kind === TASK.frequencies) {
      const ready = (reader ??= readerOf(projectTarget(project, analysis), analysis));
      return timed(() => readAt(ready, numbers));
    }
    throw new Error('The task is not one that this worker knows.');
  };
}

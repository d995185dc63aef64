// The work of one synthesis: it asks the forms for networks, has them optimized, and counts the cost.
import {
  InputError,
  isDiscrete,
  isInputError,
  periodicYield,
  seededRandom,
  solve,
  type OptimizerSettings,
  type SynthesisPlan,
  type SynthesisRequest,
} from '@equiripple/core';
import { chooseOptimizer, type JobContext, type Project } from '@equiripple/project';
import { mapTasks } from '../parallel/job-tasks.js';
import { boardOf, impedancesOn } from './board.js';
import { componentsOf, isDiscreteEntry } from './components.js';
import { inWords } from './drawing.js';
import { searchNetwork, type Candidate } from './orders.js';
import type { StockedEntry } from './stock.js';
import { surroundingsOf } from './surroundings.js';
import { fillingsOf, type Draft, type Effort, type Trial, type TrialTask } from './trial.js';
import { templateOf } from './unknowns.js';

export interface PlannedNetwork {
  readonly plan: SynthesisPlan;
  /** The design with each of the form's networks of an order in turn, beside the other networks of `draft`. */
  propose(order: number, draft: Draft): Promise<Draft[]>;
}

/** Enough to place the zeros of the largest filter. */
const FORM_ANALYSES = 300;

/** The settings that every trial takes from the job. Others, such as `worstCase`, are for the last run. */
const PASSED_ON = [
  'method',
  'methodOptions',
  'gradient',
  'gradientOptions',
  'engine',
  'seed',
  'strategies',
] as const;

export class NetworkSearch {
  /** Of the circuit. */
  analyses = 0;
  iterations = 0;
  /** Of the forms' own models. */
  screeningAnalyses = 0;
  /** The budget has refused a trial. */
  budgetSpent = false;
  private readonly yieldIfDue = periodicYield();

  constructor(
    private readonly project: Project,
    private readonly settings: JobContext,
  ) {}

  /** Plans the network at `index`, with the others as `draft` has them. */
  async plan(
    index: number,
    entries: readonly StockedEntry[],
    draft: Draft,
  ): Promise<PlannedNetwork> {
    const { project, settings } = this;
    const { framework } = project;
    const entry = entries[index];
    const { bands, mask, terminations } = await surroundingsOf(
      project,
      fillingsOf(draft, entries),
      index,
      entry.name,
      () => this.analyses++,
    );
    const board = boardOf(framework, entry);
    const highest = Math.max(...[...bands, ...mask].map(({ to }) => to));
    const request: SynthesisRequest = {
      bands,
      mask,
      terminations,
      inductors: entry.inductors ?? {},
      capacitors: entry.capacitors ?? {},
      lines: entry.lines ?? (board && highest > 0 ? await impedancesOn(board, highest) : undefined),
      options: entry.options,
      random: seededRandom(settings.seed ?? 1),
      count: (evaluations) => (this.screeningAnalyses += evaluations),
      pause: async () => {
        await this.yieldIfDue();
        settings.signal.throwIfAborted();
      },
      minimize: async (problem) => {
        const method = chooseOptimizer(framework, problem, {});
        const result = await solve(problem, {
          method,
          maxAnalyses: FORM_ANALYSES,
          signal: settings.signal,
        });
        this.screeningAnalyses += result.analyses;
        settings.signal.throwIfAborted();
        return result;
      },
    };
    const { form } = templateOf(project).unknowns[index];
    const plan = await Promise.resolve()
      .then(() => form.plan(request))
      .catch((error: unknown) => {
        throw isInputError(error) && !error.location
          ? new InputError(error.reason, entry.location)
          : error;
      });
    return {
      plan,
      async propose(order, others) {
        const drafts = [];
        for (const proposal of await plan.propose(order))
          drafts.push({
            ...others,
            networks: others.networks.with(index, await componentsOf(proposal, entry, board)),
          });
        return drafts;
      },
    };
  }

  /**
   * Every finished candidate for the network at `index`, the chosen one first. With `untilMet`, no
   * margin is sought.
   */
  search(
    index: number,
    entries: readonly StockedEntry[],
    draft: Draft,
    planned: PlannedNetwork,
    untilMet = false,
  ): Promise<Candidate[]> {
    const { project, settings } = this;
    const hasGoal =
      Boolean(project.goals?.length) ||
      project.requirements.some(({ limits }) => limits.some(({ goal }) => goal));
    const stopAt = untilMet && !hasGoal ? 0 : settings.stopAt;
    return searchNetwork({
      plan: planned.plan,
      hasGoal,
      discrete: entries.some(isDiscreteEntry) || project.variables.some(isDiscrete),
      propose: (order) =>
        planned
          .propose(order, draft)
          .catch((error: unknown) => (settings.signal.aborted ? [] : Promise.reject(error))),
      optimize: (drafts, effort) => this.optimize(drafts, entries, effort, stopAt),
      onOrder: ({ order, networks, result }) => {
        const { objective, goal, specsMet } = result;
        const data = {
          network: entries[index].name,
          order,
          parts: inWords(networks[index]),
          objective,
          goal,
          specsMet,
        };
        settings.emit({ type: 'note', topic: 'synthesis', data });
        if (planned.plan.search === 'every') settings.onProgress(order, planned.plan.orders.max);
      },
    });
  }

  private async optimize(
    drafts: readonly Draft[],
    entries: readonly StockedEntry[],
    effort: Effort,
    stopAt?: number,
  ): Promise<Trial[]> {
    const { maxAnalyses = Infinity } = this.settings;
    const passedOn = PASSED_ON.map((key) => [key, this.settings[key]]);
    const settings: OptimizerSettings = { ...Object.fromEntries(passedOn), stopAt };
    // The last run needs one, and each trial one for its check. Shares are fixed beforehand, so that
    // the answer does not depend on the threads.
    const remaining = Math.max(0, maxAnalyses - this.analyses - 1);
    const afforded = drafts.slice(0, Math.floor(remaining / 2));
    const analyses = Math.min(effort.analyses, Math.floor(remaining / afforded.length) - 1);
    this.budgetSpent ||= afforded.length < drafts.length || analyses < effort.analyses;
    const tasks = afforded.map(({ networks, variables }): TrialTask => ({
      draft: { networks, variables },
      entries,
      effort: { ...effort, analyses },
      settings,
    }));
    const trials: Trial[] = [];
    for await (const trial of mapTasks<Trial>('synthesize', this.project, tasks, this.settings)) {
      this.analyses += trial.result.analyses + (trial.result.checkAnalyses ?? 0);
      this.iterations += trial.result.iterations;
      trials.push(trial);
    }
    return trials;
  }
}

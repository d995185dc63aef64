import { InputError, isDiscrete, isInputError, Tokens, type Warning } from '@equiripple/core';
import {
  billOfMaterials,
  outcomeOf,
  settingsFor,
  type JobContext,
  type JobOutput,
  type Project,
} from '@equiripple/project';
import { partOf } from './components.js';
import { designFiles, pointOf } from './design-file.js';
import { coverageOf } from './mask.js';
import { NetworkSearch, type PlannedNetwork } from './network-search.js';
import type { Candidate } from './orders.js';
import { proposalOf } from './proposals.js';
import { presentSynthesis, type Found } from './report.js';
import { networkResult, type SynthesisAlternative, type SynthesisResult } from './result.js';
import { whatItWouldTake } from './shortfall.js';
import { asChosen, withCatalogues, type StockedEntry } from './stock.js';
import { draftAt, optimizeOrCheck, projectOf, type Draft } from './trial.js';
import { templateOf } from './unknowns.js';
import { variablesOf } from './variables.js';

/** With several unknowns, each is searched so many times, beside the best of the others. */
const PASSES = 2;

/** Beside the best of each order. */
const NEXT_BEST = 3;

interface Searched {
  readonly planned: PlannedNetwork;
  readonly candidates: readonly Candidate[];
}

/** Finds the network for each `unknown` of a project, and optimizes the whole circuit with them. */
export async function synthesize(
  project: Project,
  options: JobContext,
): Promise<JobOutput<SynthesisResult>> {
  const clock = project.framework.get(Tokens.clock);
  const started = clock.now();
  const settings = settingsFor(project, options);
  const warnings: Warning[] = [];
  const entries = stockedEntries(project, (warning) => warnings.push(warning));
  const search = new NetworkSearch(project, settings);
  const { draft, searched } = await searchInTurn(search, entries);

  const chosen = {
    ...draft,
    networks: draft.networks.map((parts, k) => parts.map((part) => asChosen(part, entries[k]))),
  };
  const finished = projectOf(project, chosen, entries, settings.engine);
  const maxAnalyses = settings.maxAnalyses && Math.max(1, settings.maxAnalyses - search.analyses);
  const before = search.analyses;
  // The search for real parts is long, and is not made twice unless the design asks for another aim.
  const isSettled =
    searched.at(-1)?.candidates[0]?.discrete &&
    !project.variables.some(({ choose }) => choose) &&
    !settings.worstCase &&
    !settings.forYield;
  // The workers have the design with its unknowns, and so cannot help with this one.
  const last = await optimizeOrCheck(isSettled ? withDiscreteFixed(finished) : finished, {
    ...settings,
    maxAnalyses,
    executor: undefined,
    strategies: { 'rough-start': false, ...settings.strategies },
    onEvent: (event) => settings.onEvent({ ...event, analyses: before + event.analyses }),
  });
  search.analyses += last.result.analyses;
  const { networks } = draftAt(project, chosen, entries, last.result);

  const found = entries.map((entry, k): Found => {
    const { planned, candidates } = searched[k];
    const describe: Found['describe'] = (parts) => planned.plan.describe?.(parts.map(partOf)) ?? {};
    const order = candidates[0]?.order ?? planned.plan.orders.first;
    const terminals = templateOf(project).unknowns[k].call.nodes;
    return {
      entry,
      index: k,
      terminals,
      order,
      components: networks[k],
      description: describe(networks[k]),
      describe,
      candidates,
      search: planned.plan.search,
    };
  });
  const isNew = ({ message }: Warning): boolean =>
    !project.warnings.some((one) => one.message === message);
  // The last run began where the search had ended, so advice on its start is beside the point.
  warnings.push(
    ...finished.warnings.filter(isNew),
    ...last.warnings.filter(({ message }) => !message.includes('`starts`')),
  );
  if (last.outcome === 'unmet' && entries.length === 1 && found[0].search === 'lowest')
    warnings.push(...(await shortfallWarnings(search, entries[0], settings)));

  const alternatives = found.flatMap((one) => alternativesOf(one, found));
  const result: SynthesisResult = {
    ...last.result,
    ...(search.budgetSpent &&
      last.result.status !== 'interrupted' && {
        status: 'budget-spent',
        message: `The budget of ${settings.maxAnalyses} analyses has cut the search short.`,
      }),
    analyses: search.analyses,
    iterations: search.iterations + last.result.iterations,
    screeningAnalyses: search.screeningAnalyses,
    seconds: (clock.now() - started) / 1000,
    history: last.result.history.map((entry) => ({ ...entry, analyses: before + entry.analyses })),
    networks: Object.fromEntries(
      found.map(({ entry, order, components, description }) => [
        entry.name,
        networkResult(entry, order, components, description.properties),
      ]),
    ),
    alternatives: alternatives.map((one) => alternativeResult(one, found)),
  };
  const added = Object.assign(
    {},
    ...networks.map((parts, k) => variablesOf(parts, entries[k], true)),
  );
  return {
    result,
    outcome: outcomeOf(result),
    warnings,
    async files(placement) {
      const bill = billOfMaterials(finished, pointOf(finished, result));
      const all = [
        ...designFiles(project, finished, added, result, placement),
        bill,
        ...((await last.files?.(placement)) ?? []),
      ];
      return all.filter(({ name }, k) => all.findIndex((file) => file.name === name) === k);
    },
    async proposals(placement) {
      const { variables, choices } = result;
      const best = { networks, variables, choices, orders: found.map(({ order }) => order) };
      return [best, ...alternatives].map((one) =>
        proposalOf(project, found, entries, one, placement),
      );
    },
    present: async (placement) =>
      presentSynthesis(project, result, found, warnings, await last.present(placement)),
  };
}

function withDiscreteFixed(project: Project): Project {
  return {
    ...project,
    variables: project.variables.map((one) => (isDiscrete(one) ? { ...one, fixed: true } : one)),
  };
}

function stockedEntries(project: Project, warn: (warning: Warning) => void): StockedEntry[] {
  const { unknowns } = templateOf(project);
  const ends = [...project.requirements, ...(project.goals ?? [])]
    .flatMap(coverageOf)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  if (ends.length === 0)
    throw new InputError(
      'The design has no specs or goal over frequency, to say what the network must do.',
      { file: project.design.file },
    );
  const positive = ends.filter((frequency) => frequency > 0);
  const place = {
    band: [ends[0], ends[ends.length - 1]] as const,
    frequency: positive[(positive.length - 1) >> 1],
  };
  return unknowns.map(({ entry }) => withCatalogues(project, entry, place, warn));
}

async function searchInTurn(
  search: NetworkSearch,
  entries: readonly StockedEntry[],
): Promise<{ draft: Draft; searched: Searched[] }> {
  const wires: Draft = { networks: entries.map(() => []), variables: {} };
  const searched: Searched[] = [];
  let draft = wires;
  // Each network begins as its form's first proposal, so that the others are searched beside something sensible.
  for (const k of entries.keys()) {
    const planned = await search.plan(k, entries, wires);
    searched.push({ planned, candidates: [] });
    if (entries.length > 1)
      [draft = draft] = await planned.propose(planned.plan.orders.first, draft);
  }
  for (let pass = 0; pass < (entries.length > 1 ? PASSES : 1); pass++) {
    for (const k of entries.keys()) {
      // A matching network depends on what the others have made of its terminations.
      const again = entries.length > 1 && searched[k].planned.plan.search === 'every';
      const planned = again ? await search.plan(k, entries, draft) : searched[k].planned;
      const candidates = await search.search(k, entries, draft, planned);
      if (candidates.length === 0) continue;
      searched[k] = { planned, candidates };
      [draft] = candidates;
    }
  }
  return { draft, searched };
}

async function shortfallWarnings(
  search: NetworkSearch,
  entry: StockedEntry,
  { signal }: JobContext,
): Promise<Warning[]> {
  const wire: Draft = { networks: [[]], variables: {} };
  const sentence = await whatItWouldTake(entry, async (eased) => {
    try {
      const [best] = await search.search(
        0,
        [eased],
        wire,
        await search.plan(0, [eased], wire),
        true,
      );
      return best?.met ? best : undefined;
    } catch (error) {
      if (signal.aborted || isInputError(error)) return undefined;
      throw error;
    }
  });
  if (signal.aborted || search.budgetSpent) return [];
  const otherwise = `No order of the form "${entry.form}" that was tried meets the limits. Try another form, or ease the limits that are missed.`;
  return [{ message: sentence ?? otherwise, location: entry.location }];
}

/** A candidate, with the order of each of its networks. */
type Alternative = Candidate & { readonly orders: readonly number[] };

/** The best of each other order, and the next best of all, in the order of their merit. */
function alternativesOf(
  { index, candidates: [chosen, ...others] }: Found,
  found: readonly Found[],
): Alternative[] {
  const isBestOfOrder = ({ order }: Candidate, k: number): boolean =>
    order !== chosen.order && others.findIndex((other) => other.order === order) === k;
  return others
    .filter((candidate, k) => k < NEXT_BEST || isBestOfOrder(candidate, k))
    .map((candidate) => ({
      ...candidate,
      orders: found.map(({ search, order }, k) =>
        k === index ? candidate.order : search === 'every' ? candidate.networks[k].length : order,
      ),
    }));
}

function alternativeResult(
  { networks, orders, result: { objective, goal, specsMet } }: Alternative,
  found: readonly Found[],
): SynthesisAlternative {
  const named = found.map(({ entry }, k) => [
    entry.name,
    networkResult(entry, orders[k], networks[k]),
  ]);
  return { networks: Object.fromEntries(named), objective, goal, specsMet };
}

// The search over orders and proposals for one unknown network, while the others keep their forms.
import type { SynthesisPlan } from '@equiripple/core';
import { compareTrials, type Draft, type Effort, type Trial } from './trial.js';

export interface Candidate extends Trial {
  readonly order: number;
  /** Its place among the proposals of its order. */
  readonly proposal: number;
}

export interface SearchSetting {
  readonly plan: Pick<SynthesisPlan, 'search' | 'orders'>;
  readonly hasGoal: boolean;
  /** Some values must come from a series or a catalogue. */
  readonly discrete: boolean;
  /** The whole design with each of the form's networks in turn. */
  readonly propose: (order: number) => Promise<Draft[]>;
  /** Optimizes the circuit with each in turn. Gives fewer trials once the job must stop. */
  readonly optimize: (drafts: readonly Draft[], effort: Effort) => Promise<Trial[]>;
  /** Called with the best of each order. */
  readonly onOrder: (best: Candidate) => void;
}

/** Successive halving: so many analyses each, for so many of the best. */
const FIRST_LOOK: Effort = { analyses: 10 };
const FINISH: Effort = { analyses: 150 };
const FINISHED = 4;
const RESTARTED: Effort = { analyses: 600, restarts: true };
const DISCRETE: Effort = { analyses: 1500, discrete: true };
const MADE_DISCRETE = 3;

/** Higher orders are tried until so many in turn have gained nothing. Even and odd ones differ, so two are too few. */
const FRUITLESS_ORDERS = 3;

/** A network with more parts must gain this share of what the best gains over the smallest. */
const WORTH_A_PART = 2e-4;

/** Every network that was finished, the chosen one first and then the next best. None, if the job was stopped at once. */
export async function searchNetwork(setting: SearchSetting): Promise<Candidate[]> {
  return setting.plan.search === 'every'
    ? bestOfEveryOrder(setting)
    : lowestOrderThatMeets(setting);
}

async function bestOfEveryOrder(setting: SearchSetting): Promise<Candidate[]> {
  const { first, max } = setting.plan.orders;
  const found: Candidate[] = [];
  for (let order = first; order <= max; order++) found.push(...(await tryOrder(setting, order)));
  const ranked = found.toSorted(compareTrials);
  if (ranked.length === 0) return [];
  const [best] = ranked;
  const slack = WORTH_A_PART * (Math.abs(found[0].figure - best.figure) || 0);
  const chosen =
    found.find(
      ({ met, figure }) =>
        met === best.met && figure <= best.figure + Math.min(slack, Math.abs(best.figure)),
    ) ?? best;
  return [...new Set([chosen, ...ranked])];
}

async function lowestOrderThatMeets(setting: SearchSetting): Promise<Candidate[]> {
  const { min, first, max } = setting.plan.orders;
  const found = await tryOrder(setting, first);
  const lowestMet = (): number =>
    Math.min(...found.filter(({ met }) => met).map(({ order }) => order));
  // The form's estimate knows nothing of the room that the real circuit or a narrow band leaves.
  for (let order = first - 1; order >= min && lowestMet() === order + 1; order--)
    found.push(...(await tryOrder(setting, order)));

  let lastGain = first;
  for (
    let order = first + 1;
    order <= Math.min(max, lastGain + FRUITLESS_ORDERS) && lowestMet() === Infinity;
    order++
  ) {
    const least = Math.min(...found.map(({ figure }) => figure));
    const tried = await tryOrder(setting, order);
    if (tried[0]?.figure < 0.9 * least) lastGain = order;
    found.push(...tried);
  }
  // With limits alone, a form's own preference, such as for fewer inductors, decides among those that meet them.
  return found.sort((a, b) =>
    a.met && b.met
      ? a.order - b.order || (setting.hasGoal ? compareTrials(a, b) : a.proposal - b.proposal)
      : compareTrials(a, b),
  );
}

/** The finished networks of one order, best first. */
async function tryOrder(setting: SearchSetting, order: number): Promise<Candidate[]> {
  const { discrete, plan, propose, optimize, onOrder } = setting;
  const proposals = await propose(order);
  const trials = await optimize(proposals, proposals.length > FINISHED ? FIRST_LOOK : FINISH);
  let ranked = trials.map((trial, proposal) => ({ ...trial, order, proposal })).sort(compareTrials);
  const goOn = async (some: readonly Candidate[], effort: Effort): Promise<Candidate[]> => {
    const trials = await optimize(some, effort);
    // A job that was stopped keeps what it had.
    return some.map((candidate, k) => ({ ...candidate, ...trials[k] })).sort(compareTrials);
  };

  if (proposals.length > FINISHED) ranked = await goOn(ranked.slice(0, FINISHED), FINISH);
  // Below the form's estimate, a miss is what is to be expected.
  if (plan.search === 'lowest' && order >= plan.orders.first && ranked[0]?.met === false)
    ranked = [...(await goOn(ranked.slice(0, 1), RESTARTED)), ...ranked.slice(1)];
  // Real parts will not meet what ideal values cannot, and a filter needs only one network that does.
  const expectedMiss = plan.search === 'lowest' && order < plan.orders.first && !ranked[0]?.met;
  if (discrete && expectedMiss) return [];
  if (discrete) {
    const inOrderOfPreference = ranked.toSorted(
      (a, b) => Number(b.met) - Number(a.met) || a.proposal - b.proposal,
    );
    const first =
      plan.search === 'lowest' && !setting.hasGoal
        ? await goOn(inOrderOfPreference.slice(0, 1), DISCRETE)
        : [];
    const others = ranked
      .filter(({ proposal }) => proposal !== first[0]?.proposal)
      .slice(0, MADE_DISCRETE - first.length);
    ranked = first[0]?.met
      ? first
      : [...first, ...(await goOn(others, DISCRETE))].sort(compareTrials);
  }
  if (ranked.length > 0) onOrder(ranked[0]);
  return ranked;
}

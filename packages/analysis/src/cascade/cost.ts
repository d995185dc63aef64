import type { CircuitModel } from '../circuit/models.js';
import { countUnknowns } from '../circuit/stamps.js';
import { ONE } from './algebra.js';
import { countTerms, expanding } from './elimination.js';
import { loaded, rowsOf } from './equations.js';
import { createInputs } from './inputs.js';
import { mayBeSingular, type Cascade } from './structure.js';

// Times in nanoseconds, measured beside the nodal engine on ladders, filters and multiplexers.
const PER_FREQUENCY = 120;
const PER_TERM = 1.3;
/** The set-up time beyond the nodal engine's. It is far more if that engine is set up too, for its checks. */
const [SET_UP_PER_TERM, WITH_CHECKS] = [3000, 20_000];

/** How many frequencies in all share the set-up: those of one sweep, or of an optimization. */
const [IN_A_SWEEP, IN_A_RUN] = [1000, 10_000];

/** Blocks with no more unknowns than this are all much alike, and are not worth expanding to count. */
const SMALL = 4;

/** The time of one analysis at one frequency, with its share of the set-up. */
export function costOf(model: CircuitModel, { blocks }: Cascade): number {
  const [inputs, expand] = [createInputs(), expanding()];
  let terms = 0;
  for (const block of blocks) {
    const { arms, elements } = block;
    const unknowns = elements.reduce((sum, k) => sum + countUnknowns(model.elements[k], false), 0);
    if (unknowns <= SMALL) {
      terms += arms.length * (arms.length + unknowns);
      continue;
    }
    const sides = arms.slice(1).map(() => ({ a: ONE, b: ONE }));
    const { rows, staying } = loaded(rowsOf(block, model, inputs), arms[0], sides);
    const expansion = expand(rows, staying);
    terms += expansion ? countTerms(expansion.slice(0, 2)) : Infinity;
  }
  const shares = model.variables.length > 0 ? IN_A_RUN : IN_A_SWEEP;
  const setUp = mayBeSingular(model) ? WITH_CHECKS : SET_UP_PER_TERM;
  return PER_FREQUENCY + terms * (PER_TERM + setUp / shares);
}

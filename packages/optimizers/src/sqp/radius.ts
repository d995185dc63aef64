/** A step is accepted when it achieves this share of the predicted decrease. */
export const SUFFICIENT = 0.01;
const FAIR = 0.25;
/** Above this share, the model is taken to hold. */
export const GOOD = 0.7;

/**
 * The trust radius after a step. It grows a little even after a fair step, since along a curved valley
 * the gain ratio would otherwise settle there, on steps far shorter than they could be.
 */
export function nextRadius(radius: number, length: number, gainRatio: number): number {
  if (gainRatio < FAIR) return Math.min(radius, length) / (gainRatio < SUFFICIENT ? 4 : 1.5);
  return Math.max(radius, length * (gainRatio > GOOD ? 2.5 : 1.5));
}

/** How a step on exact derivatives went. */
export interface ExactOutcome {
  readonly gainRatio: number;
  /** The same ratio for the Lagrangian, at the first trial. */
  readonly lagrangianRatio: number;
  /** The first trial fell short, and others followed from it. */
  readonly usedWatchdog: boolean;
}

/** The same where derivatives are exact, and so watchdog steps follow a trial that falls short. */
export function nextExactRadius(radius: number, length: number, outcome: ExactOutcome): number {
  const { gainRatio, lagrangianRatio, usedWatchdog } = outcome;
  // If the Lagrangian fell as predicted, the step only lost by drifting up the valley's side.
  const drifted = gainRatio >= SUFFICIENT && Math.abs(lagrangianRatio - 1) < 0.1;
  const least = drifted ? 2 * length : 0;
  if (!usedWatchdog) return Math.max(least, nextRadius(radius, length, gainRatio));
  // Otherwise it is the half-length steps that the model was right about.
  if (gainRatio > GOOD) return Math.max(least, 1.25 * length);
  return Math.max(least, Math.min(radius, length) / (gainRatio < FAIR ? 4 : 2));
}

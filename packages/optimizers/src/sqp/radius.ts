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

/** The same after pressing on from a trial, when it is the half-length steps that have earned trust. */
export function radiusAfterPressing(radius: number, length: number, gainRatio: number): number {
  if (gainRatio > GOOD) return 1.25 * length;
  return Math.min(radius, length) / (gainRatio < FAIR ? 4 : 2);
}

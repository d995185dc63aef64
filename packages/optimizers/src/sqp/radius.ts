/** A step is accepted when it achieves this share of the predicted decrease. */
export const SUFFICIENT = 0.01;
/** Above this share, the radius grows. */
export const GOOD = 0.7;

/** After pressing on, it is the half-length steps that have earned trust. */
export function nextRadius(
  radius: number,
  length: number,
  gainRatio: number,
  pressed = false,
): number {
  const used = Math.min(radius, length);
  if (gainRatio < SUFFICIENT) return used / 4;
  if (gainRatio < 0.25) return used / (pressed ? 4 : 2);
  if (gainRatio <= GOOD) return pressed ? used / 2 : radius;
  return pressed ? 1.25 * length : Math.max(radius, 2.5 * length);
}

import type { TotalDistance } from './misfit.js';

/** How a fitted model stands to one measurement. */
export interface SwapEvidence extends TotalDistance {
  /** The distance from the data to the same data with the ports exchanged. */
  readonly asymmetry: number;
}

/** How many times closer a fit must come with the ports exchanged, for that to be believed. */
const DECISIVE = 3;

/**
 * Whether a second fit, with the ports exchanged, is worth its analyses. It is not if the first is
 * good, if it explains how the two ports differ, or if they differ too little to account for it.
 */
export function mayBeSwapped({ misfit, asymmetry, level }: SwapEvidence): boolean {
  return (
    misfit > 0.005 * level &&
    asymmetry > 0.02 * level &&
    misfit > asymmetry / 20 &&
    asymmetry > misfit / 2
  );
}

/** The verdict, from the misfit of each of the two fits. */
export function isSwapped(asGiven: number, exchanged: number): boolean {
  return DECISIVE * exchanged < asGiven;
}

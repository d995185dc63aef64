import { InputError, type Formula } from '@equiripple/core';
import { constant, formula, lookup, symbol } from '@equiripple/expressions';
import { FREQUENCY, type Response } from '../responses/response.js';
import { ascending } from './band.js';
import { cornersOf, levelAt, type Limit } from './limit.js';

/**
 * A sum of phases is known only to within whole turns. Between two limits, it is taken in the turn
 * that is centred on them, so that its jump lies as far from them as can be.
 */
export function onCircle(response: Response, limits: readonly Limit[]): Response {
  if (!response.dimension?.phases) return response;
  const [first, second] = limits.filter(({ goal }) => !goal);
  if (first && !second && Math.abs(first.level) > 180 && response.dimension.isOnePhase) {
    throw new InputError(
      `phase() lies between -180 and 180 degrees, so one limit of ${first.level} says nothing. Give both "min" and "max", or use unwrapped().`,
    );
  }
  if (!second) return response;
  const { formula: phase } = response;
  const turns = formula`floor((${phase} - ${centreOf(first, second)}) / 360 + 0.5)`;
  return { ...response, formula: formula`${phase} - 360 * ${turns}` };
}

function centreOf(upper: Limit, lower: Limit): Formula {
  const x = ascending(cornersOf([upper, lower]));
  if (x.length === 0) return constant((upper.level + lower.level) / 2);
  const re = x.map((frequency) => (levelAt(upper, frequency) + levelAt(lower, frequency)) / 2);
  return lookup({ x, re, im: x.map(() => 0) }, symbol(FREQUENCY));
}

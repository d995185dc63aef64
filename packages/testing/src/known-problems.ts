import type { FunctionProblem } from '@equiripple/core';

export interface KnownProblem extends FunctionProblem {
  readonly title: string;
  readonly optimum: number;
}

/** Their median is 2, their mean 3 and their midrange 4. */
const READINGS = [1, 1.5, 2, 3.5, 7];

/** A constant fitted to the readings. Every norm has a version, so every optimizer can be tried on it. */
function level(norm: number): Omit<FunctionProblem, 'variables'> {
  const signs = norm === Infinity ? [1, -1] : [1];
  return {
    norm: norm === Infinity ? 'minimax' : norm,
    errors: ([x]) => signs.flatMap((sign) => READINGS.map((y) => sign * (x - y))),
    jacobian: () => signs.flatMap((sign) => READINGS.map(() => [sign])),
  };
}

const LEVELS = [
  { norm: Infinity, name: 'midrange', free: 3, bounded: 6.5 },
  { norm: 1, name: 'median', free: 8, bounded: 12.5 },
  { norm: 2, name: 'mean', free: Math.sqrt(23.5), bounded: Math.sqrt(54.75) },
];

/** Charalambous and Bandler's second function, with its published optimum. */
const CB2: KnownProblem = {
  title: 'CB2, whose optimum lies in a curved valley',
  variables: [2, 2],
  errors: ([x, y]) => [x ** 2 + y ** 4, (2 - x) ** 2 + (2 - y) ** 2, 2 * Math.exp(y - x)],
  jacobian: ([x, y]) => [
    [2 * x, 4 * y ** 3],
    [2 * x - 4, 2 * y - 4],
    [-2 * Math.exp(y - x), 2 * Math.exp(y - x)],
  ],
  optimum: 1.9522245,
};

function rosenbrock(norm: number): KnownProblem {
  return {
    title: `Rosenbrock's residuals in l${norm}`,
    variables: [-1.2, 1],
    norm,
    errors: ([x, y]) => [10 * (y - x ** 2), 1 - x],
    jacobian: ([x]) => [
      [-20 * x, 10],
      [-1, 0],
    ],
    optimum: 0,
  };
}

export function unconstrainedProblems(): KnownProblem[] {
  const levels = LEVELS.map(({ norm, name, free }) => ({
    ...level(norm),
    title: `the ${name} of five readings`,
    variables: [-3],
    optimum: free,
  }));
  return [CB2, rosenbrock(1), rosenbrock(2), ...levels];
}

/** Each starts on one bound, and has its optimum on the other. */
export function boundedProblems(): KnownProblem[] {
  return LEVELS.map(({ norm, name, bounded }) => ({
    ...level(norm),
    title: `the ${name}, held below 0.5`,
    variables: [{ start: -3, min: -3, max: 0.5 }],
    optimum: bounded,
  }));
}

/** Each starts outside its constraints, which leave x = y <= 1. */
export function constrainedProblems(): KnownProblem[] {
  return (['minimax', 1, 2] as const).map((norm) => ({
    title: `two constraints, in the norm ${norm}`,
    variables: [2.5, 1],
    norm,
    constraints: [
      { coefficients: [1, 1], max: 2 },
      { coefficients: [1, -1], min: 0, max: 0 },
    ],
    errors: ([x, y]) => [4 - x, 5 - y],
    jacobian: () => [
      [-1, 0],
      [0, -1],
    ],
    optimum: { minimax: 4, 1: 7, 2: 5 }[norm],
  }));
}

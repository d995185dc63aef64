import {
  defineProblem,
  run,
  type FunctionProblem,
  type RunEvent,
  type RunOptions,
} from '@equiripple/core';

/** |reflection| of lines between 1 and 10 ohms. Lengths are in quarter waves at frequency 1. */
export function reflections(impedances: number[], lengths: number[], frequencies: number[]) {
  return frequencies.map((frequency) => {
    let [vRe, vIm, iRe, iIm] = [10, 0, 1, 0];
    for (let k = impedances.length - 1; k >= 0; k--) {
      const angle = (Math.PI / 2) * lengths[k] * frequency;
      const [c, s, z] = [Math.cos(angle), Math.sin(angle), impedances[k]];
      [vRe, vIm, iRe, iIm] = [
        c * vRe - s * z * iIm,
        c * vIm + s * z * iRe,
        c * iRe - (s / z) * vIm,
        c * iIm + (s / z) * vRe,
      ];
    }
    return Math.hypot(vRe - iRe, vIm - iIm) / Math.hypot(vRe + iRe, vIm + iIm);
  });
}

/** A Jacobian by central differences of fourth order: a stand-in for an exact one. */
export function slopesOf(errors: (x: Float64Array) => number[]) {
  return (x: Float64Array) => {
    const columns = Array.from(x, (value, i) => {
      const h = 1e-4 * Math.max(Math.abs(value), 0.1);
      const [a, b, c, d] = [-2, -1, 1, 2].map((k) => errors(x.with(i, value + k * h)));
      return a.map((_, j) => (a[j] - 8 * b[j] + 8 * c[j] - d[j]) / (12 * h));
    });
    return columns[0].map((_, j) => columns.map((column) => column[j]));
  };
}

export function withSlopes(
  definition: Omit<FunctionProblem, 'errors'> & { errors: (x: Float64Array) => number[] },
) {
  return defineProblem({ jacobian: slopesOf(definition.errors), ...definition });
}

export function eventsOf(problem: Parameters<typeof run>[0], options: RunOptions) {
  const events: RunEvent[] = [];
  return run(problem, options)
    .forEach((event) => events.push(event))
    .then(() => events);
}

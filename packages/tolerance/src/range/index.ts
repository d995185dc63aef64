export {
  bilinearAt,
  bilinearFromSlope,
  bilinearFromThree,
  biquadraticOf,
  poleOf,
  type Bilinear,
  type Complex,
  type Observation,
  type ResponsePart,
} from './bilinear.js';
export { biquadraticAt, extremesOf, type Biquadratic } from './biquadratic.js';
export {
  errorCurve,
  feasibleSet,
  largestError,
  worstWithin,
  type CurveLimit,
  type ErrorCurve,
  type Extremum,
} from './curves.js';
export { createGauge, type Gauge } from './gauge.js';
export {
  centerOf,
  intersect,
  middleOf,
  type Centering,
  type Interval,
  type IntervalSet,
} from './intervals.js';
export { globalMinimax, type Optimum } from './minimax.js';
export { biquadratic, boundsOf, rangePlugin } from './optimizer.js';
export { bestOf, search, seedsWithin, validRuns, type Sample, type Search } from './search.js';

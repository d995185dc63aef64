export { sizeOf, type Tie } from './circuits.js';
export {
  difference,
  measuredResponse,
  quantityResponse,
  typedMeasurement,
  type Comparison,
  type Measurement,
} from './measurement.js';
export {
  measurementProblem,
  type MeasurementProblem,
  type MeasurementSetting,
  type Residual,
} from './problem.js';
export { emptyEntries, renormalize, selectData } from './scattering.js';

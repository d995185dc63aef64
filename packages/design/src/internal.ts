// For sibling packages alone. Any of this may change in any release.
export { resolveConstraints } from './constraints.js';
export { sizeOf, type Tie } from './measurements/circuits.js';
export {
  difference,
  measuredResponse,
  quantityResponse,
  typedMeasurement,
  type Comparison,
  type Measurement,
} from './measurements/measurement.js';
export {
  measurementProblem,
  type MeasurementProblem,
  type Residual,
} from './measurements/problem.js';
export { emptyEntries, renormalize, selectData } from './measurements/scattering.js';
export { parseResponse, type ResponseContext } from './responses/language.js';
export { withParameters, withSweep } from './responses/parameters.js';
export { isScalar, quantitiesRead } from './responses/response.js';
export { checkSettingUnits, checkVariableUnits, parameterFinder } from './names.js';
export { mixedModeEntries, withMixedMode } from './responses/mixed-mode.js';
export { createSampler } from './responses/sampler.js';
export { assess, assessAll, meetsLimits, traceLimits, worstError } from './specs/assess.js';
export { isSpecProblem, specProblem } from './specs/problem.js';
export { ascending, spanOf, spread } from './specs/band.js';
export { cornersOf, levelAt } from './specs/limit.js';
export { checkAbscissae, isEquality, resolveSpec, sizeOfLimits } from './specs/requirement.js';
export { findParameter, matchParameters, resolveVariables } from './variables.js';
export { inEachState, responseIn, responseOf } from './specs/states.js';
export { axisOf, type Axis } from './responses/analyses.js';

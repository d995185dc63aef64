// For sibling packages alone. Any of this may change in any release.
export { hasComplexReference } from './engine-choice.js';
export { prepareNetwork } from './engines.js';
export { goalSign, goalWarnings, withPrices } from './goal.js';
export { settingsFor } from './job.js';
export { chooseOptimizer, composeRun, minimize, runToEnd, type MainRun } from './method.js';
export { exportedData } from './network-export.js';
export { withPairs } from './pairs.js';
export { circuitFiles, touchstoneFiles } from './outputs.js';
export { designResult, outcomeOf, RESULT_VERSION } from './result.js';
export {
  circuitAt,
  referencesOf,
  scatteringData,
  scatteringResponses,
  specFrequencies,
} from './sweeps.js';
export { tabulatedNetwork } from './tabulated.js';
export { NORM_OPTION, SAMPLES_OPTION } from './job-options.js';
export { asFunction } from './run-job.js';
export { billOfMaterials } from './bill-of-materials.js';
export { projectInState } from './states/state.js';
export { isNetworkFile, loadNetwork } from './data-files.js';
export { withFiles } from './as-written.js';
export { openCatalogue, type OpenCatalogue } from './choices/catalogue.js';
export { parseQuantity, valueInUnit } from './job-options.js';
export { costlyResponses } from './costly/responses.js';
export { anyCoarseModel, costlyPlugin } from './costly/sections.js';
export { coarseDesign } from './costly/mapped.js';

export { determinacy, type Determinacy, type Sensitivity, type TradeOff } from './determinacy.js';
export { findOutliers, scatterOf, type Misfit } from './outliers.js';
export { isSwapped, mayBeSwapped, type SwapEvidence } from './port-swap.js';

export {
  correctedNetwork,
  isCovered,
  learnSlopes,
  type Correction,
  type Monitored,
} from './correction.js';
export { largeChangeTuning, type LargeChangeTuning } from './large-change.js';
export { sequentialTuning, type LinearTuning } from './riccati.js';

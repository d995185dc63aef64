// For sibling packages alone. Any of this may change in any release.
export { parseNorm } from './design/values.js';
export { immittanceOf } from './touchstone/immittance.js';
export type { Call } from './spice/assembly.js';
export { readLibrary } from './spice/library.js';
export { formatOf, readNetworkFile, readTableFile } from './plugin.js';
export { headingsAbove, isNumeric, numberReader, rowsOf, type Row } from './table/cells.js';
export { synthesizeSection, type StockEntry, type SynthesisEntry } from './design/synthesize.js';
export { writeDesign } from './design/write.js';
export { readNumber, writeNumber } from './spice/numbers.js';
export {
  blocksSection,
  coarseSection,
  type BlockEntry,
  type CoarseEntry,
} from './design/costly.js';

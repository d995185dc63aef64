// For sibling packages alone. Any of this may change in any release.
export { parseNorm } from './design/values.js';
export { immittanceOf } from './touchstone/immittance.js';
export { isTouchstoneFile } from './touchstone/parse.js';
export { shapedSection } from './design/sections.js';
export type { Call } from './spice/assembly.js';
export { readLibrary } from './spice/library.js';

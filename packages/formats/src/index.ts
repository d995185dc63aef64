export { readDesign, readPluginNames } from './design/read.js';
export { designSchema } from './design/published-schema.js';
export { formatsPlugin } from './plugin.js';
export {
  readNetlist,
  type Netlist,
  type NetlistOptions,
  type NetlistSource,
} from './spice/read.js';
export type { RewriteOptions, RewrittenFile } from './spice/rewrite.js';
export { decodeText, encodeText, type DecodedText } from './text/text.js';
export {
  writeNetlist,
  type CircuitDescription,
  type ElementDescription,
  type NamedValues,
} from './spice/write.js';
export { readTouchstone } from './touchstone/read.js';
export {
  touchstoneExtension,
  writeTouchstone,
  type TouchstoneOptions,
} from './touchstone/write.js';

export { isTouchstoneFile } from './touchstone/parse.js';
/** @internal */
export * from './internal.js';

// For sibling packages alone. Any of this may change in any release.
export { designTemplate } from './init/design-template.js';
export { validIntervals } from './range/valid-intervals.js';
export { createPreview, type Preview, type Standing } from './report/preview.js';

// For sibling packages alone. Any of this may change in any release.
export { renderCsv, type CsvColumn } from './csv.js';
export { isAtBound } from './variables.js';

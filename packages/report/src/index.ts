export { renderCsv, type CsvColumn } from './csv.js';
export type * from './figure.js';
export type * from './report.js';
export { renderTableText } from './table-text.js';

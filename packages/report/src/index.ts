export { renderCsv, type CsvColumn } from './csv.js';
export type * from './figure.js';
export type * from './report.js';
export { renderTableText } from './table-text.js';
export { renderFigure } from './render-figure.js';
export { renderReport, reportFiles, type ReportFile } from './render-report.js';
export { themeVariables } from './theme.js';
/** @internal */
export { axesOf } from './curves.js';
/** @internal */
export { isAtBound } from './variables.js';

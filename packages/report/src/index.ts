export type * from './figure.js';
export { renderFigure } from './render-figure.js';
export { renderReport, reportFiles, type ReportFile } from './render-report.js';
export type * from './report.js';
export { renderTableText, STATUS_SIGNS } from './table-text.js';
export { themeVariables } from './theme.js';

export { axesOf } from './curves.js';
/** @internal */
export * from './internal.js';

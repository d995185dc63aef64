export type * from './figure.js';
export { activatePlots } from './interactive/page.js';
export { InteractivePlot, type PlotOptions } from './interactive/plot.js';
export { saveFile } from './interactive/tools.js';
export { renderFigure } from './render-figure.js';
export { renderReport, reportFiles, type ReportFile, type ReportOptions } from './render-report.js';
export type * from './report.js';
export { renderTableText, STATUS_SIGNS } from './table-text.js';
export { themeVariables } from './theme.js';

export { axesOf } from './curves.js';
/** @internal */
export * from './internal.js';

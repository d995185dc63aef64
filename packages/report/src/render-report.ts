import type { Figure, FigureOptions } from './figure.js';
import { escape } from './markup.js';
import { pageStyle } from './page-style.js';
import { fileStemOf, renderFigure } from './render-figure.js';
import type { Report, Row, Section, Table, Verdict } from './report.js';
import { STATUS_SIGNS } from './table-text.js';

export interface ReportFile {
  readonly name: string;
  readonly content: string;
}

/** On screen, a table of more rows scrolls in a box, so that the plots stay within reach. */
const MOST_UNSCROLLED = 40;

/** A figure of more numbers than this would swell the page, and stays a picture. */
const MOST_NUMBERS = 200_000;

export interface ReportOptions extends Pick<FigureOptions, 'width'> {
  /** A bundled program that calls `activatePlots`. With it, the page holds the data of its plots. */
  readonly script?: string;
}

/** One HTML file, with its plots inline. It may fetch nothing, and runs no script but the given one. */
export function renderReport(report: Report, { width, script }: ReportOptions = {}): string {
  return page(report, (figure) => renderFigure(figure, { width }), script);
}

/** `report.html`, and each figure as an SVG file whose name is safe and distinct on any system. */
export function reportFiles(
  report: Report,
  { script }: Pick<ReportOptions, 'script'> = {},
): ReportFile[] {
  const plots = new Map<string, string>();
  const draw = (figure: Figure): string => {
    const stem = fileStemOf(figure.name);
    let name = `${stem}.svg`;
    for (let copy = 2; plots.has(name); copy++) name = `${stem}-${copy}.svg`;
    const svg = renderFigure(figure);
    plots.set(name, `${svg}\n`);
    return svg;
  };
  const html = page(report, draw, script);
  return [
    { name: 'report.html', content: html },
    ...[...plots].map(([name, content]) => ({ name, content })),
  ];
}

/** The data of a plot that can be read, as JSON that cannot end its element. */
function dataOf(figure: Figure): string {
  if (figure.kind !== 'curves' && figure.kind !== 'smith') return '';
  const lengths =
    figure.kind === 'curves'
      ? figure.series.map(({ x }) => 2 * x.length)
      : figure.loci.map(({ real }) => 3 * real.length);
  if (lengths.reduce((sum, length) => sum + length, 0) > MOST_NUMBERS) return '';
  const json = JSON.stringify(figure, (_, value: unknown) =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value,
  );
  return `<script type="application/json">${json.replaceAll('<', '\\u003c')}</script>`;
}

function page(report: Report, picture: (figure: Figure) => string, script?: string): string {
  const draw = (figure: Figure): string => picture(figure) + (script ? dataOf(figure) : '');
  // Only the script that bears this may run. No text of the user's can know it.
  const nonce = script && crypto.getRandomValues(new Uint32Array(4)).join('');
  const { title, subtitle, facts = [], notes = [] } = report;
  const factItems = facts.map(
    ({ label, value }) => `<div>${element('dt', label)}${element('dd', value)}</div>`,
  );
  const lines = [
    '<!doctype html>',
    '<html lang="en">',
    '<head>',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'${nonce ? `; script-src 'nonce-${nonce}'` : ''}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    element('title', title),
    `<style>${pageStyle()}</style>`,
    '</head>',
    '<body>',
    `<header>${element('h1', title)}${element('p', subtitle)}</header>`,
    '<main>',
    verdict(report.verdict),
    facts.length > 0 ? `<dl>${factItems.join('')}</dl>` : '',
    notes.length > 0 ? `<ul>${notes.map((note) => element('li', note)).join('')}</ul>` : '',
    ...report.sections.flatMap((one) => section(one, draw)),
    '</main>',
    script
      ? `<script nonce="${nonce}">${script.replace(/<(?=\/script|!--)/gi, '\\x3c')}</script>`
      : '',
    '</body>',
    '</html>',
  ];
  return `${lines.filter((line) => line !== '').join('\n')}\n`;
}

function verdict({ tone, headline, detail }: Verdict): string {
  const sign = tone === 'neutral' ? '' : `${STATUS_SIGNS[tone]} `;
  const content = element('strong', sign + headline) + element('p', detail);
  return `<div class="verdict ${escape(tone)}">${content}</div>`;
}

function section(
  { heading, text, tables = [], figures = [] }: Section,
  draw: (figure: Figure) => string,
): string[] {
  return [
    `<section>${element('h2', heading)}${element('p', text)}`,
    ...tables.map(table),
    ...figures.map((one) => `<figure>${draw(one)}${element('figcaption', one.caption)}</figure>`),
    '</section>',
  ];
}

function table({ title, columns, rows }: Table): string {
  const signed = rows.some(({ status }) => status);
  const long = rows.length > MOST_UNSCROLLED;
  const aligned = columns.map(({ align }) => (align === 'right' ? 'right' : ''));
  const headings = columns.map(({ heading }, column) => element('th', heading, aligned[column]));
  const row = ({ cells, status }: Row): string => {
    const sign = status
      ? `<td class="sign"><span role="img" aria-label="${escape(status)}">${STATUS_SIGNS[status]}</span></td>`
      : '<td></td>';
    // A number must not part from its unit, but a long name has to wrap.
    const data = columns.map((_, column) => {
      const content = cells[column] ?? '';
      return element('td', content, `${aligned[column]}${content.length <= 16 ? ' short' : ''}`);
    });
    return `<tr${status ? ` class="${escape(status)}"` : ''}>${signed ? sign : ''}${data.join('')}</tr>`;
  };
  return (
    `<div class="table${long ? ' long' : ''}"><table>${element('caption', title)}` +
    `<thead><tr>${signed ? '<th></th>' : ''}${headings.join('')}</tr></thead>` +
    `<tbody>\n${rows.map(row).join('\n')}\n</tbody></table></div>` +
    (long ? element('p', `${rows.length} rows. Scroll the table for the rest.`, 'hint') : '')
  );
}

/** An element that holds text, or nothing if there is no text. */
function element(name: string, text: string | undefined, classes = ''): string {
  if (text === undefined) return '';
  return `<${name}${classes === '' ? '' : ` class="${classes.trim()}"`}>${escape(text)}</${name}>`;
}

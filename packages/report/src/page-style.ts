import { FONT, themeVariables } from './theme.js';

export function pageStyle(): string {
  return `
:root { ${themeVariables('light')} }
@media screen and (prefers-color-scheme: dark) {
  :root { ${themeVariables('dark')} color-scheme: dark; }
}
* { box-sizing: border-box; }
body {
  margin: 0 auto; padding: 40px 24px 64px; max-width: 928px;
  font: 15px/1.5 ${FONT};
  color: var(--er-ink); background: var(--er-paper); overflow-wrap: anywhere;
  print-color-adjust: exact; -webkit-print-color-adjust: exact;
}
h1 { margin: 0; font-size: 26px; line-height: 1.25; letter-spacing: -0.01em; }
h2 {
  margin: 40px 0 10px; padding-bottom: 6px; font-size: 19px;
  border-bottom: 1px solid var(--er-rule); break-after: avoid;
}
p { margin: 4px 0; }
section > p { margin-bottom: 12px; break-after: avoid; }
header p, section > p, dt, figcaption { color: var(--er-muted); }
.pass { --tone: var(--er-pass); }
.fail { --tone: var(--er-fail); }
.warning { --tone: var(--er-warning); }
.neutral { --tone: var(--er-series-1); }
.verdict {
  margin: 20px 0; padding: 14px 18px; border-radius: 6px;
  border: 1px solid color-mix(in srgb, var(--tone) 35%, transparent);
  background: color-mix(in srgb, var(--tone) 7%, transparent);
}
.verdict strong { display: block; font-size: 20px; color: var(--tone); }
dl { display: flex; flex-wrap: wrap; gap: 10px 36px; margin: 20px 0; }
dt { font-size: 12px; }
dd { margin: 0; font-weight: bold; }
ul { margin: 16px 0; padding-left: 20px; font-size: 14px; }
li::marker { color: var(--er-warning); }
.table { margin: 12px 0 20px; overflow: auto; }
.table.long { max-height: 520px; border: 1px solid var(--er-rule); border-radius: 4px; }
.hint { margin: -14px 8px 20px; font-size: 12px; break-after: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
caption { padding: 0 8px 4px; font-size: 14px; font-weight: bold; text-align: left; }
th, td { padding: 5px 8px; text-align: left; vertical-align: top; }
th {
  position: sticky; top: 0; background: var(--er-paper); color: var(--er-muted);
  box-shadow: inset 0 -1px var(--er-rule); overflow-wrap: normal; vertical-align: bottom;
}
td { border-bottom: 1px solid var(--er-grid); }
td.short { white-space: nowrap; }
tr { break-inside: avoid; }
tr.fail, tr.warning { background: color-mix(in srgb, var(--tone) 7%, transparent); }
.right { text-align: right; }
.sign { width: 24px; padding-right: 0; color: var(--tone); font-weight: bold; }
figure { margin: 20px 0; break-inside: avoid; }
figure > svg, .er-plot > div > svg { display: block; max-width: 100%; height: auto; }
figcaption { padding: 2px 8px 0; font-size: 13px; }
@page { margin: 16mm 14mm; }
@media print {
  body { padding: 0; max-width: none; font-size: 13px; }
  h2 { margin-top: 24px; font-size: 16px; }
  table, figcaption, ul { font-size: 11px; }
  th, td { padding: 3px 6px; }
  th { position: static; }
  .hint { display: none; }
  .table, .table.long { max-height: none; overflow: visible; border: 0; }
}
`;
}

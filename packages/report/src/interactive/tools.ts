// The buttons and the menu of a plot.

/** A box is drawn beside one that has `checked`. */
export interface MenuItem {
  readonly label: string;
  readonly checked?: boolean;
  readonly act: () => void;
}

const STYLE = `
.er-plot { position: relative; touch-action: pan-y; user-select: none; -webkit-user-select: none; }
.er-plot.zoomed { touch-action: none; }
.er-tools { position: absolute; top: 2px; right: 12px; display: flex; gap: 2px; align-items: start; font-size: 12px; opacity: 0; }
.er-plot:is(:hover, :focus-within, .zoomed) .er-tools, .er-tools:has([open]) { opacity: 1; }
.er-tools :is(button, summary) {
  display: block; min-width: 24px; min-height: 0; padding: 0 6px; border: 1px solid var(--er-rule); border-radius: 4px;
  font: inherit; line-height: 22px; color: var(--er-ink); background: var(--er-paper); cursor: pointer;
}
.er-menu {
  position: absolute; z-index: 2; right: 0; max-height: 220px; margin-top: 2px; padding: 4px; overflow: auto;
  border: 1px solid var(--er-rule); border-radius: 5px; white-space: nowrap; background: var(--er-paper);
}
.er-tools .er-menu > * { display: block; width: 100%; padding: 0 6px; border: 0; line-height: 26px; text-align: left; }
.er-menu input { margin: 0 6px 0 0; }
.er-markers { padding: 0 8px; font-size: 12px; white-space: pre-line; user-select: text; -webkit-user-select: text; }
.er-spoken { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
@media (pointer: coarse) { .er-tools { opacity: 1; } .er-tools :is(button, summary) { min-width: 32px; line-height: 28px; } }
@media print { .er-tools { display: none; } }
`;

let styled = false;

export function make<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

/** `items` is asked each time that the menu opens. */
export function toolbar(zoom: (factor: number) => void, items: () => MenuItem[]): HTMLElement {
  if (!styled) document.head.append(make('style', {}, STYLE));
  styled = true;
  // Zoom has keys of its own, so Tab passes over its buttons.
  const button = (sign: string, title: string, factor: number): HTMLElement =>
    make('button', { title, ariaLabel: title, tabIndex: -1, onclick: () => zoom(factor) }, sign);
  const list = make('div', { className: 'er-menu' });
  const menu = make('details', {}, make('summary', {}, 'Traces and export'), list);
  const row = ({ label, checked, act }: MenuItem): HTMLElement =>
    checked === undefined
      ? make('button', { onclick: () => ((menu.open = false), act()) }, label)
      : make('label', {}, make('input', { type: 'checkbox', checked, onchange: act }), label);
  menu.ontoggle = () => list.replaceChildren(...(menu.open ? items().map(row) : []));
  menu.onkeydown = ({ key }) => void (menu.open &&= key !== 'Escape');
  const buttons = [
    button('+', 'Zoom in', 2),
    button('−', 'Zoom out', 0.5),
    button('All', 'Show the whole plot', 0),
  ];
  return make('div', { className: 'er-tools' }, ...buttons, menu);
}

/** Has the browser save a file. */
export function saveFile(name: string, content: string | Uint8Array): void {
  // With a type of text, a browser may add ".txt" to the name.
  const href = URL.createObjectURL(
    new Blob([content as BlobPart], { type: 'application/octet-stream' }),
  );
  make('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

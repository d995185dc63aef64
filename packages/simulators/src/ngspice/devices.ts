import type { Statement } from './source.js';

/** By a device's letter: what every model of its kind reports of its operating point. */
const PARAMETERS: Readonly<Partial<Record<string, readonly string[]>>> = {
  m: ['id', 'vgs', 'vds', 'vdsat', 'gm', 'gds'],
  q: ['ic', 'ib', 'vbe', 'vbc', 'gm'],
  j: ['id', 'vgs', 'gm', 'gds'],
  d: ['id', 'vd', 'gd'],
};
const MOST_DEVICES = 100;

/** Such as `@xa.m1[gm]`, for the transistors and diodes of a netlist and of its subcircuits. */
export function deviceParameters(statements: readonly Statement[]): string[] {
  const top: Statement[] = [];
  const subcircuits = new Map<string, Statement[]>();
  const open = [top];
  for (const card of statements.filter(({ isCommand }) => !isCommand)) {
    if (card.keyword === '.subckt') {
      open.push([]);
      subcircuits.set(card.text.split(/[\s(]+/)[1], open[open.length - 1]);
    } else if (card.keyword === '.ends' && open.length > 1) open.pop();
    else open[open.length - 1].push(card);
  }
  const devices: string[] = [];
  // The reader has refused a subcircuit that contains itself.
  function collect(cards: readonly Statement[], path: string): void {
    for (const { keyword, text } of cards) {
      if (devices.length >= MOST_DEVICES) return;
      if (PARAMETERS[keyword[0]]) devices.push(path + keyword);
      if (!keyword.startsWith('x')) continue;
      const called =
        text
          .replace(/\s+(params:|\S+\s*=).*/, '')
          .split(/\s+/)
          .at(-1) ?? '';
      collect(subcircuits.get(called) ?? [], `${path}${keyword}.`);
    }
  }
  collect(top, '');
  // A power MOSFET has no saturation voltage.
  const hasPower = statements.some(({ text }) => /^\.model\s+\S+\s+vdmos/.test(text));
  return devices.flatMap((device) =>
    (PARAMETERS[device[device.lastIndexOf('.') + 1]] ?? [])
      .filter((name) => !(hasPower && name === 'vdsat'))
      .map((name) => `@${device}[${name}]`),
  );
}

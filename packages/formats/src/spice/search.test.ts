import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { program, scratch } from '#support';
import { readFiles, valueOf } from './netlist.fixture.js';

const MAIN = 'Title\n.include parts/all.inc\nR1 out 0 1\n.control\nop\nprint v(out)\nquit\n.endc';

/** A nested include of x.inc, which is in each of some folders with a value of its own. */
const tree = (folders: string[]) => ({
  'a.cir': MAIN,
  'parts/all.inc': '.include x.inc\n',
  'spice.rc': 'set sourcepath = ( first )\nset sourcepath = ( $sourcepath second )\n',
  ...Object.fromEntries(
    folders.map((folder) => [`${folder}/x.inc`, `V1 out 0 ${folder.length}\n`]),
  ),
});

test.for([['.', 'parts', 'second'], ['parts', 'second'], ['first', 'second'], ['parts']])(
  'an include is found where ngspice finds it: %s %s',
  (folders, context) => {
    const files = tree(folders);
    const cwd = scratch();
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), text);
    }
    const log = execFileSync(program(context, 'ngspice'), ['-b', 'a.cir'], { cwd, stdio: 'pipe' });
    const netlist = readFiles(files);
    expect(valueOf(netlist, 'v1.dc')).toBe(Number(/v\(out\) = (\S+)/.exec(String(log))?.[1]));
    expect(netlist.startupFile).toBe('spice.rc');
    expect(netlist.warnings).toHaveLength(folders.length > 1 && folders.includes('parts') ? 1 : 0);
  },
);

test('a netlist that moves takes along the includes that would lose their own', () => {
  const written = (folders: string[]) =>
    readFiles(tree(folders))
      .rewrite(new Map(), { relocate: (path) => `../${path}` })
      .slice(1)
      .map(({ name, bytes }) => [name, new TextDecoder().decode(bytes)]);
  expect(written(['second'])).toEqual([['all.inc', '.include ../second/x.inc\n']]);
  expect(written(['parts'])).toEqual([]);
});

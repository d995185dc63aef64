import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { root, scratch } from '#support';

// Every `js` block is a whole program, and a comment after `console.log(...)` is a line that it prints.
const pages = ['README.md'];
const snippets = pages.flatMap((page) =>
  [...readFileSync(join(root, page), 'utf8').matchAll(/^```js\n(.*?)^```/gms)].map(
    ([, code], k) => ({ page, number: k + 1, code }),
  ),
);

test.each(snippets)('$page, snippet $number', ({ code }) => {
  const outfile = join(scratch(), 'snippet.mjs');
  buildSync({
    stdin: { contents: code, resolveDir: root },
    tsconfig: join(root, 'tsconfig.json'),
    bundle: true,
    format: 'esm',
    platform: 'node',
    banner: {
      js: "import { createRequire as made } from 'node:module'; const require = made(import.meta.url);",
    },
    outfile,
  });
  const printed = execFileSync(process.execPath, [outfile], { cwd: root, encoding: 'utf8' }).split(
    '\n',
  );
  const promised = [...code.matchAll(/console\.log\(.*\)[;,] \/\/ (.*)$/gm)].map(
    ([, line]) => line,
  );
  expect(promised).not.toEqual([]);
  expect(printed).toEqual(expect.arrayContaining(promised));
});

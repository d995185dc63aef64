// The licences of the libraries in the bundle ask that their notices go with it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** `inputs` are the bundled files, by their paths from `root`. */
export function writeNotices(outdir, root, inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const notices = [...folders].map((folder) => {
    const read = (file) => readFileSync(join(root, folder, file), 'utf8').trim();
    const { name, version, license } = JSON.parse(read('package.json'));
    const texts = readdirSync(join(root, folder)).filter((file) =>
      /^(licen[cs]e|notice)/i.test(file),
    );
    return [`## ${name} ${version} (${license})`, ...texts.map(read)].join('\n\n');
  });
  writeFileSync(join(outdir, 'THIRD-PARTY-NOTICES.md'), `${notices.sort().join('\n\n')}\n`);
}

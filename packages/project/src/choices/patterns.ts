import { InputError, type Files } from '@equiripple/core';

/** A test of names, in any letter case, in which `*` is any run of characters and `?` any one. */
export function wildcard(pattern: string): (name: string) => boolean {
  const wanted = pattern.toLowerCase();
  return (given) => {
    const name = given.toLowerCase();
    // Only the last star is ever retried, so no pattern takes more than quadratic time.
    let [at, star, resume] = [0, -1, 0];
    for (let k = 0; k < name.length;) {
      if (wanted[at] === '*') [star, resume] = [at++, k];
      else if (wanted[at] === '?' || wanted[at] === name[k]) [at, k] = [at + 1, k + 1];
      else if (star < 0) return false;
      else [at, k] = [star + 1, ++resume];
    }
    return /^\**$/.test(wanted.slice(at));
  };
}

/** How deep `**` goes, which ends a circle of links. */
const MOST_DEPTH = 8;

/** The files that a pattern names from the file `from`, spelt as it spells them. `**` is any folders. */
export function expandPattern(pattern: string, from: string, files: Files): string[] {
  function namesIn(folder: string): readonly string[] {
    if (!files.list) throw new InputError('These files cannot be listed. Name each part in full.');
    // Hidden files include the "._" twins that macOS leaves in an archive.
    return files.list(files.resolve(`${folder}.`, from)).filter((name) => !name.startsWith('.'));
  }

  function expand(folder: string, [segment, ...rest]: readonly string[], depth = 0): string[] {
    if (segment === undefined) return [folder];
    const end = rest.length > 0 ? '/' : '';
    if (!/[*?]/.test(segment)) return expand(folder + segment + end, rest);
    const names = namesIn(folder);
    if (segment === '**' && end) {
      const inner = depth < MOST_DEPTH ? names.filter((name) => name.endsWith('/')) : [];
      const deeper = inner.flatMap((name) => expand(folder + name, [segment, ...rest], depth + 1));
      return [...expand(folder, rest), ...deeper];
    }
    const fits = wildcard(segment + end);
    return names
      .filter((name) => fits(name) && name.endsWith('/') === Boolean(end))
      .flatMap((name) => expand(folder + name, rest));
  }

  return expand('', pattern.split(/[\\/]/)).sort();
}

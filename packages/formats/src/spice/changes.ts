import { InputError, type Files, type LibrarySection, type NetlistChanges } from '@equiripple/core';
import { quoted } from '../text/quoted.js';
import { decodeText, encodeText } from '../text/text.js';
import { cardsOf, keywordOf, type Card, type Source, type Span } from './cards.js';
import { writeNumber } from './numbers.js';
import { applyEdits, nameParts } from './rewrite.js';
import { unquoted, wordsOf } from './words.js';

type Edit = Span & { readonly text: string };

/**
 * Makes the changes of a state in the text of a netlist's files as they are read, so that the circuit,
 * an external simulator and the written netlist all have them. Every card keeps its line.
 */
export class SourceEditor {
  /** The names in `set` that no `name=value` of the top level has answered to. */
  readonly unmatched: Set<string>;
  /** The paths of the files that it has changed. */
  readonly edited = new Set<string>();
  private readonly replaced = new Map<LibrarySection, Set<string>>();

  constructor(private readonly changes: NetlistChanges) {
    this.unmatched = new Set(Object.keys(changes.set ?? {}));
  }

  /** For reading the files that the main one includes. */
  wrap(files: Files): Files {
    return {
      ...files,
      resolve: (path, from) => files.resolve(path, from),
      read: (file) => {
        // The startup file is one for all the states.
        if (/(?:\.spiceinit|spice\.rc)$/i.test(file)) return files.read(file);
        const source = { file, content: decodeText(files.read(file), file), firstLine: 1 };
        const { content } = this.edit(source, false);
        return encodeText(content.text, content);
      },
    };
  }

  edit(source: Source, isMain: boolean): Source {
    const { temp } = this.changes;
    const { text } = source.content;
    const edits: Edit[] = [];
    let depth = 0;
    let end: number | undefined;
    for (const card of cardsOf(source, 0)) {
      const keyword = keywordOf(card);
      depth += Number(keyword === '.subckt') - Number(keyword === '.ends');
      if (keyword === '.end') end ??= card.offset;
      const own = keyword?.startsWith('.lib')
        ? this.sectionEdits(card)
        : [...this.temperatureEdits(card), ...(depth === 0 ? this.valueEdits(card) : [])];
      const { offset } = card;
      edits.push(
        ...own.map((one) => ({ ...one, start: offset + one.start, end: offset + one.end })),
      );
    }
    if (temp !== undefined && isMain) {
      const at = end ?? text.length;
      const newline = text.includes('\r\n') ? '\r\n' : '\n';
      const before = end === undefined && !text.endsWith('\n') ? newline : '';
      edits.push({ start: at, end: at, text: `${before}.temp ${temp}${newline}` });
    }
    if (edits.length === 0) return source;
    this.edited.add(source.file);
    return { ...source, content: { ...source.content, text: applyEdits(text, edits) } };
  }

  /** Refuses a library of which the netlist, now read whole, takes no section or several. */
  checkLibraries(): void {
    for (const library of this.changes.lib ?? []) {
      const { file, replaces } = library;
      const sections = [...(this.replaced.get(library) ?? [])];
      if (sections.length === 1) continue;
      throw new InputError(
        sections.length === 0
          ? `The netlist has no ".lib" line that takes ${replaces ?? 'a section'} from ${file}.`
          : `The netlist takes ${sections.join(' and ')} from ${file}. Say which with "replaces".`,
        this.changes.location,
      );
    }
  }

  private temperatureEdits(card: Card): Edit[] {
    const { temp } = this.changes;
    if (temp === undefined) return [];
    if (keywordOf(card) === '.temp') return [{ start: 0, end: 0, text: '* ' }];
    // An option in a `.control` block would hold over the `.temp` that is added.
    const [all, value] = /^(?:set|options?)\s(?:.*\s)?temp\s*=\s*(\S+)/i.exec(card.text) ?? [];
    return all ? [{ start: all.length - value.length, end: all.length, text: String(temp) }] : [];
  }

  private sectionEdits(card: Card): Edit[] {
    const [, path = '', section] = /^\S+\s+(.*\S)\s+([^\s./\\]+)$/s.exec(card.text) ?? [];
    const nameOf = (file: string): string => nameParts(file).join('').toLowerCase();
    const file = nameOf(unquoted(path));
    // One section of a library may take in another, which is no choice of the netlist's.
    if (section === undefined || file === nameOf(card.source.file)) return [];
    const old = unquoted(section).toLowerCase();
    const library = this.changes.lib?.find(
      ({ file: named, replaces = old }) => nameOf(named) === file && replaces.toLowerCase() === old,
    );
    if (!library) return [];
    this.replaced.set(library, (this.replaced.get(library) ?? new Set<string>()).add(old));
    const end = card.text.length;
    return [{ start: end - section.length, end, text: textOf(library.section) }];
  }

  private valueEdits(card: Card): Edit[] {
    const isParameter = keywordOf(card) === '.param';
    const prefix = isParameter ? '' : `${/^\S+/.exec(card.text)?.[0].toLowerCase()}.`;
    return Object.entries(this.changes.set ?? {}).flatMap(([name, value]) => {
      if (!name.toLowerCase().startsWith(prefix)) return [];
      if (isParameter && typeof value === 'string') return [];
      const key = name.slice(prefix.length).toLowerCase();
      const words = wordsOf(card, () => isParameter);
      // A port's impedance may be written without the "=".
      const word = words.findLast(
        (one, k) =>
          one.name?.toLowerCase() === key || (key === 'z0' && /^z0$/i.test(words[k - 1]?.text)),
      );
      if (!word) return [];
      this.unmatched.delete(name);
      return { ...word, text: typeof value === 'number' ? writeNumber(value) : textOf(value) };
    });
  }
}

function textOf(value: string): string {
  if (/["\p{Cc}]/u.test(value)) throw new InputError(`A netlist cannot hold ${quoted(value)}.`);
  return /^[\w./+-]+$/.test(value) ? value : `"${value}"`;
}

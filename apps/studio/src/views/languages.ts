import { yaml } from '@codemirror/lang-yaml';
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import type { FileKind } from '../sources.js';

const spice = StreamLanguage.define({
  startState: () => ({ atTitle: true }),
  token(stream, state) {
    const title = state.atTitle && stream.match(/^[^.].*/);
    state.atTitle = false;
    if (title) return 'comment';
    if ((stream.sol() && stream.match(/^\s*\*.*/)) || stream.match(/^;.*/)) return 'comment';
    if (stream.sol() && stream.match(/^\s*\.\w+/)) return 'keyword';
    if (stream.sol() && stream.match(/^[a-z]\S*/i)) return 'propertyName';
    if (stream.match(/^(\{[^}]*\}|'[^']*'|"[^"]*")/)) return 'string';
    if (!stream.match(/^[\w.]+/)) stream.next();
    return null;
  },
});

const touchstone = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^!.*/)) return 'comment';
    if (stream.match(/^[#[][^!]*/)) return 'keyword';
    stream.match(/^[^!#[]+/);
    return null;
  },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, class: 'token-comment' },
  { tag: tags.keyword, class: 'token-keyword' },
  { tag: tags.propertyName, class: 'token-name' },
  { tag: tags.string, class: 'token-string' },
]);

export function languageOf(kind: FileKind): Extension {
  const language = { design: yaml(), netlist: spice, touchstone }[kind];
  return [language, syntaxHighlighting(colours)];
}

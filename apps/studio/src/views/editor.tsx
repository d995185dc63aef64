import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { EditorState, type Text } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { encodeText, type DecodedText } from '@equiripple/formats';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { kindOf, type Remark } from '../sources.js';
import { writeFile } from '../state/files.js';
import { projectId } from '../state/storage.js';
import { completion } from './completion.js';
import { languageOf } from './languages.js';

interface EditorProps {
  readonly path: string;
  readonly decoded: DecodedText;
  readonly remarks: readonly Remark[];
  /** A new object each time that the cursor is to be put on a line. */
  readonly goTo?: { readonly line: number };
}

/** Each file keeps its cursor and its undo history while another is shown. */
const parked = new Map<string, EditorState>();

export function Editor({ path, decoded, remarks, goTo }: EditorProps): JSX.Element {
  const key = `${projectId.value} ${path}`;
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>();
  useLayoutEffect(() => {
    const state = parked.get(key);
    const editor = new EditorView({ parent: parent.current ?? undefined, state });
    view.current = editor;
    return () => {
      parked.set(key, editor.state);
      editor.destroy();
    };
  }, [key]);

  useLayoutEffect(() => {
    const editor = view.current;
    if (editor && (!parked.has(key) || editor.state.doc.toString() !== decoded.text)) {
      editor.setState(stateOf(path, decoded));
      parked.set(key, editor.state);
    }
  }, [key, decoded]);

  useLayoutEffect(() => {
    const editor = view.current;
    if (!editor) return;
    const marks = setDiagnostics(editor.state, diagnostics(editor.state.doc, path, remarks));
    // The list of remarks may just have covered the line that is being typed.
    editor.dispatch(marks, { scrollIntoView: editor.hasFocus });
  }, [key, remarks]);

  useLayoutEffect(() => {
    const editor = view.current;
    if (!editor || !goTo) return;
    const { from } = editor.state.doc.line(Math.min(goTo.line, editor.state.doc.lines));
    editor.dispatch({ selection: { anchor: from }, scrollIntoView: true });
    editor.focus();
  }, [goTo]);

  return <div class="editor" ref={parent} />;
}

/** Each edit is saved in the encoding, and with the line ends, that the file came with. */
function stateOf(path: string, decoded: DecodedText): EditorState {
  const kind = kindOf(path);
  return EditorState.create({
    doc: decoded.text,
    extensions: [
      lintGutter(),
      lineNumbers(),
      highlightActiveLine(),
      history(),
      // Tab is left to move the focus.
      keymap.of([...defaultKeymap, ...historyKeymap]),
      languageOf(kind),
      completion(kind),
      kind === 'touchstone' ? [] : EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': path }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) writeFile(path, encodeText(state.doc.toString(), decoded));
      }),
    ],
  });
}

function diagnostics(doc: Text, path: string, remarks: readonly Remark[]): Diagnostic[] {
  return remarks.flatMap(({ severity, message, location }) => {
    if (location?.file !== path || location.line === undefined) return [];
    const { from, to, text } = doc.line(Math.max(1, Math.min(location.line, doc.lines)));
    return { from: to - Math.min(to - from, text.trimStart().length), to, severity, message };
  });
}

import { decodeText, type DecodedText } from '@equiripple/formats';
import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { baseName, contentOf, kindOf, type Remark } from '../sources.js';
import { createFile, lookAt, renameFile, replaceFiles, startDesign } from '../state/files.js';
import { remarks } from '../state/running.js';
import { isSound } from '../state/view.js';
import { editing, files, main, wanted } from '../state/work.js';
import { Editor } from './editor.js';
import { Tabs } from './tabs.js';

export function FilesPanel(): JSX.Element {
  const path = editing.value;
  const content = contentOf(files.value, path);
  const decoded = useMemo(() => content && decodedOf(content, path), [content, path]);
  const goTo = useSignal<{ line: number } | undefined>(undefined);

  const show = ({ location }: Remark): void => {
    if (!location || !Object.hasOwn(files.value, location.file)) return;
    wanted.value = location.file;
    goTo.value = { line: location.line ?? 1 };
  };
  const ask = (question: string, usual: string, act: (name: string) => void): void => {
    const name = prompt(question, usual)?.trim();
    if (name) act(name);
  };
  return (
    <section class="panel files" aria-label="Files">
      <div class="panel-head">
        <Tabs
          label="Files"
          tabs={Object.keys(files.value).map((one) => [one, <FileName key={one} path={one} />])}
          chosen={path}
          choose={(one) => (wanted.value = one)}
        />
      </div>
      {!decoded ? (
        <p class="empty">
          {content ? 'This file is not plain text.' : 'Drop files here, or make a new one.'}
        </p>
      ) : (
        <Editor path={path} decoded={decoded} remarks={remarks.value} goTo={goTo.value} />
      )}
      <ul class="remarks" aria-label="Errors and warnings" aria-live="polite">
        {remarks.value.map((remark, k) => (
          <li key={k}>
            <button class={remark.severity} onClick={() => show(remark)}>
              <strong>{placeOf(remark)}</strong> {remark.message}
            </button>
          </li>
        ))}
      </ul>
      <div class="panel-foot">
        {path !== main.value && (
          <button class="quiet" onClick={() => lookAt(path)}>
            Plot this file
          </button>
        )}
        {content && path === main.value && kindOf(path) === 'netlist' && (
          <button class="quiet" disabled={!isSound.value} onClick={() => void startDesign()}>
            Write a design for it
          </button>
        )}
        <span class="gap" />
        <button
          class="quiet"
          aria-label="New file"
          onClick={() => ask('The name of the new file', '', createFile)}
        >
          New
        </button>
        <button
          class="quiet"
          aria-label="Rename file"
          disabled={!content}
          onClick={() => ask('The name of this file', path, (name) => renameFile(path, name))}
        >
          Rename
        </button>
        <button
          class="quiet"
          aria-label="Remove file"
          disabled={!content}
          onClick={() => replaceFiles({ [path]: undefined }, 'Removed')}
        >
          Remove
        </button>
      </div>
    </section>
  );
}

function FileName({ path }: { path: string }): JSX.Element {
  const worst = remarks.value.find(({ location }) => location?.file === path)?.severity;
  return (
    <span title={path}>
      {baseName(path)}
      {worst && <i class={`dot ${worst}`} role="img" aria-label={worst} />}
    </span>
  );
}

function placeOf({ severity, location }: Remark): string {
  if (!location) return severity === 'error' ? 'Error' : 'Warning';
  return `${baseName(location.file)}${location.line === undefined ? '' : `, line ${location.line}`}`;
}

function decodedOf(content: Uint8Array, path: string): DecodedText | undefined {
  try {
    return decodeText(content, path);
  } catch {
    return undefined;
  }
}

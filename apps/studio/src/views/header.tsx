import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { baseName, kindOf } from '../sources.js';
import {
  deliveringRun,
  download,
  downloadCircuit,
  downloadFile,
  downloadReport,
} from '../state/downloads.js';
import { addFiles, galleryOpen } from '../state/projects.js';
import { running } from '../state/running.js';
import { projectId, saving } from '../state/storage.js';
import { switchTheme, theme } from '../state/theme.js';
import { isSound, opened } from '../state/view.js';
import { editing, main, work } from '../state/work.js';
import { Icon } from './icon.js';
import { ProjectMenu } from './project-menu.js';

const SAVING = {
  saved: 'Saved in this browser',
  pending: 'Saving…',
  refused: 'This browser will not save your work',
};

export function Header({ choosing }: { choosing: boolean }): JSX.Element {
  const name = useComputed(() => work.value.name).value;
  const title = choosing ? '' : opened.value?.title || main.value || name;
  const other = theme.value === 'dark' ? 'light' : 'dark';
  useEffect(() => {
    document.title = choosing ? 'Equiripple studio' : `${name} · Equiripple studio`;
  }, [choosing, name]);
  return (
    <header class="bar">
      <span class="brand">
        <img src="icon.svg" alt="" width="22" height="22" />
        Equiripple
      </span>
      {title && <h1 title={`In the project ${name}`}>{title}</h1>}
      <span class="gap" />
      {!choosing && <span class={`saving ${saving.value}`}>{SAVING[saving.value]}</span>}
      <ProjectMenu />
      {projectId.value !== '' && (
        <button onClick={() => (galleryOpen.value = !choosing)}>
          {choosing ? 'Back to your work' : 'Examples'}
        </button>
      )}
      <OpenFiles label="Open files" />
      {!choosing && <Downloads />}
      <button class="square" aria-label={`Switch to the ${other} theme`} onClick={switchTheme}>
        <Icon name={other} />
      </button>
    </header>
  );
}

export function OpenFiles({ label, primary }: { label: string; primary?: boolean }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    void addFiles([...(currentTarget.files ?? [])]);
    // Or choosing the same file again, after an edit elsewhere, would be no change.
    currentTarget.value = '';
  };
  return (
    <>
      <button class={primary ? 'primary' : ''} onClick={() => input.current?.click()}>
        {label}
      </button>
      <input ref={input} type="file" multiple hidden onChange={take} />
    </>
  );
}

function Downloads(): JSX.Element {
  const unready = !isSound.value || main.value === '';
  const noCircuit = unready || kindOf(main.value) === 'touchstone';
  const run = deliveringRun.value;
  const ofRun = run ? `of the ${run.label.toLowerCase()} run` : 'of what is on screen';
  const item = (label: string, hint: string, off: boolean, act: () => unknown): JSX.Element => (
    <button
      key={label}
      popovertarget="downloads"
      popovertargetaction="hide"
      disabled={off}
      onClick={act}
    >
      {label} <small>{hint}</small>
    </button>
  );
  return (
    <>
      <button popovertarget="downloads">
        <Icon name="download" /> Download
      </button>
      <div id="downloads" class="menu" popover="auto">
        {item('Netlist', 'with the sliders’ values', noCircuit, () => downloadCircuit('netlist'))}
        {item('Touchstone file', '.s2p and the like, or .ts', noCircuit, () =>
          downloadCircuit('touchstone'),
        )}
        {item('Report', ofRun, unready || !!running.value, () => downloadReport())}
        {item('File in the editor', baseName(editing.value), editing.value === '', () =>
          downloadFile(editing.value),
        )}
        {run?.outcome?.files.map((file) => item(file.name, ofRun, false, () => download(file)))}
      </div>
    </>
  );
}

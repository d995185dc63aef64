import { useComputed, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { addFiles, choosing } from '../state/projects.js';
import { running, start, stop } from '../state/running.js';
import { opened } from '../state/view.js';
import { FilesPanel } from './files-panel.js';
import { Gallery } from './gallery.js';
import { Header } from './header.js';
import { Notices } from './notices.js';
import { ResultsPanel } from './results-panel.js';
import { RunPanel } from './run-panel.js';
import { takeTypedValue, VariablesPanel } from './variables-panel.js';

export function App(): JSX.Element {
  const dragging = useSignal(false);
  const bare = useComputed(() => opened.value?.variables.length === 0).value;
  useEffect(() => {
    addEventListener('keydown', shortcut, true);
    return () => removeEventListener('keydown', shortcut, true);
  }, []);

  // In the capture phase, or the editor would paste a file that is dropped on it.
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    dragging.value = event.type === 'dragover';
    if (event.type === 'drop') void addFiles([...event.dataTransfer.files]);
  };
  return (
    <div class="app" onDragOverCapture={onDrag} onDropCapture={onDrag}>
      <Header choosing={choosing.value} />
      <Notices />
      {choosing.value ? (
        <Gallery />
      ) : (
        <main class={bare ? 'workbench no-variables' : 'workbench'}>
          <FilesPanel />
          <ResultsPanel />
          <RunPanel />
          <VariablesPanel />
        </main>
      )}
      {dragging.value && (
        <div class="drop" onDragLeave={() => (dragging.value = false)}>
          Drop netlists, design files and Touchstone files
        </div>
      )}
    </div>
  );
}

function shortcut(event: KeyboardEvent): void {
  if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  event.stopPropagation();
  if (running.value) stop();
  else if (!choosing.value && takeTypedValue()) void start();
}

import type { JSX } from 'preact';
import { GALLERY } from '../gallery.js';
import { createProject, openExample } from '../state/projects.js';
import { OpenFiles } from './header.js';

export function Gallery(): JSX.Element {
  return (
    <main class="gallery">
      <div class="welcome">
        <h1>Tune a circuit against its specifications</h1>
        <p>
          Move a slider and watch the response, or let the optimizer find the widest margin. It all
          runs in this browser, and nothing is uploaded.
        </p>
        <div class="invitation">
          <OpenFiles label="Choose files" primary />
          <button onClick={() => createProject('Filter', { files: {}, main: '' })}>
            Design a filter
          </button>
          <span>
            or drop netlists, design files and Touchstone files here. A measured one-port can be
            matched.
          </span>
        </div>
      </div>
      <div class="shelves">
        {Object.entries(GALLERY).map(([heading, examples]) => (
          <section key={heading}>
            <h2>{heading}</h2>
            {examples.map(({ title, about, jobs, sources }) => (
              <button key={title} class="card" onClick={() => void openExample(title, sources)}>
                <strong>{title}</strong> <span>{about}</span> <small>{jobs}</small>
              </button>
            ))}
          </section>
        ))}
      </div>
    </main>
  );
}

import type { JSX } from 'preact';
import { createProject } from '../state/projects.js';
import { work } from '../state/work.js';
import type { Proposal } from '../worker/proposals.js';
import { Plot, useRoom } from './plot.js';
import { SIGNS } from './table.js';

/** The designs that a job has found, the best first. */
export function Proposals({ proposals }: { proposals: readonly Proposal[] }): JSX.Element {
  const [element, { width }] = useRoom();
  return (
    <div
      class="responses proposals"
      ref={element}
      tabIndex={0}
      role="tabpanel"
      aria-label="Designs"
    >
      {proposals.map(({ title, sources, figures, verdict }, k) => (
        <section key={k} class={verdict?.tone}>
          <header>
            <span>
              <strong>{k === 0 ? 'The best' : `Alternative ${k}`}</strong>
              {verdict && ` ${SIGNS[verdict.tone]} ${verdict.headline}. ${verdict.detail ?? ''}`}
            </span>
            <button
              class={k === 0 ? 'primary' : ''}
              onClick={() => createProject(`${work.peek().name}, ${title}`, sources)}
            >
              Make this a project
            </button>
          </header>
          {width > 0 &&
            figures.map((figure) => (
              <Plot key={figure.name} figure={figure} width={width} height={150} />
            ))}
        </section>
      ))}
    </div>
  );
}

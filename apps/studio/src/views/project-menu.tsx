import type { JSX } from 'preact';
import { STARTER } from '../gallery.js';
import type { Stored } from '../state/database.js';
import {
  createProject,
  deleteProject,
  listProjects,
  openProject,
  projects,
  renameProject,
} from '../state/projects.js';
import { projectId } from '../state/storage.js';
import { timeOf } from './time.js';

const CLOSING = { popovertarget: 'projects', popovertargetaction: 'hide' } as const;

export function ProjectMenu(): JSX.Element {
  return (
    <>
      <button popovertarget="projects" onClick={() => void listProjects()}>
        Projects
      </button>
      <div id="projects" class="menu projects" popover="auto">
        <button {...CLOSING} onClick={() => createProject('Untitled', STARTER)}>
          New project <small>a small circuit to start from</small>
        </button>
        <ul aria-label="Projects">
          {projects.value.map((project) => (
            <ProjectRow key={project.id} project={project} />
          ))}
        </ul>
      </div>
    </>
  );
}

function ProjectRow({ project: { id, work, savedAt } }: { project: Stored }): JSX.Element {
  const rename = (): void => {
    const name = prompt('The name of this project', work.name)?.trim();
    if (name) void renameProject(id, name);
  };
  const remove = (): void => {
    if (confirm(`Delete "${work.name}" and its history? This cannot be undone.`))
      void deleteProject(id);
  };
  return (
    <li>
      <button
        {...CLOSING}
        aria-current={id === projectId.value}
        onClick={() => void openProject(id)}
      >
        <span>{work.name}</span> <small>{timeOf(savedAt)}</small>
      </button>
      <button class="quiet" aria-label={`Rename ${work.name}`} onClick={rename}>
        Rename
      </button>
      <button class="quiet" aria-label={`Delete ${work.name}`} onClick={remove}>
        Delete
      </button>
    </li>
  );
}

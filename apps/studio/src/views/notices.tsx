import type { JSX } from 'preact';
import { notice, type Notice } from '../state/notice.js';
import { conflicts, resolveConflict } from '../state/served.js';

export function Notices(): JSX.Element {
  const now = notice.value;
  const closing = Object.entries({ ...now?.actions, Dismiss: () => {} }).map(([label, act]) => [
    label,
    () => ((notice.value = undefined), act()),
  ]);
  return (
    <>
      {conflicts.value.map((path) => (
        <Banner
          key={path}
          text={`${path} has changed on the disk, and in this page too.`}
          actions={{
            'Keep this page’s': () => resolveConflict(path, 'page'),
            'Take the disk’s': () => resolveConflict(path, 'disk'),
          }}
        />
      ))}
      {now && <Banner text={now.text} actions={Object.fromEntries(closing)} />}
    </>
  );
}

export function Banner({ text, actions = {} }: Notice): JSX.Element {
  return (
    <p class="notice" role="alert">
      <span>{text}</span>
      {Object.entries(actions).map(([label, act]) => (
        <button key={label} onClick={act}>
          {label}
        </button>
      ))}
    </p>
  );
}

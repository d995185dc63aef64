import type { ComponentChildren, JSX } from 'preact';
import { holds } from '../state/view.js';

interface RangeProps {
  readonly label: string;
  /** What a screen reader says for the position. */
  readonly text: string;
  readonly steps: number;
  readonly position: number;
  readonly move: (position: number) => void;
  readonly disabled?: boolean;
  /** Drawn on the track. */
  readonly children?: ComponentChildren;
}

/** The browser's own slider, which holds the plots' axes still for as long as it is gripped. */
export function Range(props: RangeProps): JSX.Element {
  const { label, text, steps, position, move, disabled, children } = props;
  return (
    <div class="range">
      <div class="track">{children}</div>
      <input
        type="range"
        aria-label={label}
        aria-valuetext={text}
        max={steps}
        value={position}
        disabled={disabled}
        onInput={({ currentTarget }) => move(currentTarget.valueAsNumber)}
        onPointerDown={grip}
      />
    </div>
  );
}

function grip(): void {
  const gripped = new AbortController();
  const release = (): void => {
    gripped.abort();
    holds.value--;
  };
  holds.value++;
  for (const type of ['pointerup', 'pointercancel', 'blur'])
    addEventListener(type, release, { signal: gripped.signal });
}

import { signal } from '@preact/signals';

/** What the studio has done or turned down, shown above the page until it is dismissed. */
export interface Notice {
  readonly text: string;
  readonly actions?: Readonly<Record<string, () => void>>;
}

export const notice = signal<Notice | undefined>(undefined);

import { themeVariables } from '@equiripple/report';
import { effect, signal } from '@preact/signals';

type Theme = 'light' | 'dark';

const KEY = 'equiripple-theme';
const system = matchMedia('(prefers-color-scheme: dark)');

export const theme = signal<Theme>('light');

/** Follows the system, until the user chooses. */
export function applyTheme(): void {
  const follow = (): void => {
    const chosen = remembered((storage) => storage.getItem(KEY));
    theme.value = (chosen ? chosen === 'dark' : system.matches) ? 'dark' : 'light';
  };
  follow();
  system.addEventListener('change', follow);
  effect(() => {
    const { value } = theme;
    document.documentElement.style.cssText = `${themeVariables(value)}color-scheme:${value}`;
  });
}

export function switchTheme(): void {
  theme.value = theme.value === 'dark' ? 'light' : 'dark';
  remembered((storage) => storage.setItem(KEY, theme.value));
}

/** A browser may forbid storage, and the studio works without it. */
function remembered<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

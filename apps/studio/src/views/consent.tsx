import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { call, encoded } from '../server-calls.js';
import { notice } from '../state/notice.js';
import { serverKey } from '../state/server.js';
import { failure, reopen } from '../state/view.js';
import { sources } from '../state/work.js';
import { Banner } from './notices.js';

/** Withdraws the question that is open in the terminal. */
const asking = signal<AbortController | undefined>(undefined);

/** The terminal is asked on request, and not at every pause in typing. */
export function ConsentBanner(): JSX.Element | null {
  const question = asking.value;
  if (question) {
    return (
      <Banner
        text="Answer in the terminal where the studio was started."
        actions={{ Cancel: () => question.abort() }}
      />
    );
  }
  if (!failure.value?.needsConsent) return null;
  return (
    <Banner
      text="The netlist or the command has changed, and either can run programs."
      actions={{ 'Ask in the terminal': () => void ask() }}
    />
  );
}

async function ask(): Promise<void> {
  const question = (asking.value = new AbortController());
  const given = { sources: encoded(sources.peek()) };
  notice.value = undefined;
  try {
    await call(serverKey.peek() ?? '', 'consent', given, question.signal);
    reopen();
  } catch (error) {
    if (!question.signal.aborted) notice.value = { text: (error as Error).message };
  }
  asking.value = undefined;
}

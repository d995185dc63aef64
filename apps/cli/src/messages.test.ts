import { expect, test } from 'vitest';
import { reportWithFlags, showAsFlags } from './messages.js';

test('a report names options by their flags, and leaves other words alone', () => {
  const stopAt = { type: 'number', description: '' } as const;
  showAsFlags({ name: 'job', description: '', options: { stopAt } });
  const [text, shown] = ['Give `stopAt` or `other`.', 'Give --stop-at or `other`.'];
  const saying = (said: string) => ({
    title: 'Title',
    verdict: { tone: 'pass', headline: 'Met', detail: said } as const,
    notes: [said],
    sections: [{ heading: 'Convergence', text: said }],
  });
  expect(reportWithFlags(saying(text))).toEqual(saying(shown));
});

import { createPreview, type JobOutput } from '@equiripple/preset';
import type { Figure, Verdict } from '@equiripple/report';
import { fileSetOf, mainAmong, type Sources } from '../sources.js';
import { pointOf, projectOf } from './open.js';

/** A design that a job has made, ready to become a project. */
export interface Proposal {
  readonly title: string;
  readonly sources: Sources;
  /** Its schematics, and then its responses. */
  readonly figures: readonly Figure[];
  readonly verdict?: Verdict;
}

/** Each is opened from its own files, so that what is shown of it is what the user would get. */
export async function proposalsOf(
  output: JobOutput<unknown>,
  { files }: Sources,
): Promise<Proposal[]> {
  const proposals: Proposal[] = [];
  for (const { title, ...made } of (await output.proposals?.({ relocate: (path) => path })) ?? []) {
    const own = fileSetOf(
      Object.fromEntries(made.files.map(({ name, content }) => [name, content])),
    );
    const sources = {
      files: { ...own, ...files, ...own },
      main: mainAmong(Object.keys(own)) ?? '',
    };
    // One that cannot be shown here may still be opened, and its fault mended there.
    const { verdict, figures } = await analysisOf(sources).catch((error: Error) => ({
      verdict: {
        tone: 'neutral',
        headline: 'This cannot be analysed',
        detail: error.message,
      } as const,
      figures: [],
    }));
    proposals.push({ title, sources, figures: [...made.figures, ...figures], verdict });
  }
  return proposals;
}

async function analysisOf(sources: Sources): Promise<Pick<Proposal, 'verdict' | 'figures'>> {
  const preview = await createPreview(projectOf(sources));
  const point = pointOf(preview, {});
  const verdict = (await preview.assess(point))?.verdict;
  const figures = await preview.plot(point);
  return { verdict, figures: figures.filter(({ kind }) => kind !== 'smith') };
}

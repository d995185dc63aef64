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
    const preview = await createPreview(projectOf(sources));
    const point = pointOf(preview, {});
    const standing = await preview.assess(point);
    const responses = (await preview.plot(point)).slice(0, 1);
    proposals.push({
      title,
      sources,
      figures: [...made.figures, ...responses],
      verdict: standing?.verdict,
    });
  }
  return proposals;
}

import { InputError } from '@equiripple/core';
import * as z from 'zod/mini';
import type { Document, Path } from './document.js';
import { DESIGN_VERSION, writtenDesignSchema, type WrittenDesign } from './schema.js';
import { mismatch } from './values.js';

type Issue = z.core.$ZodIssue;

/** Checks the keys and values of a document, each by itself. */
export function validate(document: Document): WrittenDesign {
  // A newer file would otherwise be blamed for its new keys.
  const version = Number((document.data as { version?: unknown } | null)?.version);
  if (version > DESIGN_VERSION) {
    throw new InputError(
      `This file is of version ${version}, and this Equiripple reads up to version ${DESIGN_VERSION}. Update Equiripple.`,
      document.locate(['version']),
    );
  }
  const result = z.safeParse(writtenDesignSchema(), document.data, { error: describe });
  if (result.success) return result.data;
  const [path, issue] = chiefIssue(result.error.issues, []);
  if (issue.code === 'unrecognized_keys')
    throw new InputError(issue.message, document.locate([...path, issue.keys[0]]));
  const subject = path.findLast((key) => typeof key === 'string') ?? 'the design file';
  throw new InputError(`In ${subject}: ${issue.message}`, document.locate(path));
}

function describe(issue: z.core.$ZodRawIssue): string {
  const wantsList = issue.code === 'invalid_type' && issue.expected === 'array';
  return mismatch(
    wantsList ? 'a list, in [ ] or with "- " before each item' : 'keys and values, as "key: value"',
    issue.input,
  );
}

/** The issue most likely to be the cause of the rest: a misspelt key also leaves one missing. */
function chiefIssue(issues: readonly Issue[], outer: Path): [Path, Issue] {
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = [...outer, ...issue.path];
  if (issue.code !== 'invalid_union') return [path, issue];
  const hasItsShape = ([first]: readonly Issue[]): boolean =>
    first.code !== 'invalid_type' || first.path.length > 0;
  return chiefIssue(issue.errors.find(hasItsShape) ?? issue.errors[0], path);
}

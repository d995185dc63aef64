// One definition of the design file both reads it and gives its JSON Schema. A schema library did
// this too, but loading it took a third of the time that the command may spend starting.
import { InputError, isInputError, suggestion } from '@equiripple/core';
import { quoted } from '../text/quoted.js';
import type { Document, Path } from './document.js';

/** What may stand at one place of a document. */
export interface Shape<T> {
  /** As JSON Schema. */
  readonly published: object;
  /** Whether the input is of its sort: one value, a list or a map. */
  suits(input: unknown): boolean;
  read(input: unknown, path: Path, document: Document): T;
}

export type Read<S> = S extends Shape<infer T> ? T : never;

export function mismatch(expected: string, found: unknown): string {
  if (found === null || found === undefined) return `Expected ${expected}, but found nothing.`;
  if (typeof found === 'string') return `Expected ${expected}, but found ${quoted(found)}.`;
  return `Expected ${expected}, but found ${Array.isArray(found) ? 'a list' : 'keys and values'}.`;
}

/** An `InputError` from `read` that has no place yet gets this one's key and line. */
function shape<Input, T>(
  sort: { name: string; suits: (input: unknown) => input is Input },
  published: object,
  read: (input: Input, path: Path, document: Document) => T,
): Shape<T> {
  return {
    published,
    suits: sort.suits,
    read(input, path, document) {
      try {
        if (!sort.suits(input)) throw new InputError(mismatch(sort.name, input));
        return read(input, path, document);
      } catch (error) {
        if (!isInputError(error) || error.location) throw error;
        const subject = path.findLast((key) => typeof key === 'string') ?? 'the design file';
        throw new InputError(`In ${subject}: ${error.reason}`, document.locate(path));
      }
    },
  };
}

const SCALAR = {
  name: 'one value',
  suits: (input: unknown): input is string => typeof input === 'string',
};
const LIST = {
  name: 'a list, in [ ] or with "- " before each item',
  suits: (input: unknown): input is unknown[] => Array.isArray(input),
};
const MAP = {
  name: 'keys and values, as "key: value"',
  suits: (input: unknown): input is Record<string, unknown> =>
    typeof input === 'object' && input !== null && !Array.isArray(input),
};

/** `read` gets the text that was typed. `published` has the types that YAML would give that text. */
export function scalar<T>(read: (text: string) => T, published: object): Shape<T> {
  return shape(SCALAR, published, read);
}

export function list<T>(item: Shape<T>): Shape<T[]> {
  return shape(LIST, { type: 'array', items: item.published }, (input, path, document) =>
    input.map((entry, i) => item.read(entry, [...path, i], document)),
  );
}

/** A map whose keys the user chooses. */
export function named<T>(value: Shape<T>): Shape<Record<string, T>> {
  const published = { type: 'object', additionalProperties: value.published };
  return shape(MAP, published, (input, path, document) =>
    mapValues(input, (entry, key) => value.read(entry, [...path, key], document)),
  );
}

type Fields = Readonly<Record<string, readonly [shape: Shape<unknown>, description: string]>>;
type Values<F extends Fields> = { [Key in keyof F]: Read<F[Key][0]> };

/** A map of known keys. Any other is refused, with the one that was meant. */
export function keys<const F extends Fields, Needed extends keyof F & string = never>(
  fields: F,
  ...required: Needed[]
): Shape<Partial<Values<F>> & Pick<Values<F>, Needed>> {
  const published = {
    type: 'object',
    properties: mapValues(fields, ([field, description]) => ({ description, ...field.published })),
    ...(required.length > 0 && { required }),
    additionalProperties: false,
  };
  return shape(MAP, published, (input, path, document) => {
    const known = Object.keys(fields);
    const unknown = Object.keys(input).find((key) => !known.includes(key));
    if (unknown !== undefined) {
      const hint = suggestion(unknown, known) || ` The keys here are ${known.join(', ')}.`;
      const location = document.locate([...path, unknown]);
      throw new InputError(`Unknown key ${quoted(unknown)}.${hint}`, location);
    }
    const missing = required.find((key) => !(key in input));
    if (missing) throw new InputError(`"${missing}" is missing.`);
    const values = mapValues(input, (entry, key) =>
      fields[key][0].read(entry, [...path, key], document),
    );
    return values as Values<F>;
  });
}

/** For a key with nothing after it. */
export const NOTHING: Shape<undefined> = {
  published: { type: 'null' },
  suits: (input) => input === null,
  read: () => undefined,
};

/** Shapes of different sorts. Input that suits none is blamed by the first. */
export function either<Shapes extends Shape<unknown>[]>(
  ...shapes: Shapes
): Shape<Read<Shapes[number]>> {
  const suited = (input: unknown): Shape<unknown> | undefined =>
    shapes.find((one) => one.suits(input));
  return {
    published: { anyOf: shapes.map(({ published }) => published) },
    suits: (input) => suited(input) !== undefined,
    read: (input, ...place) =>
      (suited(input) ?? shapes[0]).read(input, ...place) as Read<Shapes[number]>,
  };
}

function mapValues<A, B>(
  record: Readonly<Record<string, A>>,
  change: (value: A, key: string) => B,
): Record<string, B> {
  return Object.fromEntries(
    Object.entries(record).map(([key, value]) => [key, change(value, key)]),
  );
}

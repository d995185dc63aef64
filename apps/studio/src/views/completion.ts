import { autocompletion, type Completion, type CompletionContext } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { designSchema } from '@equiripple/formats';
import type { FileKind } from '../sources.js';
import { opened } from '../state/view.js';

interface Schema {
  readonly description?: string;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly anyOf?: readonly Schema[];
  readonly items?: Schema;
  readonly additionalProperties?: Schema | false;
}

/** Completes the keys of a design file, responses, variables and the names of elements. */
export function completion(kind: FileKind): Extension {
  if (kind === 'touchstone') return [];
  return autocompletion({
    icons: false,
    override: [
      (context) => {
        const word = context.matchBefore(/[\w.]*/);
        if (!word || (word.text === '' && !context.explicit)) return null;
        const before = context.state.sliceDoc(context.state.doc.lineAt(word.from).from, word.from);
        const options = kind === 'design' ? inDesign(context, before) : inNetlist(before);
        return { from: word.from, options, validFor: /^[\w.]*$/ };
      },
    ],
  });
}

/** `before` is the line up to the word. An element's name follows the nodes of an X card. */
function inNetlist(before: string): readonly Completion[] {
  return /^\s*x\S*(\s+[^\s=]+)+\s+$/i.test(before)
    ? (opened.peek()?.vocabulary.elements ?? [])
    : [];
}

function inDesign({ state, pos }: CompletionContext, before: string): readonly Completion[] {
  const { responses = [], parameters = [] } = opened.peek()?.vocabulary ?? {};
  const schema: Schema = designSchema();
  if (before === '') return keysOf(schema, false);
  const above = state.sliceDoc(0, pos);
  const [heading, section = ''] = [...above.matchAll(/^(\w+):/gm)].at(-1) ?? [];
  if (section === 'circuit') return inNetlist(before);
  if (before.includes('#')) return [];
  if (/\bresponse:[^:]*$/.test(before) && !/,\s*$/.test(before.replace(/\(.*/, '')))
    return [...responses, ...parameters];
  if (section === 'constraints') return parameters;
  if (!/(^\s*(- )?|[{,]\s*)$/.test(before)) return [];

  // Directly under "variables" the keys are the user's own names.
  const inside = above.slice(above.lastIndexOf(`\n${heading}`) + 1);
  const indent = /\n( +)\S/.exec(`${inside}.`)?.[1];
  const depth = inside.split('{').length - inside.split('}').length;
  const named = before === indent ? depth === 0 : before.startsWith(section) && depth === 1;
  return section === 'variables' && named
    ? parameters
    : keysOf(schema.properties?.[section] ?? {}, true);
}

/** The keys of a map, with `deep` those of every map inside it too. */
function keysOf(
  { properties = {}, anyOf = [], items, additionalProperties }: Schema,
  deep: boolean,
): Completion[] {
  const own = Object.entries(properties).map(([label, { description }]) => ({
    label,
    info: description,
    apply: `${label}: `,
  }));
  const inner = deep ? [...anyOf, ...Object.values(properties), items, additionalProperties] : [];
  return [...own, ...inner.flatMap((one) => (one ? keysOf(one, true) : []))];
}

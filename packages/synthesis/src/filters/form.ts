import {
  InputError,
  type Awaitable,
  type NetworkDescription,
  type NetworkPart,
  type SynthesisForm,
  type SynthesisRequest,
} from '@equiripple/core';
import { modulus } from '../complex.js';
import { wholeOption } from '../options.js';
import { allPole } from './approximation.js';
import {
  asBandPass,
  centerOf,
  fractionalBandwidth,
  readMask,
  type FilterKind,
  type Mask,
} from './mask.js';

const MAX_ORDER = 25;

export interface FilterTask {
  readonly mask: Mask;
  /** The sizes of the terminations in the pass band, in ohms. */
  readonly source: number;
  readonly load: number;
  readonly request: SynthesisRequest;
}

export interface FilterForm extends Pick<SynthesisForm, 'name' | 'description' | 'options'> {
  readonly kinds: readonly FilterKind[];
  /** For a form of coupled resonators, the widest fractional bandwidth that it can have. */
  readonly widest?: number;
  /** In nepers, as the form's function exceeds the mask. By default that of a Chebyshev function. */
  margin?(task: FilterTask, order: number): Awaitable<number>;
  networks(task: FilterTask, order: number): Awaitable<NetworkPart[][]>;
  describe?(task: FilterTask, parts: readonly NetworkPart[]): NetworkDescription;
}

/** The mask as the form would realize it, if it can. A band-pass form also serves one skirt alone. */
function maskFor({ kinds, widest = Infinity }: FilterForm, mask: Mask): Mask | undefined {
  const oneSided = !kinds.includes(mask.kind) && mask.kind !== 'band-stop';
  const taken = oneSided ? asBandPass(mask) : mask;
  return kinds.includes(taken.kind) && !(fractionalBandwidth(taken) > widest) ? taken : undefined;
}

/** Makes forms of synthesis that name each other when one cannot realize a mask. */
export function filterForms(forms: readonly FilterForm[]): SynthesisForm[] {
  return forms.map((form) => ({
    name: form.name,
    description: form.description,
    options: { order: 'The order, in place of the lowest that will do', ...form.options },
    async plan(request) {
      const asked = readMask(request.mask);
      const mask = maskFor(form, asked);
      if (!mask) throw new InputError(refusal(form, asked, forms));
      if (mask.kind === 'band-pass' && !(fractionalBandwidth(mask) > 0))
        throw new InputError('The pass band has no width. Give it with "from" and "to".');
      const inBand = mask.kind === 'band-stop' ? mask.passed[1] : centerOf(mask);
      const [{ source, load }] = await request.terminations([inBand]);
      const task = { mask, source: modulus(source), load: modulus(load), request };
      const given = wholeOption(request, 'order', MAX_ORDER);
      const first = given ?? (await leastOrder(form, task));
      return {
        search: 'lowest',
        orders: { min: given ?? 1, first, max: given ?? MAX_ORDER },
        propose: async (order) => (await form.networks(task, order)).map((parts) => ({ parts })),
        describe: (parts) => form.describe?.(task, parts) ?? {},
      };
    },
  }));
}

async function leastOrder(form: FilterForm, task: FilterTask): Promise<number> {
  if (task.mask.stops.length === 0) {
    throw new InputError(
      'Without a stop band any order would do. Add a spec such as { response: il(S21), from: 40MHz, to: 120MHz, min: 45 }, or give an "order".',
    );
  }
  for (let order = 1; order <= MAX_ORDER; order++) {
    const margin = form.margin ? await form.margin(task, order) : allPole(task.mask, order).margin;
    if (margin >= 0) return order;
  }
  const steeper = ['elliptic', 'cavity'].includes(form.name)
    ? ''
    : ', or take "elliptic" or "cavity", which are steeper';
  throw new InputError(
    `In the form "${form.name}" this mask needs an order past the limit of ${MAX_ORDER}. Leave more room between the pass and stop bands${steeper}.`,
  );
}

function refusal(form: FilterForm, mask: Mask, forms: readonly FilterForm[]): string {
  const able = forms.filter((other) => maskFor(other, mask)).map(({ name }) => `"${name}"`);
  const widest = form.widest ? ` up to ${100 * form.widest}% wide` : '';
  const article = mask.kind === 'band-pass' && form.widest ? 'a wider' : 'a';
  return `The form "${form.name}" makes ${form.kinds.join(', ')} filters${widest}, and the specs ask for ${article} ${mask.kind} one. These forms can make it: ${able.join(', ')}.`;
}

import { expect, test } from 'vitest';
import {
  createFramework,
  defineElement,
  instantiate,
  objectiveOf,
  token,
  Tokens,
} from './index.js';

const element = (name: string) =>
  defineElement({
    name,
    description: '',
    terminals: ['a'],
    parameters: {},
    model: () => ({ form: 'admittance', matrix: [[1]] }),
  });

test('a name clash names both plugins', () => {
  const plugins = [
    { name: 'first', elements: [element('saw')] },
    { name: 'second', elements: [element('SAW')] },
  ];
  expect(() => createFramework(plugins)).toThrow(
    'The plugins "first" and "second" both define the element "SAW".',
  );
});

test('frameworks share nothing, and a service can be replaced', () => {
  const answer = token<number>('answer');
  const [one, other] = [
    createFramework([{ name: 'p', elements: [element('saw')] }]),
    createFramework(),
  ];
  expect(
    one
      .provide(answer, () => 1)
      .provide(answer, () => 2)
      .get(token('answer')),
  ).toBe(2);
  expect(() => other.get(answer)).toThrow(/Nothing provides/);
  expect(other.get(Tokens.elements).all()).toEqual([]);
});

test('a misspelt name or option gets a suggestion', () => {
  const elements = createFramework([{ name: 'p', elements: [element('varactor')] }]).get(
    Tokens.elements,
  );
  expect(() => elements.get('varacotr', { file: 'a.cir', line: 3 })).toThrow(
    'a.cir:3: There is no element "varacotr". Did you mean "varactor"?',
  );
  const factory = { name: 'm', description: '', options: { alpha: '' }, create: () => 0 };
  expect(() => instantiate(factory, { alhpa: 1 })).toThrow(/Did you mean "alpha"/);
});

test('a plugin for another API is refused by name', () => {
  expect(() => createFramework([{ name: 'future', api: 2 }])).toThrow(/"future" needs version 2/);
});

test('objectives, also where a power would overflow', () => {
  expect((['minimax', 1, 2, Infinity] as const).map((norm) => objectiveOf([3, -4], norm))).toEqual([
    3, 7, 5, 4,
  ]);
  expect(objectiveOf([1e200, 1e200], 1000) / 1e200).toBeCloseTo(2 ** 0.001, 12);
  expect(objectiveOf([1, NaN], 'minimax')).toBe(Infinity);
});

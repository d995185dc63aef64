import { expect, test } from 'vitest';
import { removals } from '../scripts/api-removals.mjs';

const report = (code: string) => `\`\`\`ts\n${code}\n\`\`\``;

test('a removed export, member, parameter or case is found, and a moved or renamed one is not', () => {
  const released = report(`
    export function gone(): void;
    export function moved(a: number, b?: Options): Promise<Hidden[]>;
    export function stricter(a?: number): void;
    export function shorter(a: number, b: number): void;
    interface Hidden { kept: number; lost: number }
    export interface Options {
      kept?: 'a' | 'b';
      // @internal
      private?: number;
    }
    export interface Renamed { x: number }
    export class Thing { static of(): Thing; size: number }
    export type Event = { type: 'one'; a: 1 } | { type: 'two'; b: 1 };`);
  const preset = report(`
    import { moved, Options } from '@equiripple/jobs';
    export { moved, Options }
    export function stricter(a: number): void;
    export function shorter(a: number): void;
    interface Base { x: number }
    export interface Better extends Base { y?: number }
    export type Renamed = Better;
    export interface Thing { size: number }
    export type Event = { type: 'new' } | { type: 'two'; b: 1 } | { type: 'one'; a: 1 };`);
  const jobs = report(`
    export const moved: (a: number | string, b?: Options, c?: 1) => Promise<{ kept: number }[]>;
    export interface Options { kept?: 'a' | 'c' }`);

  expect(
    removals({ preset: released }, { preset, jobs }).sort((a: string, b: string) =>
      a < b ? -1 : 1,
    ),
  ).toEqual(
    [
      'Options.kept has lost the case "b".',
      'Thing is no longer a value.',
      'gone is no longer exported.',
      'moved().lost is gone.',
      'moved(b).kept has lost the case "b".',
      'shorter has lost the parameter "b".',
      'stricter needs more arguments.',
    ].map((fault) => `@equiripple/preset: ${fault}`),
  );
});

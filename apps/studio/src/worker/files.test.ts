import { expect, test } from 'vitest';
import { droppedFiles } from './files.js';

test('a dropped file answers to a path with folders, but to one only', () => {
  const files = droppedFiles({ 'a.cir': new Uint8Array(), 'FET.s2p': new Uint8Array() });
  expect(files.resolve('cold\\fet.s2p', 'a.cir')).toBe('FET.s2p');
  expect(() => files.read(files.resolve('hot/fet.s2p', 'a.cir'))).toThrow(/no file "hot\/fet.s2p"/);
  expect(() => files.resolve('FET.s2p', 'a.cir')).toThrow(/cannot both be/);
});

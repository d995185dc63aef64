import { memoryFiles } from '@equiripple/preset';
import { expect, test } from 'vitest';
import { readMask } from './mask.js';

const read = (text) => readMask('m.csv', memoryFiles({ 'm.csv': text })).mask;

test.each([
  '1.5e9,-20.5\n2e9,-40\n',
  'Mask of band 3\nFrequency (MHz),Limit [dB]\r\n1500,-20.5\r\n\r\n2000,-40,\r\n',
  '\ufefffreq_GHz;level\n1,5;-20,5\n2;-40',
  '"1.5 GHz","-20.5 dB"\n"2 GHz","−40 dB"',
  '# corners\n1.5G\t-20.5\n2G\t-40',
  'f（MHz）,level\n１５００,-20.5\n2000,-40',
  '1.5GHz  -20.5\n2GHz  -40',
])('%j is the same mask', (text) => {
  expect(read(text)).toEqual([
    [1.5e9, -20.5],
    [2e9, -40],
  ]);
});

test.each([
  ['1e9,-20\n2e9,-40,3', /m.csv:2: A row of a mask/],
  ['2e9,-20\n1e9,-40', /must rise in frequency/],
  ['f,level\nn/a,-10\n1e9,-20\n2e9,-40', /m.csv:2: "n\/a" is not a number/],
  ['1e9,-20', /two corners or more/],
  ['t (ms),v\n1,2\n2,3', /m.csv:2: .*in seconds/],
  ['1e9,-20\n2e9,low', /m.csv:2: "low" is not a number/],
])('%j is refused', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

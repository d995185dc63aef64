import { describe, expect, it } from 'vitest';
import { readCsv } from './csv.js';

describe('a sweep', () => {
  it.each([
    'frequency,gain\n1e9,1.5\n2e9,-0.25\n',
    '"Freq (GHz)","Gain (dB)"\r\n"1","1.5"\r\n"2","-0.25"\r\n',
    'f_MHz;gain\n1000;1,5\n2000;-0,25',
    'sep=;\nSweep 12;;\n\nf;gain;\n2E+09; -0.25;\n1E+09; +1.5;\n;;\n',
    'freq\tgain\nGHz\tdB\n1\t1.5\n2\t\u22120.25',
    '# made by a solver\n# frequency gain\n1.0D9  1.5\n2.0D9  -.25',
    ',note,frequency,gain\n0,"a, b",1e9,1.5\n1,c,2e9,-0.25',
  ])('is read from %j', (text) => {
    const { at = [], re } = readCsv(text, 'out.csv')('gain');
    expect([...Array.from(at), ...Array.from(re)]).toEqual([1e9, 2e9, 1.5, -0.25]);
  });
});

describe('a single value', () => {
  it.each([
    'rise_time,gain\n2e-9,3',
    'rise_time,2e-9\ngain,3',
    'Name,Value\nRise time (s),2e-9',
    'rise_time\n2e-9',
  ])('is read from %j', (text) => expect(readCsv(text, 'out.csv')('rise_time').re).toEqual([2e-9]));
});

it.each([
  ['f,gain\n1,1.234567e+01\n2,1.000000e+01', 5e-7],
  ['f,gain\n1,0.1230\n2,0.0561', 5e-4],
  ['f,gain\n1,2\n2,2.5', 5e-6],
  ['f,gain\n1,0.30000000000000004', 5e-17],
])('finds the resolution of %j', (text, precision) => {
  expect(readCsv(text, 'out.csv')('gain').precision / precision).toBeCloseTo(1);
});

it.each([
  ['', 'no numbers'],
  ['1,2\n3,4', 'out.csv:1: The columns have no headings'],
  ['time,gain\n1,2\n3,4', 'no column is headed "frequency"'],
  ['f,gain\n1,2\n1,3', '1 Hz is there twice'],
  ['f,gain\n1,2\n2,3dB', 'out.csv:3: "3dB" is not a number'],
  ['f,gain\n1,2\n2', 'out.csv:3: A value is missing'],
  ['f,gain\n1,2,5', '3 cells under 2 headings'],
  ['f;gain\n1,000;2', 'mark of thousands'],
  ['f;gain\n1.000;2,5', 'mark of thousands'],
  ['f,gian\n1,2', 'Did you mean "gian"?'],
  ['f,gain,Gain\n1,2,3', '2 results are named'],
])('refuses %j', (text, message) => {
  expect(() => readCsv(text, 'out.csv')('gain')).toThrow(message);
});

import { expect, test } from 'vitest';
import { read, readFiles, valueOf } from './netlist.fixture.js';

test.for<[string, RegExp]>([
  ['Version 4\r\nSHEET 1 880 680\r\nWIRE 208 96 64 96', /an LTspice schematic. Export a SPICE/],
  ['Version 4\nSymbolType CELL', /an LTspice symbol/],
  ['<Qucs Schematic 0.0.19>\n<Properties>', /a Qucs schematic/],
  ['# Qucs 0.0.19  a.sch\n\nR:R1 a gnd R="50 Ohm"', /for Qucsator/],
  ['(kicad_sch (version 20230121)\n)', /a KiCad schematic/],
  ['v {xschem version=3.4.4 file_version=1.2\n}', /an xschem schematic/],
  ['<?xml version="1.0"?>\n<eagle version="9">', /an EAGLE schematic/],
  ['\n<!DOCTYPE html>\n<html>', /a web page/],
  ['CITIFILE A.01.00\nNAME DATA', /a CITIfile. Export its data as Touchstone/],
  ['VAR Vg = 1\nBEGIN ACDATA\n# AC ( GHz S MA R 50 )', /an MDIF file/],
  ['|header\n[IBIS Ver] 4.2', /an IBIS model/],
  ['// Generated\nsimulator lang=spectre\nr1 (a 0) resistor r=1', /a Spectre netlist/],
  ['* LTspice Encrypted File\n* Begin:\n 4A 3F', /an encrypted model/],
  ['! Cable\n# MHz S RI R 50\n100 0.1 0.2', /a Touchstone file/],
])('%j is known by its content, as a netlist or in one', ([text, message]) => {
  for (const foreign of [false, true]) {
    expect(() => readFiles({ 'a.txt': text }, { foreign })).toThrow(message);
    expect(() => readFiles({ 'a.cir': 'Title\n.include b', b: text }, { foreign })).toThrow(
      message,
    );
  }
});

test('a title is not mistaken for any of them', () => {
  for (const title of ['Version 4', '# S R 50', 'Title: filter', 'v 2 amplifier'])
    expect(valueOf(readFiles({ 'a.cir': `${title}\nR1 a 0 5` }), 'r1.value')).toBe(5);
});

test('an encrypted subcircuit is refused only where it is used', () => {
  const library =
    '.subckt secret 1\n$CDNENCSTART\nfedcba98\n$CDNENCFINISH\n.ends\n.subckt open 1\nR1 1 0 5\n.ends';
  expect(() => read(`${library}\nX1 a secret`)).toThrow(/^a.cir:4: This is an encrypted model/);
  expect(valueOf(read(`${library}\nX1 a open`), 'x1.r1.value')).toBe(5);
  expect(() => read(`${library}\nR2 a 0`)).toThrow('needs two nodes and a value');
});

import { InputError } from '@equiripple/core';
import { textLines } from './text.js';

const HEAD_BYTES = 2 ** 16;

const EXPORT_NETLIST = 'Export a SPICE netlist from it';
const EXPORT_TOUCHSTONE = 'Export its data as Touchstone, such as an .s2p file';
export const ENCRYPTED =
  'an encrypted model, which only its own simulator can read. Ask its maker for a plain SPICE model, or for Touchstone data';

/** Files that are mistaken for a netlist or for data, by how they start, with what to do. */
const OTHER_FORMATS: readonly (readonly [start: RegExp, advice: string])[] = [
  [/^Version 4[.\d]*\s+SHEET /, `an LTspice schematic. ${EXPORT_NETLIST}: View, SPICE Netlist`],
  [/^Version 4[.\d]*\s+SymbolType /, 'an LTspice symbol. Use the SPICE model that goes with it'],
  [/^<Qucs\w* Schematic/, `a Qucs schematic. ${EXPORT_NETLIST}, with Qucs-S set to ngspice`],
  [/^# Qucs\w* \d[^]*^\w+:\w+ /m, 'a netlist for Qucsator. Export a SPICE netlist with Qucs-S'],
  [/^(\(kicad_sch|EESchema Schematic)/, `a KiCad schematic. ${EXPORT_NETLIST}: File, Export`],
  [
    /^\((kicad_pcb|export\s+\(version)/,
    "KiCad's board or its netlist. Export a SPICE netlist from the schematic",
  ],
  [/^v \{xschem /, `an xschem schematic. ${EXPORT_NETLIST}`],
  [/^v \d{8} \d\s*\n[A-Z] -?\d/, `a gEDA schematic. ${EXPORT_NETLIST}`],
  [/^.{0,8}«schematic/, `a QSPICE schematic. ${EXPORT_NETLIST}`],
  [/^\|HEADER=Protel/, `an Altium schematic. ${EXPORT_NETLIST}`],
  [
    /^ÐÏ.à/,
    'a binary document, such as a schematic of OrCAD or Altium. Export a SPICE netlist, or the data as text',
  ],
  [/^<\?xml[^]{0,200}<eagle/, `an EAGLE schematic. ${EXPORT_NETLIST}`],
  [/^<(!doctype html|html)/i, 'a web page. Download the file itself'],
  [/^<\?xml/, 'XML. If it is a schematic, export a SPICE netlist from it'],
  [/^([!#].*\n\s*)*CITIFILE /, `a CITIfile. ${EXPORT_TOUCHSTONE}`],
  [/^((!|VAR |REM ).*\n\s*)*BEGIN +\w+\s*\n\s*[#%!]/, `an MDIF file. ${EXPORT_TOUCHSTONE}`],
  [/^<Qucs\w* Dataset/, `a Qucs data set. ${EXPORT_TOUCHSTONE}`],
  [
    /^(\|.*\n\s*)*\[IBIS[ _]Ver\]/i,
    "an IBIS model. Ask for the part's SPICE model or Touchstone data",
  ],
  [
    /^Title:.*\nDate:.*\n(.*\n)?Plotname:/,
    "a simulator's raw output. Give the netlist, or export the data as CSV",
  ],
  [
    /^(\/\/.*\n\s*)*simulator +lang *= *spectre\b(?![^]*lang *= *spice)/,
    'a Spectre netlist. Export one in SPICE syntax',
  ],
  [/^\* LTspice Encrypted File/i, ENCRYPTED],
  [
    /^version https:\/\/git-lfs/,
    'a pointer of Git LFS. Fetch the file itself, with "git lfs pull"',
  ],
];

/** The start of a file as text, whatever its encoding. */
export function headOf(bytes: Uint8Array, file: string): string {
  return [...textLines(bytes.subarray(0, HEAD_BYTES), file)].flat().join('\n').trimStart();
}

/** Throws an `InputError` that says what to export, for a file of a kind that is not read. */
export function refuseOtherFormat(head: string, file: string): void {
  const [, advice] = OTHER_FORMATS.find(([start]) => start.test(head)) ?? [];
  if (advice) throw new InputError(`This is ${advice}.`, { file });
}

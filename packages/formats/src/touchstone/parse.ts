import { InputError, locating, type Location, type Warning } from '@equiripple/core';
import { checkSize, textLines } from '../text/text.js';
import { quoted } from '../text/quoted.js';
import { hasMoreWords } from './word-count.js';
import { MAX_PORTS, settingOf, splitKeyword, type Keyword, type Keywords } from './keywords.js';
import { NumberReader } from './numbers.js';
import { readOptionLine, type OptionLine } from './options.js';
import { PortImpedances, type Waves } from './port-impedances.js';
import { Records, type Layout } from './records.js';

/** A Touchstone file's own numbers, and what its header says of them. */
export interface ParsedTouchstone {
  readonly options: OptionLine;
  readonly keywords: Readonly<Keywords>;
  readonly ports: number;
  readonly points: number;
  /** For each point, its frequency and its pairs of numbers. */
  readonly network: Float64Array;
  /** Five numbers for each point. */
  readonly noise: Float64Array | undefined;
  readonly portImpedances: ReturnType<PortImpedances['table']>;
  readonly waves: Waves | undefined;
  readonly warnings: readonly Warning[];
}

const MAX_MEGABYTES = 256;
const MAX_LINE = 4_000_000;
const NOISE: Layout = {
  width: 5,
  breaksAnywhere: false,
  reason: 'noise data: frequency, minimum figure, magnitude, angle and resistance',
};

/** Whether a path has one of Touchstone's extensions. */
export function isTouchstoneFile(path: string): boolean {
  return /\.(?:[syzgh]\d+p|ts)$/i.test(path);
}

/** Whether a text starts with `[Version]`, or with an option line and then numbers. */
export function startsLikeTouchstone(head: string): boolean {
  const [first = '', second = ''] = head.match(/^[ \t]*[^\s!][^!\n]*/gm) ?? [];
  const options = /^\s*#(\s*([kmg]?hz|[syzgh]|ri|ma|db|r[\s\d.()ej+-]+))*\s*$/i;
  return (
    /^\s*\[version\]/i.test(first) ||
    (first.length < 80 && options.test(first) && /^\s*[\d.+]/.test(second))
  );
}

export function parseTouchstone(bytes: Uint8Array, file: string): ParsedTouchstone {
  checkSize(bytes, file, MAX_MEGABYTES);
  const parser = new Parser(file, bytes);
  let line = 0;
  for (const lines of textLines(bytes, file)) {
    for (const text of lines) {
      line++;
      if (text === '') continue;
      const location = { file, line };
      locating(location, () => parser.take(text, location));
    }
  }
  return locating({ file }, () => parser.finish());
}

class Parser {
  private readonly keywords: Keywords = {};
  private readonly numbers = new NumberReader();
  private readonly impedances = new PortImpedances();
  private readonly warnings: Warning[] = [];
  private options: OptionLine | undefined;
  private network: Records | undefined;
  private noise: Records | undefined;
  /** The latest keyword, which says what the lines under it are. */
  private section: Keyword | undefined;
  private lastData: Location | undefined;

  constructor(
    private readonly file: string,
    private readonly bytes: Uint8Array,
  ) {}

  take(line: string, location: Location): void {
    if (line.length > MAX_LINE)
      throw new InputError(`The line goes past the limit of ${MAX_LINE} characters.`);
    const bang = line.indexOf('!');
    const text = (bang < 0 ? line : line.slice(0, bang)).trim();
    if (this.section === 'Begin Information' && !/^\[\s*end[\s_]information/i.test(text)) return;
    if (text === '') this.impedances.add(line.slice(bang + 1), this.network?.count ?? 0, location);
    else if (this.section === 'End') throw new InputError('Only comments may follow [End].');
    else if (text[0] === '#') this.takeOptions(text.slice(1), location);
    else if (text[0] === '[') this.takeKeyword(...splitKeyword(text), location);
    else this.takeValues(text, location);
  }

  private takeOptions(text: string, location: Location): void {
    const options = readOptionLine(text);
    this.options ??= options;
    if (this.warnings.length > 0 || JSON.stringify(options) === JSON.stringify(this.options))
      return;
    const message = 'This option line differs from the first one, which alone counts.';
    this.warnings.push({ message, location });
  }

  private takeKeyword(keyword: Keyword, rest: string, location: Location): void {
    if (keyword !== 'Version' && !this.keywords.version)
      throw new InputError(`[${keyword}] needs "[Version] 2.0" or 2.1 above it.`);
    const setting = settingOf(keyword, rest);
    const [key] = Object.keys(setting);
    if (key && this.network) throw new InputError(`[${keyword}] must come before the data.`);
    if (key && key in this.keywords) throw new InputError(`[${keyword}] is given twice.`);
    Object.assign(this.keywords, setting);
    this.section = keyword;
    if (keyword === 'Noise Data') this.noise ??= this.records(NOISE);
    const takesLines = setting.references ?? setting.modes ?? keyword.endsWith('Data');
    if (takesLines && rest !== '') this.takeValues(rest, location);
  }

  private takeValues(text: string, location: Location): void {
    const { references, modes, ports = MAX_PORTS, version } = this.keywords;
    if (this.section === 'Mixed-Mode Order' && modes && modes.length < ports) {
      modes.push(...text.replace(/,\s+/g, ',').split(/\s+/, MAX_PORTS + 1));
      return;
    }
    if (!this.options && this.section !== 'Reference') {
      throw new InputError(
        `Expected the option line, such as "# GHz S MA R 50", but found ${quoted(text)}. A comment starts with "!".`,
      );
    }
    const numbers = this.numbers.read(text, location);
    if (numbers.length === 0) return;
    if (this.section === 'Reference' && references && references.length < ports) {
      if (numbers.some((value) => value <= 0))
        throw new InputError('Each [Reference] must be a resistance above 0.');
      references.push(...numbers.slice(0, MAX_PORTS + 1));
      return;
    }
    const network = (this.network ??= this.records(this.layout()));
    // In version 1, noise data start where the frequency falls back.
    const fallsBack = numbers.length === 5 && numbers[0] <= network.lastFrequency;
    if (!version && fallsBack && network.opensWith(5) && network.width === 9)
      this.noise ??= this.records(NOISE);
    if (this.noise && numbers.length !== 5)
      throw new InputError(`Expected 5 numbers (${NOISE.reason}), but found ${numbers.length}.`);
    (this.noise ?? network).add(numbers);
    this.impedances.endComment();
    if (!this.lastData) this.checkSizeEarly(network);
    this.lastData = location;
  }

  private records(layout: Layout): Records {
    return new Records(layout, (this.bytes.length >> 1) + 1);
  }

  private checkSizeEarly(network: Records): void {
    const { references = [], modes = [] } = this.keywords;
    const inHeader = references.length + 2 * modes.length;
    locating({ file: this.file }, () =>
      network.checkSizeEarly((most) =>
        hasMoreWords(this.bytes, most + inHeader, this.numbers.sawPoint),
      ),
    );
  }

  private layout(): Layout {
    const { version, ports: stated, matrixFormat = 'full', twoPortOrder } = this.keywords;
    const [extension, digits] = /\.[syzhg]0*([1-9]\d*)p$/i.exec(this.file) ?? [];
    if (version && !stated) throw new InputError('[Number of Ports] must come before the data.');
    if (stated === 2 && matrixFormat === 'full' && !twoPortOrder)
      throw new InputError(
        'A two-port needs "[Two-Port Data Order] 12_21" or 21_12 above its data.',
      );
    const ports = stated ?? (digits ? Number(digits) : undefined);
    if (!ports) return { width: undefined, breaksAnywhere: false, reason: 'as the first one has' };
    checkPorts(ports);
    return {
      width: 1 + ports * (matrixFormat === 'full' ? 2 * ports : ports + 1),
      breaksAnywhere: version !== undefined,
      reason: `a ${ports}-port, as ${stated ? '[Number of Ports]' : `the extension ${extension}`} says`,
    };
  }

  finish(): ParsedTouchstone {
    const { options, keywords, network, noise, impedances, warnings } = this;
    if (this.section === 'Begin Information')
      throw new InputError('[Begin Information] has no [End Information].');
    if (!options || !network) throw new InputError('The file holds no data.');
    this.numbers.finish();
    locating(this.lastData, () => network.finish());
    const ports = keywords.ports ?? Math.sqrt(((network.width ?? 0) - 1) / 2);
    if (!Number.isInteger(ports) || ports < 1) {
      throw new InputError(
        `${network.width} numbers for a frequency make no square matrix. Give the file an extension that tells its ports, such as .s2p.`,
      );
    }
    checkPorts(ports);
    checkCount('[Number of Frequencies]', keywords.points, network.count);
    checkCount('[Number of Noise Frequencies]', keywords.noisePoints, noise?.count ?? 0);
    if (noise?.count && ports !== 2) throw new InputError('Only a two-port can have noise data.');
    return {
      options,
      keywords,
      ports,
      points: network.count,
      network: network.numbers,
      noise: noise?.count ? noise.numbers : undefined,
      portImpedances: impedances.table(ports, network.count),
      waves: impedances.waves,
      warnings,
    };
  }
}

function checkPorts(ports: number): void {
  if (ports > MAX_PORTS) throw new InputError(`${ports} ports go past the limit of ${MAX_PORTS}.`);
}

function checkCount(keyword: string, stated: number | undefined, found: number): void {
  if (stated === undefined || stated === found) return;
  throw new InputError(`${keyword} is ${stated}, but the file holds ${found}.`);
}

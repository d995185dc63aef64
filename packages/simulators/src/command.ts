import { existsSync } from 'node:fs';
import { readFile, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import {
  InputError,
  isInputError,
  quoting,
  type ResultReader,
  type Simulator,
} from '@equiripple/core';
import { decodeText, isTouchstoneFile } from '@equiripple/formats';
import { readCsv } from './csv.js';
import { execute, lastLines } from './process.js';
import { withScratch } from './scratch.js';
import { isInTouchstone, touchstoneResults } from './touchstone.js';

const LARGEST_OUTPUT = 64 * 2 ** 20;

export const command: Simulator = {
  name: 'command',
  description: 'Runs any program that reads values from a JSON file and writes Touchstone or CSV',
  options: {
    command: 'The program and its arguments, among them {variables} and {output}',
    output: 'The name of the file that it writes',
  },
  prepare({ options, file, variables, netlist, warn }) {
    const words = options.command as readonly string[];
    const [folder, output] = [resolve(dirname(file)), basename(options.output as string)];
    const touchstone = isTouchstone(output);
    checkCommand(words);
    if (!existsSync(folder)) throw new InputError(`The folder ${folder} does not exist.`);
    const [program, ...args] = words;
    const circuitFile = resolve(netlist?.circuit.file ?? file);
    if (netlist && !args.some((arg) => resolve(folder, arg) === circuitFile)) {
      warn({
        message: `${program} is given only the variables, so the design's circuit is not simulated, and no verdict is about it. Leave the circuit out, or name its netlist in the command.`,
      });
    }

    return {
      identity: [words, output, variables.map(({ name }) => name)],
      check(quantity) {
        if (
          touchstone ? isInTouchstone(quantity) : quantity.kind === 'measured' && !quantity.analysis
        )
          return;
        const offered = touchstone ? 'S, Y and Z parameters' : 'its columns, as meas(name)';
        throw new InputError(`The simulator's output, ${output}, can give only ${offered}.`);
      },
      simulate: (values, signal) =>
        withScratch(async (scratch) => {
          const paths = {
            variables: join(scratch, 'variables.json'),
            output: join(scratch, output),
          };
          await writeFile(paths.variables, `${JSON.stringify(values, null, 2)}\n`);
          const { code, description, log } = await execute({
            program: basename(program) === program ? program : resolve(folder, program),
            args: args.map((arg) =>
              arg.replace(/\{(variables|output)\}/g, (_, key: keyof typeof paths) => paths[key]),
            ),
            folder,
            scratch,
            signal,
            advice:
              'Install it and put it on PATH, or give its path: "./name" for one beside the design file.',
          });
          const said = await lastLines(log);
          const written = code === 0 ? await readOutput(paths.output) : { fault: description };
          return 'fault' in written
            ? { failure: quoting(`${program} ${written.fault}.`, said) }
            : { output: written.text, said };
        }),
      parse: (text) => (touchstone ? touchstoneResults : csvResults)(text, output),
    };
  },
};

function isTouchstone(output: string): boolean {
  if (isTouchstoneFile(output)) return true;
  if (/\.(csv|tsv|txt)$/i.test(output)) return false;
  throw new InputError(
    `The output "${output}" must be a Touchstone file, such as result.s2p, or a .csv file.`,
  );
}

function checkCommand([program, ...args]: readonly string[]): void {
  if (!program) throw new InputError('The command must begin with a program.');
  const needs = { '{variables}': 'the file of values to read', '{output}': 'the file to write' };
  for (const [placeholder, meaning] of Object.entries(needs)) {
    if (args.some((arg) => arg.includes(placeholder))) continue;
    throw new InputError(
      `The command needs "${placeholder}", for ${meaning}. No shell splits it, so write it as a list: [solver, "{variables}", "{output}"].`,
    );
  }
}

async function readOutput(path: string): Promise<{ text: string } | { fault: string }> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile()) return { fault: 'wrote no file at the path given as {output}' };
  if (found.size > LARGEST_OUTPUT) return { fault: 'wrote more than the limit of 64 MB' };
  try {
    return decodeText(await readFile(path), basename(path));
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { fault: `wrote a file that is not text (${error.message})` };
  }
}

function csvResults(text: string, file: string): ResultReader {
  const column = readCsv(text, file);
  return (quantity) => column('name' in quantity ? quantity.name : quantity.kind);
}

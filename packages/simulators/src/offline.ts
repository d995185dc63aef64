import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { InputError, type Simulator } from '@equiripple/core';
import { decodeText } from '@equiripple/formats';
import { command } from './command.js';

/** A job asks for the same points each time that it is run, so it goes on from the files that it finds. */
export const offline: Simulator = {
  name: 'offline',
  description: 'Writes the values to simulate, and reads the file that you bring back',
  options: {
    folder: 'Where both are kept',
    output: 'A name for the files that you bring back, such as filter.s2p',
  },
  prepare(setup) {
    const { options, file } = setup;
    const folder = join(dirname(file), String(options.folder));
    const output = basename(String(options.output));
    const [ending, stem] = [extname(output), basename(output, extname(output))];
    // The files are read just as a command's are.
    const words = ['solver', '{variables}', '{output}'];
    const reader = command.prepare({
      ...setup,
      netlist: undefined,
      options: { command: words, output },
    });

    /** The path, less its ending, of the request for some values. A new one is written. */
    function requestFor(text: string): string {
      mkdirSync(folder, { recursive: true });
      const names = readdirSync(folder).filter(
        (name) => name.startsWith(`${stem}-`) && /-\d+\.json$/.test(name),
      );
      const known = names.find(
        (name) => readFileSync(join(folder, name), 'utf8').replaceAll('\r', '') === text,
      );
      if (known) return join(folder, known.slice(0, -'.json'.length));
      const last = Math.max(0, ...names.map((name) => Number(/(\d+)\.json$/.exec(name)?.[1])));
      const path = join(folder, `${stem}-${String(last + 1).padStart(3, '0')}`);
      writeFileSync(`${path}.json`, text, { flag: 'wx' });
      return path;
    }

    return {
      ...reader,
      keepsResults: true,
      simulate(values) {
        const path = requestFor(`${JSON.stringify(values, null, 2)}\n`);
        const answer = [ending, ending.toUpperCase()].map((one) => path + one).find(existsSync);
        if (answer) {
          const { text } = decodeText(readFileSync(answer), answer);
          if (text.trim() === '')
            return { failure: `${answer} is empty, which marks a run that failed.` };
          // Now, since a file that cannot be read is the user's to mend, and no fault of these values.
          reader.parse?.(text);
          return { output: text, said: [] };
        }
        const listed = Object.entries(values).map(([name, value]) => `  ${name} = ${value}`);
        throw new InputError(
          [
            `The next values to simulate are in ${path}.json:`,
            ...listed,
            `Save the result as ${path}${ending}, or an empty file if the solver fails, and run this again.`,
            'Any later requests in that folder can be simulated at the same time.',
          ].join('\n'),
        );
      },
    };
  },
};

import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addAnalyze } from './commands/analyze.js';
import { addOptimize } from './commands/optimize.js';
import { addFit } from './commands/fit.js';
import { addDiagnose } from './commands/diagnose.js';
import { addTune } from './commands/tune.js';
import { addRange } from './commands/range.js';
import { addStatistical } from './commands/statistical.js';
import { addInit } from './commands/init.js';
import { addNew } from './commands/new.js';
import { addList } from './commands/list.js';
import { addStudio } from './commands/studio.js';
import { addWorker } from './commands/worker.js';
import { explainFailure, EXIT, printable } from './exit.js';

const program = new Command('equiripple')
  .description('Optimizes a circuit against its specifications.')
  .version(manifest.version)
  .showSuggestionAfterError()
  .configureOutput({ outputError: (text, write) => write(printable(text)) })
  .exitOverride();

const commands = [
  addOptimize,
  addAnalyze,
  addFit,
  addTune,
  addDiagnose,
  addRange,
  addStatistical,
  addInit,
  addNew,
  addList,
  addStudio,
  addWorker,
];
for (const add of commands) add(program);

// A reader that has seen enough, such as `head`, is no error.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    process.exitCode = EXIT.failed;
    if (stream === process.stdout)
      explainFailure(`The output cannot be written: ${error.message}.`);
  });
}

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError)
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  else process.exitCode = explainFailure(error);
}

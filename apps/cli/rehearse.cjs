// Runs the commonest jobs on an example, so that their code is in the cache: `node rehearse.cjs dist`.
const { join } = require('node:path');

const { program, saveCache } = require(join(process.argv[2], 'load.js'));
const design = join(__dirname, '../../examples/optimize/lowpass.yaml');

async function rehearse() {
  for (const job of ['optimize', 'analyze']) await program.main([job, design, '--json']);
  saveCache();
}

void rehearse();

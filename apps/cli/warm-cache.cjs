// Runs the commonest jobs on an example, so that their code is in the cache: `node warm-cache.cjs dist`.
const path = require('node:path');
const { setFlagsFromString } = require('node:v8');

const { program, saveCache } = require(path.join(process.argv[2], 'load.js'));
const design = path.join(__dirname, '../../examples/optimize/lowpass.yaml');

async function warmCache() {
  // The cache would mark what ran often here to be compiled further at its very first call.
  setFlagsFromString('--no-sparkplug');
  for (const job of ['optimize', 'analyze']) await program.main([job, design, '--json']);
  // V8 takes a cache only under the flags that it was saved with.
  setFlagsFromString('--sparkplug');
  saveCache();
}

void warmCache();

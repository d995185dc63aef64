// Builds the command when npm installs this repository from a git URL.
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { install, pnpm, root } from './workspace.mjs';

const { npm_config_user_agent: agent = '', EQUIRIPPLE_BUILDING: reentered } = process.env;
const built = existsSync(join(root, 'apps/cli/dist/equiripple.js'));

// npm links a global install from git to its temporary clone, which it then deletes, and reports success.
const link = join(process.env.npm_config_global_prefix ?? '', 'lib/node_modules/equiripple');
if (root.includes('git-clone') && existsSync(link) && realpathSync(link) === realpathSync(root)) {
  console.error('To install Equiripple globally from a git URL, add --install-links.');
  process.exit(1);
}

if (!agent.startsWith('pnpm') && !reentered && !built) {
  install();
  // The apps are bundled from source, so of the libraries only the kernels need compiling.
  pnpm(['--filter=@equiripple/linalg', 'exec', 'node', 'build-kernels.mjs']);
  pnpm(['--filter=./apps/*', 'run', 'build']);
}

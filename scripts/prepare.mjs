// Builds the command when npm installs this repository from a git URL.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { install, pnpm, root } from './workspace.mjs';

const { npm_config_user_agent: agent = '', EQUIRIPPLE_BUILDING: reentered } = process.env;
const built = existsSync(join(root, 'apps/cli/dist/equiripple.js'));

if (!agent.startsWith('pnpm') && !reentered && !built) {
  install();
  // The apps are bundled from source, so of the libraries only the kernels need compiling.
  pnpm(['--filter=@equiripple/linalg', 'exec', 'node', 'build-kernels.mjs']);
  pnpm(['--filter=./apps/*', 'run', 'build']);
}

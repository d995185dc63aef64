// Installs and builds the workspace with nothing but Node and npm on the machine.
import { install, pnpm } from './workspace.mjs';

install();
pnpm(['exec', 'turbo', 'run', 'build', '--output-logs=errors-only']);

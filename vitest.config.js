import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** These replace a module, or take their hooks from one, and so each needs the modules to itself. */
const ISOLATED = [
  'packages/analysis/src/{cascade,large-change}/engine.test.ts',
  'tests/studio*.test.ts',
];

export default defineConfig({
  resolve: {
    // Tests run against the source, so that an edit needs no build.
    alias: [
      { find: /^@equiripple\/([\w-]+)$/, replacement: here('./packages/$1/src/index.ts') },
      { find: /^#support$/, replacement: here('./tests/support/index.ts') },
      { find: '#support/projects', replacement: here('./tests/support/projects.ts') },
    ],
  },
  test: {
    // Many tests wait on a child process, so no core is set aside for the runner.
    maxWorkers: '100%',
    globalSetup: 'tests/support/global-setup.ts',
    restoreMocks: true,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'tests',
          include: ['{packages,apps}/*/src/**/*.test.ts', 'tests/**/*.test.ts'],
          exclude: ISOLATED,
          // Loading and warming the whole source again for each file would take a quarter of the run.
          isolate: false,
        },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
  },
});

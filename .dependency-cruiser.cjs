// Data flows one way. Each package may import only the ones listed for it.
const mayImport = {
  core: [],
  linalg: [],
  expressions: ['core'],
  elements: ['core', 'expressions'],
  analysis: ['core', 'linalg', 'expressions'],
  gradients: ['core', 'linalg'],
  optimizers: ['core', 'linalg', 'gradients'],
  decomposition: ['core'],
  formats: ['core', 'expressions'],
  // Only for a deprecated re-export.
  design: ['core', 'expressions', 'optimizers'],
  tolerance: ['core', 'linalg'],
  identification: ['core', 'linalg'],
  synthesis: ['core', 'linalg', 'expressions'],
  simulators: ['core', 'formats'],
  executors: ['core'],
  'executor-bullmq': ['core'],
  report: ['core', 'expressions'],
  project: ['core', 'expressions', 'formats', 'design', 'report'],
  jobs: [
    'core',
    'expressions',
    'formats',
    'project',
    'design',
    'optimizers',
    'tolerance',
    'identification',
    'synthesis',
    'report',
  ],
  testing: ['core', 'expressions', 'preset'],
};
const nodeOnly = 'simulators|executors|executor-bullmq';

module.exports = {
  forbidden: [
    ...Object.entries(mayImport).map(([name, allowed]) => ({
      name: `${name}-layer`,
      severity: 'error',
      from: { path: `^packages/${name}/` },
      to: { path: '^(packages|apps)/', pathNot: `^packages/(${[name, ...allowed].join('|')})/` },
    })),
    {
      name: 'preset-layer',
      severity: 'error',
      from: { path: '^(packages/preset|apps/studio)/' },
      to: { path: `^(packages/(${nodeOnly}|testing)|apps/cli)/` },
    },
    {
      name: 'runs-in-a-browser',
      severity: 'error',
      from: { pathNot: `^(packages/(${nodeOnly})|apps/cli)/` },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'through-the-front-door',
      severity: 'error',
      from: { path: '^((?:packages|apps)/[^/]+)/' },
      to: { path: '^packages/', pathNot: ['^$1/', '^packages/[^/]+/src/index\\.ts$'] },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true },
    },
  ],
  options: {
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    exclude: {
      path: ['node_modules', '/dist/', '/assembly/', '\\.(test|fixture)\\.tsx?$', '\\.m?js$'],
    },
  },
};

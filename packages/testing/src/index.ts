export type { Check } from './check.js';
export type { ElementSample } from './element-bench.js';
export { elementChecks } from './element-checks.js';
export { jobChecks, type JobSample } from './job-checks.js';
export { optimizerChecks, type OptimizerSample } from './optimizer-checks.js';
export { simulatorChecks, type SimulatorSample } from './simulator-checks.js';

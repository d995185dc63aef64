export { l1Step, type L1Problem, type L1Solution } from './step.js';

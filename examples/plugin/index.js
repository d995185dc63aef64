import { scan } from './job.js';
import { patch } from './simulator.js';

export default { name: 'equiripple-plugin-example', jobs: [scan], simulators: [patch] };

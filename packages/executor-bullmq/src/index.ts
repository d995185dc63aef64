export type { QueueOptions } from './connection.js';
export { redisExecutor, type RedisOptions } from './executor.js';
export { serveQueue, type ServeOptions } from './worker.js';
export { redisPlugin } from './plugin.js';

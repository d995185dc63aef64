export { threadExecutor, threadHandler, type ThreadOptions } from './threads.js';
export { threadsPlugin } from './plugin.js';

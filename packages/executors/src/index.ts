export { threadExecutor, threadHandler, type ThreadOptions } from './threads.js';

// What the bundle gives to the files of ../launcher.
export { main } from './main.js';
export { default as threadTask } from './thread.js';

// What each worker thread loads.
module.exports = require('./load.js').program.threadTask;

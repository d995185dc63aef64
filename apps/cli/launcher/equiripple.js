#!/usr/bin/env node
void require('./load.js').program.main(process.argv.slice(2));

export { readNetlist, type Netlist, type NetlistOptions, type NetlistSource } from './read.js';

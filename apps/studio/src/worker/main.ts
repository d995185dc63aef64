import { expose } from 'comlink';
import { simulateOn } from './open.js';
import { createRunner } from './runner.js';
import { createViewer } from './viewer.js';

const services = { ...createViewer(), ...createRunner(), simulateOn };

export type Services = typeof services;

expose(services);

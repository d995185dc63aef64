import { expose } from 'comlink';
import { createRunner } from './runner.js';
import { createViewer } from './viewer.js';

const services = { ...createViewer(), ...createRunner() };

export type Services = typeof services;

expose(services);

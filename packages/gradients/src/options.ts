import { InputError } from '@equiripple/core';
import type { DifferenceOptions } from './differences.js';

/** Options also come from design files and plain JavaScript, so their types prove nothing. */
export function demand(name: string, value: unknown, valid: boolean, expected: string): void {
  if (value === undefined || valid) return;
  const given = typeof value === 'number' ? value : JSON.stringify(value);
  throw new InputError(`The gradient option "${name}" must be ${expected}, not ${given}.`);
}

export function demandSwitch(name: string, value: unknown): void {
  demand(name, value, typeof value === 'boolean', 'true or false');
}

export function checkDifferenceOptions({ step, sides, grouped }: DifferenceOptions): void {
  const fraction = typeof step === 'number' && step >= 1e-14 && step <= 1;
  demand('step', step, fraction, 'a number from 1e-14 to 1');
  demand('sides', sides, sides === 1 || sides === 2, '1 or 2');
  demandSwitch('grouped', grouped);
}

import type { PortTerminals } from '@equiripple/core';

export const TWO_TERMINALS = ['plus', 'minus'];

export const ONE_PORT: readonly PortTerminals[] = [[0, 1]];

export const TWO_PORTS: readonly PortTerminals[] = [
  [0, 1],
  [2, 3],
];

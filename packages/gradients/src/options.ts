import { numberRule, Rules } from '@equiripple/core';

export const DIFFERENCE_RULES = {
  step: numberRule('a number from 1e-14 to 1', (step) => step >= 1e-14 && step <= 1),
  sides: numberRule('1 or 2', (sides) => sides === 1 || sides === 2),
  grouped: Rules.switch,
};

export const HYBRID_RULES = {
  ...DIFFERENCE_RULES,
  interval: Rules.count,
  preciseInterval: Rules.count,
  special: Rules.switch,
};

export const HYBRID_OPTIONS = [...Object.keys(HYBRID_RULES), 'jacobian', 'onJacobian'];

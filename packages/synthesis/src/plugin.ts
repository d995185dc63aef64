import type { Plugin } from '@equiripple/core';
import { cavityForm } from './filters/cavity.js';
import { coupledResonatorsForm } from './filters/coupled-resonators.js';
import { filterForms } from './filters/form.js';
import { allPoleForm, ellipticForm } from './filters/ladder-forms.js';
import { coupledLinesForm, steppedImpedanceForm, stubsForm } from './filters/line-forms.js';
import { matchForm } from './matching/form.js';

export const synthesisPlugin: Plugin = {
  name: 'synthesis',
  forms: [
    matchForm,
    ...filterForms([
      allPoleForm,
      ellipticForm,
      coupledResonatorsForm,
      stubsForm,
      steppedImpedanceForm,
      coupledLinesForm,
      cavityForm,
    ]),
  ],
};

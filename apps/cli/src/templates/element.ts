import type { PluginTemplate } from './package.js';

export function elementTemplate(name: string): PluginTemplate {
  return {
    kind: 'element',
    name,
    imports: ['core', 'expressions'],
    source: `import { defineElement } from '@equiripple/core';
import { formula } from '@equiripple/expressions';

// A working model to replace with your own. Write it once, as formulas: Equiripple differentiates it.
export const element = defineElement({
  name: '${name}',
  description: 'A reverse-biased junction with series resistance',
  terminals: ['cathode', 'anode'],
  // Any of these can be a design variable. The conformance checks run at the typical values.
  parameters: {
    bias: { description: 'Reverse voltage', unit: 'V', min: 0, max: 30, typical: 2 },
    cj0: { description: 'Capacitance at 0 V', unit: 'F', default: 5e-12, min: 0 },
    rs: { description: 'Series resistance', unit: 'Ω', default: 0.5, min: 0 },
  },
  // Claims, which the tests hold the model to.
  reciprocal: true,
  passive: true,
  model({ bias, cj0, rs }, { s }) {
    const c = formula\`\${cj0} / sqrt(1 + \${bias} / 0.7)\`;
    // An admittance, unlike an impedance, is finite here at 0 Hz.
    const y = formula\`\${s} * \${c} / (1 + \${s} * \${c} * \${rs})\`;
    return { form: 'admittance', ports: [[0, 1]], matrix: [[y]] };
  },
});
`,
    example: `circuit: |
  A trap for 1 GHz
  P1 a 0 port=1 z0=50
  L1 a b 10n
  X1 b 0 ${name} bias=1
  P2 a 0 port=2 z0=50
variables:
  X1.bias: {}
specs:
  - { response: db(S21), from: 0.99GHz, to: 1.01GHz, max: -20 }
`,
    usage: `A netlist names it on an \`X\` line: \`X1 cathode anode ${name} bias=2\`.
\`equiripple list ${name} --plugin .\` shows its parameters.`,
  };
}

import { defineElement } from '@equiripple/core';
import { formula, J, multiply, negate } from '@equiripple/expressions';

// The two junctions of a branched cascade: Zhang (1987), chapter 5.

export const seriesJunction = defineElement({
  name: 'series_junction',
  description:
    'A series (E-plane) junction, v1 = v2 + v3, with a constant shunt susceptance at each port.',
  terminals: ['main1', 'main2', 'branch'],
  parameters: {
    ba: { description: 'Susceptance at each main port', unit: 'S', default: 0, typical: 0.1 },
    bc: { description: 'Susceptance at the branch', unit: 'S', default: 0, typical: 0.1 },
  },
  reciprocal: true,
  passive: true,
  model({ ba, bc }) {
    // What the shunt at port 1 leaves of i1 flows out through the other two.
    const [main, branch] = [formula`-j * ${ba}`, formula`-j * ${bc}`];
    return {
      form: 'implicit',
      voltage: [
        [1, -1, -1],
        [main, main, 0],
        [main, 0, branch],
      ],
      current: [
        [0, 0, 0],
        [1, 1, 0],
        [1, 0, 1],
      ],
    };
  },
});

export const parallelJunction = defineElement({
  name: 'parallel_junction',
  description:
    'A parallel (H-plane) junction: three arms that meet at a point, each a constant series reactance.',
  terminals: ['main1', 'main2', 'branch'],
  parameters: {
    xa: { description: 'Reactance of each main arm', unit: 'Ω', default: 0, typical: 0.1 },
    xc: { description: 'Reactance of the branch arm', unit: 'Ω', default: 0, typical: 0.1 },
  },
  reciprocal: true,
  passive: true,
  model({ xa, xc }) {
    const [main, branch] = [multiply(J, xa), multiply(J, xc)];
    return {
      form: 'implicit',
      voltage: [
        [0, 0, 0],
        [1, -1, 0],
        [1, 0, -1],
      ],
      current: [
        [1, 1, 1],
        [negate(main), main, 0],
        [negate(main), 0, branch],
      ],
    };
  },
});

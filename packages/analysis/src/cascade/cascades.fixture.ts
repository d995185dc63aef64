import { defineElement, seededRandom } from '@equiripple/core';
import { formula } from '@equiripple/expressions';

/** A junction from outside the project: lossy, not reciprocal, and given by its scattering matrix. */
export const skewJunction = defineElement({
  name: 'skew_junction',
  description: 'A leaky circulator.',
  terminals: ['a', 'b', 'c'],
  parameters: { leak: { description: 'Transmission the wrong way round' } },
  model({ leak }, { s }) {
    const [on, back] = [formula`0.8 * exp(-${s} / 1e10)`, formula`${leak} / (1 + ${s} / 1e10)`];
    return {
      form: 'scattering',
      matrix: [
        [0.1, back, on],
        [on, 0, back],
        [back, on, -0.1],
      ],
      references: [50, 40, 75],
    };
  },
});

/** A tree of every kind of two-port, junction and end, with branches on branches. */
export function randomCascade(seed: number) {
  const random = seededRandom(seed);
  const pick = <T>(choices: T[]) => choices[Math.floor(random() * choices.length)];
  const lines: string[] = [];
  const nodes: string[] = [];
  const variables: string[] = [];
  let ports = 0;
  const node = () => nodes[nodes.push(`n${nodes.length}`) - 1];
  const near = (typical: number) => {
    const name = variables[variables.push(`p${variables.length}`) - 1];
    lines.push(`.param ${name}=${(typical * 4 ** (random() - 0.5)).toPrecision(6)}`);
    return `{${name}}`;
  };
  const add = (letter: string, rest: string) => void lines.push(`${letter}${lines.length} ${rest}`);
  const port = (at: string) =>
    add('VP', `${at} 0 dc 0 ac ${near(1)} portnum ${++ports} z0 ${near(50)}`);
  const lumped = (a: string, b: string) =>
    pick([
      () => add('R', `${a} ${b} ${near(50)}`),
      () => add('L', `${b} ${a} ${near(8e-9)}`),
      () => add('C', `${a} ${b} ${near(3e-12)}`),
    ])();
  const twoPorts: ((a: string, b: string) => void)[] = [
    lumped,
    (a, b) => [a, b].forEach((end) => lumped(end, end === a ? b : a)),
    (a, b) => add('T', `${a} 0 0 ${b} z0=${near(50)} td=${near(2e-10)}`),
    (a, b) => add('X', `${b} ${a} transformer n=${near(1)}`),
    (a, b) => add('X', `${a} ${b} inverter k=${near(50)}`),
    (a, b) => add('X', `${a} ${b} gyrator r=${near(50)}`),
    (a, b) => add('V', `${a} ${b} dc 0 ac ${near(1)} 30`),
    (a, b) =>
      add(
        'X',
        `${a} ${b} 0 fet gm=${near(0.03)} cgs=${near(1e-12)} cdg=0.1p ri=4 rds=200 cds=0.1p tau=3p rs=1`,
      ),
    (a, b) =>
      add(
        'X',
        `${a} ${b} cavity_filter order=4 f0=${near(1e9)} bw=1g q=${near(200)} n1=${near(0.14)} n2=0.14` +
          ` m1_2=${near(0.9)} m2_3=0.7 m3_4=0.9 m1_4=${near(-0.2)} m2_2=${near(0.1)}`,
      ),
  ];
  const junctions = [
    () => `series_junction ba=${near(0.003)} bc=${near(0.003)}`,
    () => `parallel_junction xa=${near(10)} xc=${near(10)}`,
    () => `skew_junction leak=${near(0.1)}`,
  ];
  const ends: ((at: string) => void)[] = [
    port,
    port,
    (at) => lumped(at, '0'),
    (at) =>
      add(
        'X',
        `${at} ${pick(['0', `open${lines.length}`])} tline z0=${near(50)} deg=${near(60)} f0=1g`,
      ),
  ];

  function grow(from: string, length: number, depth: number) {
    for (let k = 0; k < length; k++) {
      const to = node();
      const roll = depth > 0 ? random() : 1;
      if (roll < 0.35) {
        const branch = node();
        add(
          'X',
          `${pick([`${from} ${to} ${branch}`, `${branch} ${from} ${to}`])} ${pick(junctions)()}`,
        );
        grow(branch, pick([0, 1, 3]), depth - 1);
      } else {
        if (roll < 0.65) grow(from, pick([0, 1, 2]), depth - 1);
        pick(twoPorts)(from, to);
      }
      from = to;
    }
    pick(ends)(from);
  }
  port(node());
  grow(nodes[0], pick([1, 4, 7]), 2);
  return { text: lines.join('\n'), nodes, variables, ports };
}

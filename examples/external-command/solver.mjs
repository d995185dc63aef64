// A stand-in for a field solver: two line sections between 50 ohms and a 200 ohm load.
// It reads its values from one file and writes Touchstone to another, as any simulator must.
import { readFileSync, writeFileSync } from 'node:fs';

const [variables, output] = process.argv.slice(2);
const { z1, z2 } = JSON.parse(readFileSync(variables, 'utf8'));

const lines = ['# GHz S RI R 50'];
for (let step = 0; step <= 20; step++) {
  const gigahertz = 1 + step / 10;
  const angle = (Math.PI / 2) * (gigahertz / 2);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  // The voltage a + jb and the current c + jd, from the load back to the port.
  let [a, b, c, d] = [200, 0, 1, 0];
  for (const z of [z2, z1]) {
    [a, b, c, d] = [
      cos * a - z * sin * d,
      cos * b + z * sin * c,
      cos * c - (sin * b) / z,
      cos * d + (sin * a) / z,
    ];
  }
  const [p, q, r, s] = [a - 50 * c, b - 50 * d, a + 50 * c, b + 50 * d];
  const reflection = [p * r + q * s, q * r - p * s].map((part) => part / (r * r + s * s));
  lines.push([gigahertz.toFixed(1), ...reflection.map((part) => part.toExponential(6))].join(' '));
}
writeFileSync(output, `${lines.join('\n')}\n`);

// A microstrip low-pass filter of two open stubs, by openEMS's FDTD solver on a coarse mesh.
// Usage: node solve.mjs VARIABLES.json OUTPUT.s2p. Lengths here are in millimetres.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const [variables, output] = process.argv.slice(2);
const given = JSON.parse(readFileSync(variables, 'utf8'));
const [stub, spacing] = [1e3 * given.stub, 1e3 * given.spacing];
const [height, permittivity, wide, narrow, feed] = [0.8, 3.5, 1.8, 0.6, 5];

// Along x: a port, a feed line, a stub, the narrow line, a stub, a feed line and a port.
const [inner, outer] = [spacing / 2, spacing / 2 + wide];
const [end, tip] = [outer + feed, wide / 2 + stub];

/** Mesh lines through some edges, no farther apart than `most`. The mesh follows the geometry. */
function lines(edges, most) {
  const between = edges.slice(1).flatMap((to, k) => {
    const count = Math.ceil((to - edges[k]) / most - 1e-9);
    return Array.from({ length: count }, (_, n) => edges[k] + ((to - edges[k]) * n) / count);
  });
  return [...between, edges.at(-1)];
}
const mesh = {
  X: lines([-end - 4, -end, -outer, -inner, inner, outer, end, end + 4], 0.9),
  Y: lines([-6, -wide / 2, -narrow / 2, narrow / 2, wide / 2, tip, tip + 5], 0.9),
  Z: [0, 0.4, 0.8, 1.2, 1.9, 3, 4.5, 6.5],
};

const point = (name, [X, Y, Z]) => `<${name} X="${X}" Y="${Y}" Z="${Z}"/>`;
const boxes = (priority, ...corners) =>
  `<Primitives>${corners.map(([a, b]) => `<Box Priority="${priority}">${point('P1', a)}${point('P2', b)}</Box>`).join('')}</Primitives>`;
const strip = (x0, x1, y0, y1) => [
  [x0, y0, height],
  [x1, y1, height],
];
const sheet = (x) => [
  [x, -wide / 2, 0],
  [x, wide / 2, height],
];
const port = (n, x) => `
  <LumpedElement Name="load${n}" Direction="2" Caps="1" R="50">${boxes(5, sheet(x))}</LumpedElement>
  <ProbeBox Name="v${n}" Type="0" Weight="-1">${boxes(0, [
    [x, narrow / 2, 0],
    [x, narrow / 2, height],
  ])}</ProbeBox>`;
const metal = [-1, 1].flatMap((side) => [
  strip(side * outer, side * end, -wide / 2, wide / 2),
  strip(side * inner, side * outer, -wide / 2, tip),
]);
const [far, near] = [
  [mesh.X[0], mesh.Y[0], 0],
  [mesh.X.at(-1), mesh.Y.at(-1), height],
];

const model = `<?xml version="1.0" encoding="UTF-8"?>
<openEMS>
<FDTD NumberOfTimesteps="6000" endCriteria="1e-9" f_max="8e9">
  <Excitation Type="0" f0="4e9" fc="4e9"/>
  <BoundaryCond xmin="MUR" xmax="MUR" ymin="MUR" ymax="MUR" zmin="PEC" zmax="MUR"/>
</FDTD>
<ContinuousStructure CoordSystem="0"><Properties>
  <Material Name="board"><Property Epsilon="${permittivity}"/>${boxes(0, [far, near])}</Material>
  <Metal Name="copper">${boxes(10, ...metal, strip(-inner, inner, -narrow / 2, narrow / 2))}</Metal>
  <Excitation Name="source" Type="0" Excite="0,0,-1">${boxes(5, sheet(-end))}</Excitation>
  <ProbeBox Name="i1" Type="1" Weight="1" NormDir="2">${boxes(0, [
    [-end, -wide / 2, 0.4],
    [-end, wide / 2, 0.4],
  ])}</ProbeBox>
  ${port(1, -end)}${port(2, end)}
</Properties>
<RectilinearGrid DeltaUnit="0.001" CoordSystem="0">
  ${Object.entries(mesh)
    .map(([axis, at]) => `<${axis}Lines>${at.join()}</${axis}Lines>`)
    .join('')}
</RectilinearGrid></ContinuousStructure>
</openEMS>
`;
const cwd = dirname(output);
writeFileSync(join(cwd, 'filter.xml'), model);
execFileSync('openEMS', ['filter.xml', '--numThreads=1'], { cwd, stdio: 'pipe' });

/** The Fourier transform of a probe's record, as a function of frequency. */
function spectrum(name) {
  const text = readFileSync(join(cwd, name), 'utf8');
  const rows = text.match(/^[^%\n].*/gm).map((row) => row.trim().split(/\s+/).map(Number));
  const sum = (f, wave) =>
    rows.reduce((all, [t, value]) => all + value * wave(-2 * Math.PI * f * t), 0);
  return (f) => [sum(f, Math.cos), sum(f, Math.sin)];
}
const [v1, i1, v2] = ['v1', 'i1', 'v2'].map(spectrum);
const over = ([a, b], [c, d]) =>
  [a * c + b * d, b * c - a * d].map((x) => (x / (c * c + d * d)).toPrecision(6));
const rows = Array.from({ length: 131 }, (_, k) => {
  const f = 0.5e9 + 5e7 * k;
  const [forward, back] = [50, -50].map((z0) => v1(f).map((v, n) => (v + z0 * i1(f)[n]) / 2));
  // The filter is symmetric, so one excitation gives all four.
  const [s11, s21] = [over(back, forward), over(v2(f), forward)];
  return [f, ...s11, ...s21, ...s21, ...s11].join(' ');
});
writeFileSync(output, `# Hz S RI R 50\n${rows.join('\n')}\n`);

import { readdirSync, readFileSync } from 'node:fs';
import { expect, test, type TestContext } from 'vitest';
import type { Quantity } from '@equiripple/core';
import { program, sharedPath } from '#support';
import {
  expectClose,
  measure,
  readFiles,
  runNgspice,
  valueOf,
  voltage,
} from '../packages/formats/src/spice/netlist.fixture.js';

const textOf = (context: TestContext, name: string) =>
  readFileSync(sharedPath(context, `public/netlists/${name}`), 'utf8');

const DRIVEN = ['MonteCarlo.sp', 'band-pass_1.cir', 'filt_multistage.cir', 'param-example.cir'];
const WITH_PORTS = 'Tschebyschef-LP.cir';
const UNDRIVEN = ['RKM-R-1.cir', 'cntrl-sources.cir'];
const REFUSED = {
  'nonlinear_bipolar-noise.cir': /:7: q1 is a bipolar transistor.*simulator: ngspice/,
  'nonlinear_bjtnoise.cir': /:12: q1 is a bipolar transistor.*simulator: ngspice/,
  'positive-definite-1.cir': /:11: Xbad2.K12 is 1.005, but must be at most 1/,
};

async function compareVoltages(context: TestContext, text: string) {
  const { circuit } = readFiles({ 'a.cir': text });
  const nodes = [...new Set<string>(circuit.elements.flatMap((element) => element.nodes))].filter(
    (node) => node !== '0',
  );
  // ngspice has no mc() of its own, so it is given one that takes the nominal value.
  const { frequencies, vectors } = runNgspice(
    program(context, 'ngspice'),
    text.replace('\n', '\n.func mc(x, tolerance) {x}\n'),
    'ac dec 3 1 1g',
    nodes.map((node) => `v(${node})`),
  );
  for (const [i, node] of nodes.entries())
    expectClose(await measure(circuit, voltage(node), frequencies), vectors[i]);
}

test('every public netlist is tried', (context) => {
  const tried = [...DRIVEN, WITH_PORTS, ...UNDRIVEN, ...Object.keys(REFUSED)];
  expect(readdirSync(sharedPath(context, 'public/netlists')).sort()).toEqual(tried.sort());
});

test.for(DRIVEN)('every node of %s agrees with ngspice', (name, context) =>
  compareVoltages(context, textOf(context, name)),
);

test('the controlled sources agree with ngspice once they are driven', (context) =>
  compareVoltages(
    context,
    textOf(context, UNDRIVEN[1])
      .replace(/DC 0\.0/g, 'DC 0 AC 1')
      .replace(/^\.probe.*/m, ''),
  ));

test(`the sweep and the S-parameters of ${WITH_PORTS} agree with ngspice`, async (context) => {
  const text = textOf(context, WITH_PORTS);
  const { circuit } = readFiles({ 'a.cir': text });
  const entries = [1, 2].flatMap((row) =>
    [1, 2].map((column) => ({ kind: 'S', row, column }) satisfies Quantity),
  );
  const names = entries.map(({ row, column }) => `s_${row}_${column}`);
  const { vectors } = runNgspice(program(context, 'ngspice'), text, 'run', names);
  for (const [i, entry] of entries.entries())
    expectClose(await measure(circuit, entry, [...(circuit.sweep ?? [])]), vectors[i]);
});

test('resistors in the marking code have the values that their comments give', (context) => {
  const netlist = readFiles({ 'a.cir': textOf(context, UNDRIVEN[0]) });
  const values = Array.from({ length: 11 }, (_, i) => valueOf(netlist, `r${i + 1}.value`));
  expect(values).toEqual([4700, 4.7, 0.47, 470, 47e3, 47.3e3, 470e3, 4.7e6, 4.7e-3, 0.47, 4.7e-3]);
});

test.for(Object.entries(REFUSED))(
  '%s gets a message that names the cause',
  ([name, message], context) => {
    const contents = { [name]: textOf(context, name) };
    expect(() => readFiles(contents)).toThrow(message);
    expect(readFiles(contents, { foreign: true }).circuit.parameters.size).toBeGreaterThan(3);
  },
);

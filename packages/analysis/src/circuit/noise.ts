import type { Term, TermMatrix } from '@equiripple/core';
import { add, divide, multiply, unary, ZERO } from '@equiripple/expressions';
import { addAcross, addEntry, GROUND, noEntries, type Entries, type Pair } from './entries.js';
import type { ModelledElement } from './models.js';
import { portEquationsOf, type PortEquations } from './port-equations.js';
import { indexOf, portPairs, type Placement } from './stamps.js';

/**
 * Adds the correlation of the noise sources in an element's equations, divided by 4k · 290 K, to a
 * Hermitian matrix over the equations of the circuit.
 */
export function stampNoise(element: ModelledElement, placement: Placement, into: Entries): void {
  const { model, instance } = element;
  const noise = model.noise ?? (instance.definition.passive ? 'thermal' : 'none');
  if (noise === 'none') return;
  const own = Array.from({ length: placement.count }, (_, k): Pair => [
    placement.first + k,
    GROUND,
  ]);
  const stamp = (equations: readonly Pair[], correlation: TermMatrix, scale = 1): void =>
    correlation.forEach((row, i) =>
      row.forEach((value, j) =>
        addAcross(into, equations[i], equations[j], multiply(scale, value)),
      ),
    );

  if (model.form !== 'stamp') {
    const equations = placement.count > 0 ? own : portPairs(element, placement);
    if (noise === 'thermal') stamp(equations, thermalCorrelation(portEquationsOf(model)));
    else stamp(equations, noise, model.form === 'scattering' ? 1 / 4 : 1);
  } else if (noise === 'thermal') {
    // The power that the element takes in at its terminals, in the adjoint circuit.
    for (const { row, column, value } of model.entries) {
      if (!('terminal' in column)) continue;
      const [i, j] = [indexOf(row, placement), indexOf(column, placement)];
      addEntry(into, i, j, divide(value, 2));
      addEntry(into, j, i, divide(unary('conj', value), 2));
    }
  } else {
    stamp([...placement.terminals.map((unknown): Pair => [unknown, GROUND]), ...own], noise);
  }
}

/**
 * -(P Qᴴ + Q Pᴴ) / 2, which is Twiss's theorem for any form: Re Y, Re Z, or (I - S Sᴴ) / 4. It holds
 * with internal unknowns too, since whatever combination of rows eliminates them acts on P and Q alike.
 */
function thermalCorrelation({ voltage, current }: PortEquations): TermMatrix {
  const product = voltage.map((p) =>
    current.map((q) =>
      p.reduce((sum: Term, value, k) => add(sum, multiply(value, unary('conj', q[k]))), ZERO),
    ),
  );
  return product.map((row, i) =>
    row.map((value, j) => multiply(-0.5, add(value, unary('conj', product[j][i])))),
  );
}

/** The thermal noise of an impedance across a pair of nodes. */
export function impedanceNoise(nodes: Pair, impedance: Term): Entries {
  const entries = noEntries();
  addAcross(entries, nodes, nodes, unary('re', divide(1, impedance)));
  return entries;
}

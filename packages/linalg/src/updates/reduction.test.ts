import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { qr } from '../dense/qr.js';
import { blocksOf } from './blocks.js';
import { GROUND, type Branch } from './blocks.js';
import { incidenceMatrix, minimumReduction, reducedChanges } from './reduction.js';
import { distance, fromRows } from './matrices.fixture.js';
import { product, sum, transposed } from './mixed.js';

const passive = (branches: Branch[]) => branches.map((rows) => ({ rows, columns: rows }));

describe('minimumReduction', () => {
  it('gives section 4.6.3 the order 2, and the D of (4.42)', () => {
    const reduction = minimumReduction(
      passive([
        [0, GROUND],
        [0, 1],
        [1, GROUND],
      ]),
    );
    expect(incidenceMatrix(reduction.rows, 2)).toEqual(
      fromRows([
        [1, 0],
        [0, 1],
      ]),
    );
    expect(reducedChanges(reduction, [1, 10, 100])).toEqual(
      fromRows([
        [11, -10],
        [-10, 110],
      ]),
    );
  });

  it('gives the seven variables of section 4.6.2 the order 4, and the D of (4.41)', () => {
    // The graph follows from (4.41): four vertices all joined, and one edge apart.
    const branches: Branch[] = [
      [2, 8],
      [2, 7],
      [7, 8],
      [2, 3],
      [3, 7],
      [3, 8],
      [7, 4],
    ];
    expect(blocksOf(branches)).toEqual([[0, 1, 2, 3, 4, 5], [6]]);
    const [a, b, c, d, e, f, g] = [1, 2, 4, 8, 16, 32, 64];
    // Its second and third rows and columns come in the other order here.
    expect(reducedChanges(minimumReduction(passive(branches)), [a, b, c, d, e, f, g])).toEqual(
      fromRows([
        [a + b + d, -b, -d, 0],
        [-b, b + c + e, -e, 0],
        [-d, -e, d + e + f, 0],
        [0, 0, 0, g],
      ]),
    );
  });

  it('gives controlled sources with one control a rectangular D', () => {
    const { rows, columns } = minimumReduction(
      [1, 2, 3].map((node) => ({ rows: [node, GROUND], columns: [0, 4] })),
    );
    expect([rows.length, columns.length]).toEqual([3, 1]);
  });

  it('rebuilds ΔA on any graph, and for R, C and L with the order of its rank', () => {
    const vertex = fc.integer({ min: GROUND, max: 6 });
    const branch = fc.tuple(vertex, vertex);
    const variable = fc.record({
      rows: branch,
      columns: branch,
      change: fc.integer({ min: 1, max: 99 }),
    });
    fc.assert(
      fc.property(
        fc.array(variable, { minLength: 1, maxLength: 10 }),
        fc.boolean(),
        (variables, active) => {
          const stamps = active ? variables : passive(variables.map(({ rows }) => rows));
          const changes = variables.map(({ change }) => change);
          const expected = stamps
            .map(({ rows, columns }, k) =>
              product(
                incidenceMatrix([rows], 7),
                fromRows([[changes[k]]]),
                transposed(incidenceMatrix([columns], 7)),
              ),
            )
            .reduce(sum);
          const reduction = minimumReduction(stamps);
          const [v, w] = [
            incidenceMatrix(reduction.rows, 7),
            incidenceMatrix(reduction.columns, 7),
          ];
          expect(
            distance(product(v, reducedChanges(reduction, changes), transposed(w)), expected),
          ).toBe(0);
          if (!active) expect(reduction.rows).toHaveLength(qr(expected).rank);
        },
      ),
      { seed: 1, numRuns: 300 },
    );
  });
});

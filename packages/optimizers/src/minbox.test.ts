import { describe, expect, it } from 'vitest';
import { minbox } from './index.js';
import { slopesOf } from './models.fixture.js';

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 5));
const circle = ([a, b]: Float64Array) => [a * a + b * b, b - a];

describe('minbox', () => {
  it.each([undefined, slopesOf(circle)])('finds the smallest box', async (jacobian) => {
    // 25 (1 - t)² = 16, with both variables down by the same fraction t.
    const found = await minbox(circle, [3, 4], [9, -Infinity], { jacobian });
    expect(found).toMatchObject({ achieved: true, point: near([2.4, 3.2]) });
    expect(found.message).toBe('A change of 20% achieves the improvements.');
  });

  it('heeds other errors, bounds, constraints and scales', async () => {
    const b = (Math.sqrt(31.75) + 0.5) / 2;
    expect((await minbox(circle, [3, 4], [9, 0.5])).point).toEqual(near([b - 0.5, b]));
    const bounded = await minbox(circle, [{ start: 3, min: 2.9 }, 4], [9, -Infinity]);
    expect(bounded.point).toEqual(near([2.9, Math.sqrt(16 - 2.9 ** 2)]));
    const constraints = [{ coefficients: [0, 1], min: 3.9 }];
    const constrained = await minbox(circle, [3, 4], [9, -Infinity], { constraints });
    expect(constrained.point).toEqual(near([Math.sqrt(16 - 3.9 ** 2), 3.9]));
    const alike = [3, 4].map((start) => ({ start, scale: 1 }));
    expect((await minbox(circle, alike, [12, -Infinity])).change).toBeCloseTo(1, 5);
  });

  it('does not depend on the scale of an error', async () => {
    const errors = (x: Float64Array) => [1e-20 * circle(x)[0], 1e9 * circle(x)[1]];
    const { point } = await minbox(errors, [3, 4], [9e-20, 0.5e9]);
    expect(point).toEqual(near([...(await minbox(circle, [3, 4], [9, 0.5])).point]));
  });

  it('says when no change will do, though the linear model has one', async () => {
    const found = await minbox(circle, [3, 4], [26, -Infinity]);
    expect(found).toMatchObject({ achieved: false, message: expect.stringMatching(/^No change/) });
    expect(Math.hypot(...found.point)).toBeLessThan(1e-3);
  });

  it('changes nothing when nothing is asked, and refuses a wrong list', async () => {
    expect(await minbox(circle, [3, 4], [0, -1])).toMatchObject({ achieved: true, change: 0 });
    await expect(minbox(circle, [3, 4], [1])).rejects.toThrow('1 improvements for 2 errors');
    await expect(minbox(circle, [3, 4], [1, NaN])).rejects.toThrow('finite number');
  });
});

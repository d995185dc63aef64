import { runInNewContext } from 'node:vm';
import { root } from '#support';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { leastAbsolute, leastNorm, leastSquares, minimax } from './index.js';
import { luksanVlcek, type Known } from './luksan-vlcek.fixture.js';
import { slopesOf } from './models.fixture.js';

describe("Lukšan and Vlček's problems", () => {
  const optimize = ({ norm, errors, start }: Known, options = {}) =>
    norm === 'minimax' ? minimax(errors, start, options) : leastNorm(norm, errors, start, options);

  it.each(luksanVlcek)('$name', async (known) => {
    const results = [
      await optimize(known, { jacobian: slopesOf(known.errors) }),
      await optimize(known),
    ];
    if (process.env.FIGURES)
      console.log(known.name, ...results.flatMap((r) => [r.objective, r.analyses]));
    for (const { status, objective } of results) {
      expect(status).toBe('converged');
      expect(Math.abs(objective - known.optimum)).toBeLessThan(
        1e-6 * Math.abs(known.optimum) + 1e-10,
      );
    }
  });
});

describe('a plain function', () => {
  const times = [0, 1, 2, 3, 4, 5, 6, 7];
  const decay = times.map((t) => 5 * Math.exp(-t / 3) + (t === 2 ? 4 : 0));
  const misfit = ([a, tau]: Float64Array) => times.map((t, k) => a * Math.exp(-t / tau) - decay[k]);

  it('is fitted past an outlier in l1, which misleads least squares', async () => {
    const { point } = await leastAbsolute(misfit, [1, 1]);
    expect(point).toEqual([expect.closeTo(5, 7), expect.closeTo(3, 7)]);
    expect((await leastSquares(misfit, [1, 1])).point[0]).toBeGreaterThan(5.2);
  });

  it('may be asynchronous, with names, bounds, series and several starts', async () => {
    const start = [
      { name: 'a', start: 1, series: 'E24' },
      { name: 'tau', start: 1, min: 0.1, max: 2.5 },
    ];
    const { variables } = await leastAbsolute(async (x) => misfit(x), start, { starts: 3 });
    expect(variables).toEqual({ a: 5.6, tau: 2.5 });
  });

  it('is refused with a norm below 1, no variables or no finite start', async () => {
    await expect(leastNorm(0.5, misfit, [1, 1])).rejects.toThrow('a p of 1 or more');
    await expect(minimax(misfit, [])).rejects.toThrow('no variables');
    await expect(minimax(misfit, [1, 0])).rejects.toThrow('cannot be evaluated');
  });

  it('is optimized by a browser bundle that has no container and no circuit code', async () => {
    const contents = `
      import { leastAbsolute, minimax } from '@equiripple/optimizers';
      globalThis.results = Promise.all([
        minimax(([x]) => [x * x, 2 - x], [5]),
        leastAbsolute(([x]) => [x - 1, x - 2, x - 50], [5]),
      ]);`;
    const { outputFiles, metafile } = await build({
      stdin: { contents, resolveDir: root },
      absWorkingDir: root,
      tsconfigRaw: {
        compilerOptions: { paths: { '@equiripple/*': ['./packages/*/src/index.ts'] } },
      },
      platform: 'browser',
      bundle: true,
      minify: true,
      metafile: true,
      write: false,
    });
    const used = Object.entries(Object.values(metafile.outputs)[0].inputs)
      .filter(([path, { bytesInOutput }]) => bytesInOutput > 0 && path !== '<stdin>')
      .map(([path]) => /.*(?:packages|node_modules)\/([^/]+)/.exec(path)?.[1]);
    if (process.env.FIGURES) console.log('bundle', outputFiles[0].contents.length);
    expect(used).toContain('optimizers');
    const allowed = ['core', 'gradients', 'linalg', 'optimizers', 'pure-rand', 'rxjs', 'tslib'];
    expect(allowed).toEqual(expect.arrayContaining([...new Set(used)]));
    expect(outputFiles[0].text).not.toMatch(/tsyringe|getMetadata|netlist/i);

    // Only what a browser has too: no `process`, `require` or `Buffer`.
    const window: Record<string, unknown> = { AbortController, atob, performance, setTimeout };
    runInNewContext(outputFiles[0].text, window);
    expect(await window.results).toMatchObject([
      { point: [expect.closeTo(1, 6)] },
      { point: [expect.closeTo(2, 6)] },
    ]);
  });
});

import { readFileSync } from 'node:fs';
import { fit, optimize, type JobOptions } from '@equiripple/preset';
import { describe, expect, it } from 'vitest';
import { casePath } from '#support';
import { openCase } from '#support/projects';

const expected = (folder: string) =>
  JSON.parse(readFileSync(casePath(`${folder}/expected.json`), 'utf8'));

describe('over the four starts of the two-section transformer', () => {
  const { objective, reach } = expected('transformer')['two-section-a'];

  async function analyses(options: JobOptions) {
    let sum = 0;
    for (const start of 'abcd') {
      const { result } = await optimize(openCase(`transformer/two-section-${start}.yaml`), options);
      expect(result.objective).toBeLessThanOrEqual(options.stopAt ?? objective + 1e-6);
      sum += result.analyses;
    }
    return sum;
  }

  it.each([
    [0.75, 'reach the optimum', reach],
    [0.9, 'converge', undefined],
  ])(
    "broyden takes at most %d of perturbation's analyses to %s",
    async (share, _, stopAt) => {
      const plain = await analyses({ gradient: 'perturbation', stopAt });
      const updated = await analyses({ gradient: 'broyden', stopAt });
      console.info(
        `Two-section transformer: ${updated} analyses, against ${plain} by perturbation.`,
      );
      expect(updated).toBeLessThanOrEqual(share * plain);
    },
    60_000,
  );

  it.each(['sqp', 'madsen', 'hald-madsen'])(
    "the paper's own hybrid leads %s to the optimum",
    async (method) => {
      const gradientOptions = { curved: false, special: true };
      expect(
        await analyses({ method, gradient: 'broyden', gradientOptions, stopAt: reach }),
      ).toBeLessThan(200);
    },
    60_000,
  );
});

it('broyden meets the limits of the 5-channel multiplexer in at most 160 analyses', async () => {
  const project = openCase('multiplexer/mux5-sampled.yaml');
  const { result } = await optimize(project, { gradient: 'broyden', stopAt: 0, maxAnalyses: 160 });
  console.info(`Multiplexer: ${result.analyses} analyses.`);
  expect(result.status).toBe('target-reached');
}, 60_000);

it('weighted-broyden fits the FET in a third of the analyses of plain perturbation', async () => {
  const fitted = async (options: JobOptions) =>
    (await fit(openCase('fet/three-biases.yaml'), options)).result;
  const plain = await fitted({ gradient: 'perturbation', gradientOptions: { grouped: false } });
  const weighted = await fitted({ gradient: 'weighted-broyden' });
  console.info(`FET: ${weighted.analyses} analyses, against ${plain.analyses} by perturbation.`);
  expect(weighted.objective).toBeLessThan(1e-4);
  expect(weighted.analyses).toBeLessThanOrEqual(plain.analyses / 3);
}, 60_000);

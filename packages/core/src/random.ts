import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** Uniform numbers in [0, 1): the same sequence for the same seed, on any machine. */
export function seededRandom(seed: number): () => number {
  const generator = xoroshiro128plus(seed);
  // Neighbouring seeds give like numbers at first; a jump takes them apart.
  generator.jump();
  return () => uniformFloat64(generator);
}

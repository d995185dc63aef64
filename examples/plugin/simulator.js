// A simulator: a stand-in for a field solver, with the transmission-line model of a patch antenna.
import { InputError } from '@equiripple/core';

const LIGHT = 299_792_458;

export const patch = {
  name: 'patch',
  description: 'The resonance of a rectangular patch of a given length and width',
  options: { permittivity: 'Of the substrate', height: 'Of the substrate, in metres' },

  prepare({ options: { permittivity = 4.4, height = 1.6e-3 }, variables }) {
    for (const needed of ['length', 'width'])
      if (!variables.some(({ name }) => name === needed))
        throw new InputError(`The simulator "patch" needs the variable "${needed}".`);

    return {
      simulate({ length, width }) {
        if (!(length > 0 && width > height)) return { failure: 'The patch is too small.' };
        const shape = width / height;
        const effective = (permittivity + 1 + (permittivity - 1) / Math.sqrt(1 + 12 / shape)) / 2;
        // The field reaches past each open end by this much (Hammerstad, 1975).
        const fringe =
          (0.412 * height * (effective + 0.3) * (shape + 0.264)) /
          ((effective - 0.258) * (shape + 0.8));
        const f0 = LIGHT / (2 * (length + 2 * fringe) * Math.sqrt(effective));
        return { results: { f0, aspect: width / length } };
      },
    };
  },
};

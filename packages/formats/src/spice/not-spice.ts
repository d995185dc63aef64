import { InputError, isInputError } from '@equiripple/core';
import { ENCRYPTED, headOf, refuseOtherFormat } from '../text/other-formats.js';
import { decodeText, type DecodedText } from '../text/text.js';
import { startsLikeTouchstone } from '../touchstone/parse.js';
import type { Card } from './cards.js';

/** How PSpice, SIMetrix, HSPICE and Spectre start an encrypted part of a library. */
const ENCRYPTION = /^\W*(CDNENCSTART|START ENCRYPTION|pragma +protect)|^\.prot\w* +\w/im;

/** The text of a netlist or of a file that it includes. A file of another kind is refused as such. */
export function decodeNetlist(bytes: Uint8Array, file: string): DecodedText {
  const head = headOf(bytes, file);
  refuseOtherFormat(head, file);
  if (startsLikeTouchstone(head))
    throw new InputError(
      'This is a Touchstone file. Name it under "measurements" in a design file, or in a "touchstone" element of a netlist.',
      { file },
    );
  return decodeText(bytes, file);
}

/** A library may have plain parts beside encrypted ones, so encryption is blamed only for a card that fails. */
export function explainingEncryption<T>(cards: readonly Card[], action: () => T): T {
  try {
    return action();
  } catch (error) {
    const location = isInputError(error) ? error.location : undefined;
    const text = cards.find(({ source }) => source.file === location?.file)?.source.content.text;
    const above = text
      ?.split('\n', location?.line)
      .join('\n')
      .split(/^\.ends\b/im)
      .at(-1);
    throw ENCRYPTION.test(above ?? '') ? new InputError(`This is ${ENCRYPTED}.`, location) : error;
  }
}

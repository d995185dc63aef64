import {
  isInputError,
  Tokens,
  type Framework,
  type NetworkData,
  type Warning,
} from '@equiripple/core';
import { formatOf, isTouchstoneFile, readNetworkFile } from '@equiripple/formats';

/** Whether a file holds a network's data, by its name or its content, and so is no netlist. */
export function isNetworkFile(framework: Framework, file: string): boolean {
  if (isTouchstoneFile(file)) return true;
  if (/\.(ya?ml|json)$/i.test(file)) return false;
  try {
    const bytes = framework.get(Tokens.files).read(file);
    return !!formatOf(framework.get(Tokens.formats).all(), 'readNetwork', bytes, file);
  } catch (error) {
    // Whatever reads it next says what is wrong.
    if (isInputError(error)) return false;
    throw error;
  }
}

/** Reads a Touchstone file, or one in a plugin's format. */
export function loadNetwork(
  framework: Framework,
  file: string,
): { data: NetworkData; warnings: readonly Warning[] } {
  const bytes = framework.get(Tokens.files).read(file);
  return readNetworkFile(framework.get(Tokens.formats).all(), bytes, file);
}

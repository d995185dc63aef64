import type { ComplexArray, NetworkData } from '@equiripple/core';
import { transform, type PortQuantities } from './conversion.js';

/** Y in siemens or Z in ohms, laid out as `data.s` is. Not finite where the network has none. */
export function immittanceOf(data: NetworkData, kind: 'Y' | 'Z'): ComplexArray {
  // In terms of the current and the voltage, 2a = √R i + v / √R and 2b = -√R i + v / √R.
  const quantities = data.references.map((reference): PortQuantities => {
    const wave = (sign: number): PortQuantities['input'] => {
      const ofCurrent = [sign * Math.sqrt(reference), 0] as const;
      const ofVoltage = [1 / Math.sqrt(reference), 0] as const;
      return kind === 'Z' ? [ofCurrent, ofVoltage] : [ofVoltage, ofCurrent];
    };
    return { input: wave(1), output: wave(-1) };
  });
  const [re, im] = [data.s.re.slice(), data.s.im.slice()];
  const size = data.ports ** 2;
  for (let at = 0; at < re.length; at += size)
    transform({ re: re.subarray(at, at + size), im: im.subarray(at, at + size) }, quantities);
  return { re, im };
}

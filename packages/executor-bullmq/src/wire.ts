/** All that a job carries. */
export interface JobData {
  readonly design: string;
  /** Doubles in base64, which keeps every bit, NaN and the infinities too. */
  readonly numbers: string;
}

export function packNumbers({ buffer, byteOffset, byteLength }: Float64Array): string {
  return Buffer.from(buffer, byteOffset, byteLength).toString('base64');
}

export function unpackNumbers(text: string): Float64Array {
  // The copy is aligned, as a slice of Node's pool need not be.
  return new Float64Array(new Uint8Array(Buffer.from(text, 'base64')).buffer);
}

export function packAnswer(answer: unknown): string {
  return JSON.stringify(answer ?? null, (_, value: unknown) =>
    value instanceof Float64Array ? { $doubles: packNumbers(value) } : value,
  );
}

export function unpackAnswer(text: string): unknown {
  return JSON.parse(text, (_, value: { $doubles?: unknown } | null) =>
    typeof value?.$doubles === 'string' ? unpackNumbers(value.$doubles) : value,
  );
}

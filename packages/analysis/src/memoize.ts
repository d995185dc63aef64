/** A value that is made when it is first asked for. */
export function once<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

/** The value that a map holds for a key, made and kept if it has none. */
export function memoized<Key, T>(map: Map<Key, T>, key: Key, make: () => T): T {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as T;
}

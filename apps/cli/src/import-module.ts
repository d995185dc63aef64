/** A script that comes from a code cache cannot use `import()`, so the build keeps this file apart. */
export function importModule(url: string): Promise<unknown> {
  return import(url);
}

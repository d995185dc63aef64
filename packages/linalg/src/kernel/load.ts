export interface KernelInstance<Exports> {
  readonly exports: Exports;
  readonly memory: WebAssembly.Memory;
}

const PAGE = 65_536;

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Compiles an embedded kernel on first use. Each instance has a memory of its own, of the given size. */
export function kernelLoader<Exports>(base64: string): (bytes: number) => KernelInstance<Exports> {
  let module: WebAssembly.Module | undefined;
  return (bytes) => {
    module ??= new WebAssembly.Module(decode(base64));
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) + 1 });
    return {
      exports: new WebAssembly.Instance(module, { env: { memory } }).exports as Exports,
      memory,
    };
  };
}

// The imports that tools/bundle.js resolves. It also points "engine-build" at a folder of tools/wasm.js.

/** bytes-file.ts or bytes-inline.ts. */
declare module "engine-bytes" {
  export function engineBytes(): Promise<BufferSource>;
}

// The imports that tools/bundle.js resolves.

/** bytes-file.ts or bytes-inline.ts. */
declare module "engine-bytes" {
  export function engineBytes(): Promise<BufferSource>;
}

declare module "*.gz" {
  const base64: string;
  export default base64;
}

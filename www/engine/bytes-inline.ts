// The wasm, carried inside the script. It is compressed first, since base64 of raw wasm gzips badly.

import base64 from "../../build/wasm/engine.wasm.gz";

export function engineBytes(): Promise<BufferSource> {
  const compressed = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  const stream = new Blob([compressed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

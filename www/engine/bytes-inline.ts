// The wasm, carried inside the script as tools/pack.js wrote it.

import packed from "engine-build/packed.json";
import { nextTask } from "./next-task.ts";
import { decompress } from "./packing/lzma.ts";
import { join } from "./packing/streams.ts";

export async function engineBytes(): Promise<BufferSource> {
  const streams: Uint8Array[] = [];
  for (const base64 of packed) {
    streams.push(decompress(bytesOf(atob(base64))));
    await nextTask();
  }
  return join(streams);
}

function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

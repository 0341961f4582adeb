// Compresses a wasm module for a script to carry. Gzip alone would leave the script a third too large.

import { execFileSync } from "node:child_process";
import { buildTool } from "./cargo.js";
import { source } from "./source.js";

/** The module's streams, each compressed and in base64. */
export async function pack(module) {
  const { split } = await source("www/engine/packing/streams.ts");
  const lzma = buildTool("lzma-tool");
  return split(module).map((input) => execFileSync(lzma, { input }).toString("base64"));
}

import init from "engine-build/engine.js";
import { engineBytes } from "engine-bytes";

const EMPTY_MODULE = [0, 97, 115, 109, 1, 0, 0, 0];
/** A module that declares one type: a function with a 128-bit vector for its parameter. */
const SIMD_MODULE = [...EMPTY_MODULE, 1, 5, 1, 96, 1, 123, 0];
const BROWSERS = "Chrome 91, Firefox 113, Safari 16.4 and later versions have it.";

let loading: Promise<void> | undefined;

/** Starts the engine, once. It rejects with a message for the reader, and may then be tried again. */
export function loadEngine(): Promise<void> {
  loading ??= load().catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function load(): Promise<void> {
  if (typeof WebAssembly !== "object") {
    throw new Error(`Granular Sieve needs WebAssembly, which is missing or turned off here. ${BROWSERS}`);
  }
  await WebAssembly.compile(new Uint8Array(EMPTY_MODULE)).catch((cause) => {
    const remedy = "Add 'wasm-unsafe-eval' to its script-src.";
    throw new Error(`This page's Content Security Policy does not let WebAssembly run. ${remedy}`, { cause });
  });
  if (!WebAssembly.validate(new Uint8Array(SIMD_MODULE))) {
    throw new Error(`Granular Sieve needs WebAssembly SIMD, which this browser lacks. ${BROWSERS}`);
  }
  // From bytes, not a stream: streaming would insist on the server's MIME type.
  await init({ module_or_path: await engineBytes() });
}

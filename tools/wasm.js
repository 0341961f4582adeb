// Compiles the engine, and writes it with its bindings:
//   engine.js, engine.d.ts   the bindings
//   engine_bg.wasm           the module
//   engine.wasm.gz           the same, compressed for the bundles that carry it inside

import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { cargoBuild, forWasm } from "./cargo.js";
import { inRoot, run } from "./shell.js";

const WASM_FEATURES = [
  "simd",
  "bulk-memory",
  "nontrapping-float-to-int",
  "sign-ext",
  "reference-types",
  "multivalue",
];

export async function buildWasm({ quick = false, features = [], folder = inRoot("build/wasm") } = {}) {
  const { args, env } = forWasm();
  const profile = ["--profile", quick ? "quick" : "release", "--features", features.join(",")];
  const compiled = cargoBuild([...args, ...profile], env).find((path) => path.endsWith(".wasm"));

  const stamp = join(folder, "stamp");
  const digest = createHash("sha256")
    .update(readFileSync(compiled))
    .update(readFileSync(new URL(import.meta.url)))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  rmSync(stamp, { force: true });

  run("cargo", ["run", "--locked", "--package", "bindgen-tool", "--profile", "tool", "--", compiled, folder]);
  const module = join(folder, "engine_bg.wasm");
  if (!quick) optimize(module);
  const bytes = readFileSync(module);
  writeFileSync(join(folder, "engine.wasm.gz"), quick ? gzipSync(bytes) : await compress(bytes));
  writeFileSync(stamp, digest);
}

function optimize(module) {
  console.error("Optimizing the wasm module");
  const flags = ["-O3", "--strip-producers", ...WASM_FEATURES.map((feature) => `--enable-${feature}`)];
  run(process.execPath, [inRoot("node_modules/binaryen/bin/wasm-opt"), ...flags, module, "-o", module]);
}

async function compress(bytes) {
  const { gzipAsync } = await import("@gfx/zopfli");
  return gzipAsync(bytes, { numiterations: 5 });
}

// Compiles the engine, and writes to a folder of build/:
//   engine.js, engine.d.ts   the bindings
//   engine_bg.wasm           the module
//   packed.json              the same, compressed for the bundles that carry it inside

import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildTool, cargoBuild, forWasm } from "./cargo.js";
import { pack } from "./pack.js";
import { inRoot, run } from "./shell.js";

const WASM_FEATURES = [
  "simd",
  "bulk-memory",
  "nontrapping-float-to-int",
  "sign-ext",
  "reference-types",
  "multivalue",
];

/** Functions that stay apart, with like ones side by side, compress best. */
const FOR_SIZE = ["-Oz", "--one-caller-inline-max-function-size=0", "--reorder-functions-by-name"];

/** The module's engine is built for speed. The script's also draws, and is built to fit its budget. */
const ENGINES = {
  module: { profile: "release", features: "", optimize: ["-O3"] },
  script: { profile: "small", features: "canvas", optimize: FOR_SIZE },
  baseline: { profile: "small", features: "baseline", optimize: FOR_SIZE },
};

const RECIPE = ["tools/wasm.js", "tools/lzma/src/main.rs", "www/engine/packing/streams.ts"];

/** Returns the folder. */
export async function buildWasm(name) {
  const { profile, features, optimize } = ENGINES[name];
  const { args, env } = forWasm();
  // Cargo optimizes across crates only when it is not also writing a library for Rust.
  const files = cargoBuild(
    [...args, "--crate-type", "cdylib", "--profile", profile, "--features", features],
    env,
  );
  const compiled = files.find((path) => path.endsWith(".wasm"));

  const folder = inRoot("build", name);
  const stamp = join(folder, "stamp");
  const digest = [compiled, ...RECIPE.map((path) => inRoot(path))]
    .reduce((hash, path) => hash.update(readFileSync(path)), createHash("sha256"))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return folder;
  rmSync(stamp, { force: true });

  run(buildTool("bindgen-tool"), [compiled, folder]);
  console.error(`Optimizing the ${name}'s wasm`);
  const module = join(folder, "engine_bg.wasm");
  const flags = [...optimize, "--strip-producers", ...WASM_FEATURES.map((feature) => `--enable-${feature}`)];
  run(process.execPath, [inRoot("node_modules/binaryen/bin/wasm-opt"), ...flags, module, "-o", module]);
  writeFileSync(join(folder, "packed.json"), JSON.stringify(await pack(readFileSync(module))));
  writeFileSync(stamp, digest);
  return folder;
}

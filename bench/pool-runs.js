// The certified method on the paper's pool, run once for all the benchmarks that need it.

import { readFileSync } from "node:fs";
import { solve } from "../dist/index.js";
import { inRoot } from "../tools/shell.js";
import { timed } from "./measure.js";

export const SECONDS = 5;

const pool = JSON.parse(readFileSync(inRoot("data/paper-pool.json"), "utf8"));

// An untimed pass first, since a wasm function is compiled fully only once it has been used.
for (const { formula, domain } of pool) await solve({ formula, domain, timeLimit: 0.05 });

/** Each function of the pool, with our `result` and `seconds`. */
export const runs = [];
for (const entry of pool) {
  const { formula, domain } = entry;
  runs.push({ ...entry, ...(await timed(() => solve({ formula, domain, timeLimit: SECONDS }))) });
}

/** The scoring rule of docs/results.md. */
export function isRight(value, { best_known_minimum: best }) {
  return value !== null && value <= best + 0.01 * Math.max(1, Math.abs(best));
}

// `npm run results`: runs the paper's experiments afresh, and takes their output into data/.

import { copyFileSync, rmSync } from "node:fs";
import { inRoot, main, run } from "../shell.js";

await main(() => {
  rmSync(inRoot("build/results"), { recursive: true, force: true });
  run("cargo", ["run", "--locked", "--release", "--", "reproduce", "--output", "build/results"]);
  for (const file of ["results.json", "proven.tsv"])
    copyFileSync(inRoot("build/results", file), inRoot("data", file));
});

// `npm run bench [name ...]`: measures the engine beside its baselines, and prints a Markdown table.
// A benchmark's default export returns its rows. Its details go to stderr.

import { cpus } from "node:os";
import { main } from "../tools/shell.js";

const NAMES = ["pool", "numpy", "javascript", "scip", "scipy", "drawing", "frames", "memory", "scaling"];

await main(async () => {
  const asked = process.argv.slice(2);
  const unknown = asked.find((name) => !NAMES.includes(name));
  if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from: ${NAMES.join(", ")}.`);

  const rows = [];
  for (const name of asked.length ? asked : NAMES) {
    console.error(`\n${name}`);
    const { default: measure } = await import(`./${name}.js`);
    rows.push(...(await measure()));
  }

  console.log(`\n${cpus()[0].model}, ${cpus().length} cores; Node ${process.versions.node}\n`);
  console.log("| Work | Baseline | Target | Measured | Met |\n| --- | --- | --- | --- | --- |");
  for (const { work, baseline = "", target, measured, met } of rows) {
    console.log(`| ${[work, baseline, target, measured, met ? "yes" : "**no**"].join(" | ")} |`);
  }
  if (!rows.every(({ met }) => met)) process.exitCode = 1;
});

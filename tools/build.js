// `npm run build`: sets up what is missing and writes dist/. With --quick, the wasm is larger and slower.

import { installPackages } from "./packages.js";
import { main } from "./shell.js";
import { buildWasm } from "./wasm.js";

await main(async () => {
  installPackages();
  await buildWasm({ quick: process.argv.includes("--quick") });
  // Imported only now: on a fresh clone its packages have just arrived.
  const { bundle, writeTypes } = await import("./bundle.js");
  await bundle();
  if (!process.argv.includes("--quick")) writeTypes();
});

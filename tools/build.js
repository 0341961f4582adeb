// `npm run build`: sets up what is missing and writes dist/. Given `site` or `module`, it writes only that.

import { fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { forWasm } from "./cargo.js";
import { installPackages } from "./packages.js";
import { main } from "./shell.js";

async function buildApart(part) {
  const [code] = await once(fork(fileURLToPath(import.meta.url), [part]), "exit");
  if (code !== 0) throw new Error(`The ${part} was not built.`);
}

await main(async () => {
  installPackages();
  // Imported only now: on a fresh clone its packages have just arrived.
  const { bundleModule, bundleSite } = await import("./bundle.js");
  if (process.argv[2] === "site") return bundleSite();
  if (process.argv[2] === "module") return bundleModule();
  // Each has an engine of its own, which takes one core to link. Their compiler is set up first.
  forWasm();
  await Promise.all(["site", "module"].map(buildApart));
});

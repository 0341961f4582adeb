// Lets Node import a TypeScript module of www/ that needs neither the engine nor a page.

import { build } from "esbuild";
import { inRoot } from "./shell.js";

export async function source(path) {
  const { outputFiles } = await build({
    entryPoints: [inRoot(path)],
    bundle: true,
    format: "esm",
    write: false,
  });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

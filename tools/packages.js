// Sets up node_modules. Nothing here may import a package.

import { existsSync, readFileSync } from "node:fs";
import { inRoot, run } from "./shell.js";

const read = (...path) => JSON.parse(readFileSync(inRoot(...path), "utf8"));

/** Installs the locked packages, unless they are there already. */
export function installPackages() {
  const { packages } = read("package-lock.json");
  const { dependencies, devDependencies } = packages[""];
  const installed = Object.keys({ ...dependencies, ...devDependencies })
    .map((name) => `node_modules/${name}`)
    .every(
      (path) =>
        existsSync(inRoot(path, "package.json")) &&
        read(path, "package.json").version === packages[path].version,
    );
  // Without scripts: our own `prepare` is the build, which is what is calling.
  if (!installed)
    run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--no-dry-run"]);
}

// `npm test`, after the build: the Rust, Node and browser tests.

import { readdirSync } from "node:fs";
import { findChromium } from "./browser.js";
import { inRoot, main, run } from "./shell.js";

const testsIn = (folder) =>
  readdirSync(inRoot(folder))
    .filter((name) => name.endsWith(".test.js"))
    .map((name) => `${folder}/${name}`);

await main(() => {
  const shown = { stdio: "inherit" };
  findChromium();
  run("cargo", ["test", "--locked"], shown);
  run(
    process.execPath,
    ["--test", "--test-reporter=spec", ...testsIn("tests/node"), ...testsIn("tests/browser")],
    shown,
  );
});

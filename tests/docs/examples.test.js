// Runs every ```js, ```html and ```sh block of the docs. A block fenced as ```sh no-run is left out.

import { mkdirSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { test } from "node:test";
import { buildCommand } from "../../tools/cargo.js";
import { inRoot } from "../../tools/shell.js";
import { emptyFolder, execute } from "../support.js";
import { examplesOf, PAGES } from "./pages.js";
import { openFigures, published } from "./published.js";

/** A line such as `result.value; // 4` claims a value, if all its comment is JSON. */
function withAssertion(line) {
  const [, expression, claim] = line.match(/^\s*(?!const |let )(?:console\.log)?(.+); +\/\/ (.+)$/) ?? [];
  try {
    JSON.parse(claim);
  } catch {
    return line;
  }
  return `(await import("node:assert")).deepStrictEqual(${expression}, ${claim});`;
}

/** A user's folder, with the package installed. */
function project(t) {
  const folder = emptyFolder(t);
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(inRoot(), join(folder, "node_modules/granular-sieve"), "junction");
  return folder;
}

let grs;

const RUNNERS = {
  js(t, code) {
    const checked = code.split("\n").map(withAssertion).join("\n");
    return execute(process.execPath, ["--input-type=module", "--eval", checked], { cwd: project(t) });
  },
  sh(t, code) {
    grs ??= buildCommand();
    const env = { ...process.env, PATH: dirname(grs) + delimiter + process.env.PATH };
    return execute("bash", ["-e", "-c", code], { cwd: project(t), env });
  },
  async html(t, code) {
    await openFigures(t, { body: await published(t, code), script: !/<script src|<iframe/.test(code) });
  },
};

for (const { kind, code, place } of PAGES.flatMap(examplesOf)) {
  if (Object.hasOwn(RUNNERS, kind)) test(`the example at ${place} runs`, (t) => RUNNERS[kind](t, code));
}

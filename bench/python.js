// The Python baselines, in a virtual environment that is set up on first use.

import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inRoot, output, run, which } from "../tools/shell.js";

const VENV = inRoot("build/venv");
const PYTHON = join(VENV, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");

function setUp() {
  const [wanted, installed] = [inRoot("bench/baselines/requirements.txt"), join(VENV, "requirements.txt")];
  if (existsSync(installed) && readFileSync(installed).equals(readFileSync(wanted))) return;
  const python = which("python3", "python");
  if (!python) throw new Error("The baselines need Python 3.11 or later on the PATH.");
  run(python, ["-m", "venv", VENV]);
  run(PYTHON, ["-m", "pip", "install", "--quiet", "--requirement", wanted]);
  copyFileSync(wanted, installed);
}

/** Runs a script of bench/baselines, which takes JSON as its argument and prints JSON. */
export function python(script, input) {
  setUp();
  return JSON.parse(output(PYTHON, [inRoot("bench/baselines", script), JSON.stringify(input)]));
}

// What the JavaScript tests share.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { inRoot } from "../tools/shell.js";

export const readJson = (path) => JSON.parse(readFileSync(inRoot(path), "utf8"));

/** Runs a program to its end, and rejects with its output if it fails. */
export const execute = (command, args, options) =>
  promisify(execFile)(command, args, { maxBuffer: 2 ** 28, ...options });

/** Within `tolerance`, relative to the expected value where that is larger than 1. */
export function assertClose(actual, expected, tolerance, what = "value") {
  const isClose = Math.abs(actual - expected) <= tolerance * Math.max(1, Math.abs(expected));
  assert.ok(isClose, `${what}: ${actual} is not within ${tolerance} of ${expected}`);
}

/** An empty folder outside the checkout, for the length of test `t`. */
export function emptyFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), "granular-sieve-"));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

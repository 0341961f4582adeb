import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { inRoot } from "../../tools/shell.js";

test("the single script is at most 250 KB gzipped, wasm included", () => {
  const { length } = gzipSync(readFileSync(inRoot("dist/granular-sieve.js")));
  assert.ok(length <= 250_000, `it is ${length} bytes`);
});

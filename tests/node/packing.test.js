import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { inRoot } from "../../tools/shell.js";
import { source } from "../../tools/source.js";
import { readJson } from "../support.js";

const { decompress } = await source("www/engine/packing/lzma.ts");
const { join } = await source("www/engine/packing/streams.ts");

for (const engine of ["script", "module"]) {
  test(`the ${engine}'s wasm unpacks to the bytes that were packed`, () => {
    const streams = readJson(`build/${engine}/packed.json`).map((text) =>
      decompress(Buffer.from(text, "base64")),
    );
    assert.ok(readFileSync(inRoot("build", engine, "engine_bg.wasm")).equals(join(streams)));
  });
}

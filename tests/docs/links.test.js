import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { inRoot } from "../../tools/shell.js";
import { anchorsOf, linksOf, PAGES } from "./pages.js";

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split("#").map(decodeURIComponent);
  const target = path ? join(dirname(page), path) : page;
  if (!existsSync(inRoot(target))) return false;
  return !anchor || !target.endsWith(".md") || anchorsOf(target).includes(anchor);
}

for (const page of PAGES) {
  test(`every link in ${page} leads to a file, and to its heading`, () => {
    const broken = linksOf(page).filter((link) => !leadsSomewhere(page, link));
    assert.deepEqual(broken, []);
  });
}

// Opens the docs' markup in Chromium, with a loopback server standing in for the published site.

import assert from "node:assert/strict";
import { host, open } from "../browser/harness.js";

/** Where the docs suppose the site to be. */
const SITE = "https://example.org/sieve/";

/** `markup`, pointing at a copy of the site on an origin of its own. */
export async function published(t, markup) {
  const addresses = markup.match(/(?<=(src|href)=")https?:[^"]*/g) ?? [];
  for (const address of addresses) assert.ok(address.startsWith(SITE), `${address} is not under ${SITE}`);
  return markup.replaceAll(SITE, `${await host(t)}/`);
}

/** Opens `target` as the harness does, and checks that every element, in any frame, shows a level. */
export async function openFigures(t, target) {
  const page = await open(t, target, { init: throwRefusals, reducedMotion: "reduce" });
  for (const frame of page.frames()) {
    assert.deepEqual(await frame.locator("#link-error:visible").allTextContents(), []);
    for (const figure of await frame.locator("granular-sieve").all()) {
      await figure.evaluate((element) => element.ready);
      assert.ok((await figure.evaluate((element) => element.level)) >= 1, "an element shows no level");
    }
  }
  for (const frame of page.mainFrame().childFrames()) {
    assert.equal(await frame.locator("granular-sieve").count(), 1, `no element in ${frame.url()}`);
  }
  return page;
}

/** The harness fails a test whose page throws. */
function throwRefusals() {
  addEventListener("sieve-error", ({ detail }) => {
    throw detail;
  });
}

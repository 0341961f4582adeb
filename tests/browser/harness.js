// What the browser tests share: one Chromium for each test file, and loopback servers for dist/.

import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { after } from "node:test";
import axe from "axe-core";
import sirv from "sirv";
import { launch } from "../../tools/browser.js";
import { inRoot } from "../../tools/shell.js";

export { classicScript as bundle } from "../../tools/bundle.js";
export const dist = inRoot("dist");

const TYPES = { html: "text/html", js: "text/javascript", css: "text/css" };

let browser;
after(async () => (await browser)?.close());

/**
 * Starts an origin for the length of test `t`. It serves `files` (a path to its text, or to
 * `{ body, headers }`), the site at `/`, and all of dist/ at `/dist/`.
 */
export async function host(t, files = {}) {
  const [site, built] = [sirv(inRoot("dist/site"), { dev: true }), sirv(dist, { dev: true })];
  const server = createServer((request, response) => {
    const [path] = request.url.split("?");
    if (Object.hasOwn(files, path)) {
      const { body = files[path], headers = {} } = files[path];
      response.setHeader("Content-Type", `${TYPES[path.split(".").pop()] ?? "text/html"}; charset=utf-8`);
      response.writeHead(200, headers).end(body);
    } else if (path.startsWith("/dist/")) {
      request.url = path.slice("/dist".length);
      built(request, response);
    } else {
      site(request, response);
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => {
    server.close();
    server.closeAllConnections();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

async function addressOf(t, target) {
  if (typeof target === "string") return URL.canParse(target) ? target : `${await host(t)}/${target}`;
  const { body, head = "", headers, files, script = true } = target;
  const page = `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Test</title>
    <meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="icon.svg">
    ${head}${script ? '<script src="granular-sieve.js"></script>' : ""}</head><body>${body}</body></html>`;
  return `${await host(t, { ...files, "/test.html": { body: page, headers } })}/test.html`;
}

/**
 * Opens a page in a fresh context for the length of test `t`, which fails if the page throws.
 * `target` is a page of the site, an absolute address, or `{ body, head, headers, files, script }` for
 * a page made on the spot. `options` are Playwright's for a context, and `init`, a script to run first.
 */
export async function open(t, target, { init, ...options } = {}) {
  browser ??= launch();
  const context = await (await browser).newContext(options);
  const errors = [];
  context.on("weberror", (event) => errors.push(event.error().stack ?? event.error().message));
  const address = await addressOf(t, target);
  t.after(async () => {
    await context.close();
    assert.deepEqual(errors, [], "the page threw");
  });
  // Patient, for a loaded machine: a wait that succeeds costs nothing.
  context.setDefaultTimeout(90_000);
  if (init) await context.addInitScript(init);
  const page = await context.newPage();
  await page.goto(address);
  return page;
}

/** What axe finds wrong with a page, one line for each rule. */
export async function violations(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  return violations.map(
    ({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target.join(" ")).join(", ")}`,
  );
}

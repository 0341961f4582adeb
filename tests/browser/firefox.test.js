import assert from "node:assert/strict";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { findFirefox } from "../../tools/browser.js";
import { host } from "./harness.js";

const executablePath = findFirefox();
const skip = !executablePath && "Firefox is not installed";

test("in Firefox, a reader picks a function, steps, goes back, plays and types a formula", {
  skip,
}, async (t) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, timeout: 120_000 });
  t.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  await page.setViewport({ width: 1280, height: 900 });
  await page.goto(`${await host(t)}/index.html#speed=frame`);

  const sieve = await page.$("granular-sieve");
  const until = (holds) => page.waitForFunction(holds, {}, sieve);
  const control = (name) =>
    sieve.evaluateHandle(({ shadowRoot }, name) => {
      const nameOf = (node) => node.ariaLabel ?? (node.labels[0] ?? node).textContent.trim();
      return [...shadowRoot.querySelectorAll("button, input, select")].find((node) => nameOf(node) === name);
    }, name);
  const click = async (name) => (await control(name)).click();
  const picture = () => sieve.evaluate(({ shadowRoot }) => shadowRoot.querySelector("canvas").toDataURL());

  await until((sieve) => sieve.level === 1);
  const first = await picture();
  await (await control("Test function")).select("problem-02");
  await click("Step");
  await until((sieve) => sieve.level === 2);
  assert.notEqual(await picture(), first);
  await click("Back");
  await until((sieve) => sieve.level === 1);
  await click("Play");
  await until((sieve) => sieve.result);
  assert.equal(await sieve.evaluate(({ result }) => result.value.toFixed(2)), "-1.90");

  await (await control("Formula")).evaluate((input) => input.select(input.focus()));
  await page.keyboard.type("|x - 4| + 7\n");
  await click("Play");
  await until((sieve) => sieve.result?.value.toFixed(1) === "7.0");
  assert.ok(
    await sieve.evaluate(
      ({ shadowRoot }) => shadowRoot.querySelector("math").getBoundingClientRect().width > 0,
    ),
  );
});

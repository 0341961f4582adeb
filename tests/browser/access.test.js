// Everyone can use it: a screen reader, the keyboard alone, light and dark.

import assert from "node:assert/strict";
import { test } from "node:test";
import { openFigure } from "./figure.js";
import { violations } from "./harness.js";

for (const colorScheme of ["light", "dark"]) {
  test(`axe reports nothing on the app, with each panel, an answer and an error, in ${colorScheme}`, async (t) => {
    const figure = await openFigure(t, "index.html#function=problem-11&level=last", { colorScheme });
    await figure.click("Check against the certified answer");
    await figure.host.getByText(/method lost/).waitFor();
    await figure.type("Domain", "0..oops");
    for (const panel of ["Settings", "Share", "Export"]) {
      await figure.click(panel);
      assert.deepEqual(await violations(figure.page), [], panel);
    }
  });

  test(`axe reports nothing on the page for iframes, with an exercise or a damaged link, in ${colorScheme}`, async (t) => {
    for (const link of ["function=hartmann-3&exercise", "v=1&function=him"]) {
      const figure = await openFigure(t, `embed.html#${link}`, {
        colorScheme,
        viewport: { width: 360, height: 640 },
      });
      assert.deepEqual(await violations(figure.page), [], link);
    }
  });
}

test("the theme follows the reader's colour scheme, unless the author fixes it", async (t) => {
  const figure = await openFigure(t, `function="himmelblau"`, { colorScheme: "dark" });
  const isDark = () =>
    figure.part("figure").evaluate((node) => getComputedStyle(node).backgroundColor.match(/\d+/)[0] < 60);
  assert.ok(await isDark());
  await figure.call((element) => element.setAttribute("theme", "light") ?? element.ready);
  assert.ok(!(await isDark()));
});

test("the keyboard alone reaches and works the controls", async (t) => {
  const figure = await openFigure(t, "index.html");
  const { keyboard } = figure.page;
  async function tabTo(control) {
    for (let stop = 0; !(await control.evaluate((node) => node.matches(":focus"))); stop++) {
      assert.ok(stop < 40, `Tab never reaches ${control}`);
      await keyboard.press("Tab");
    }
  }
  for (const [control, key, level] of [
    [figure.button("Step"), "Enter", 2],
    [figure.button("Step"), " ", 3],
    [figure.slider, "ArrowRight", 4],
    [figure.select("Test function"), "ArrowDown", 1],
  ]) {
    await tabTo(control);
    await keyboard.press(key);
    await figure.reaches(level);
  }
  await tabTo(figure.button("Share"));
  await keyboard.press("Enter");
  await tabTo(figure.input("Link"));
  assert.match(await figure.input("Link").inputValue(), /function=rastrigin/);
});

test("a screen reader hears a step's sentence, and of a played run only the end", async (t) => {
  const figure = await openFigure(t, `function="himmelblau" speed="frame"`);
  const status = figure.host.locator(".caption [role=status]");
  await status.evaluate((node) => {
    globalThis.heard = [];
    new MutationObserver(() => heard.push(node.textContent)).observe(node, { childList: true });
  });
  await figure.click("Step");
  await status.getByText(/^Level 2: \d+ of \d+ boxes are good/).waitFor();
  await figure.click("Play");
  await status.getByText(/Finished: the minimum is estimated .* 4 minimizers/).waitFor();
  assert.equal(await figure.page.evaluate(() => heard.length), 2);
});

// Pointing, zooming and panning on the picture.

import assert from "node:assert/strict";
import { test } from "node:test";
import { hover, isBlue, maps, openElement, picture, snapshot } from "./canvas.js";

const BOWL =
  'formula="(x-1)^2 + 2(y-3)^2" domain="0..4, 0..4" lipschitz="3" first-split="4" controls="playback"';
const readout = (page) => page.locator('[part="readout"]');
const isFollowing = async (page) =>
  (await page.getByRole("button", { name: "Follow the survivors" }).getAttribute("aria-pressed")) === "true";

/** The width in pixels of the largest patch of good boxes. */
async function survivorsWidth(page) {
  return Math.max(...(await snapshot(page)).blobs(isBlue).map(({ width }) => width));
}

for (const scale of [1, 0.6, 1.4]) {
  test(`pointing at a box explains it beside the pointer, on a slide scaled by ${scale}`, async (t) => {
    const wrapper = `transform: scale(${scale}); transform-origin: 0 0`;
    const page = await openElement(t, `${BOWL} level="1"`, { wrapper });
    const image = await snapshot(page);
    const [pixel] = maps(image, [0, 4]);
    const [x, y] = await hover(page, image, pixel(1.1, 2.9));
    assert.match(
      await readout(page).innerText(),
      /Kept.*x ∈ \[1, 2\]\s+y ∈ \[2, 3\]\s+f\(center\) = 0.75.*4.993/s,
    );
    const box = await readout(page).boundingBox();
    assert.ok(Math.abs(box.x - x - 16 * scale) < 3 && Math.abs(box.y - y - 16 * scale) < 3);
    await hover(page, image, pixel(3.9, 0.1));
    assert.match(await readout(page).innerText(), /Dropped.*x ∈ \[3, 4\].*= 18.75.*above the threshold/s);
    await page.mouse.move(1270, 990);
    assert.equal(await readout(page).innerText(), "");
  });
}

test("arrow keys go from box to box, and a box that went earlier says when", async (t) => {
  const page = await openElement(t, `${BOWL} level="1" zoom="domain"`);
  await picture(page).focus();
  for (const key of ["Left", "Left", "Left", "Left", "Up", "Up", "Up", "Right"])
    await page.keyboard.press(`Arrow${key}`);
  assert.match(await readout(page).innerText(), /x ∈ \[1, 2\]\s+y ∈ \[3, 4\]/);
  await page.locator("granular-sieve").evaluate((element) => element.goTo(3));
  const image = await snapshot(page);
  await hover(page, image, maps(image, [0, 4])[0](3.5, 0.5));
  assert.match(await readout(page).innerText(), /Dropped at level 1/);
});

test("pointing at an interval draws its Lipschitz cone", async (t) => {
  const page = await openElement(t, 'function="problem-02" level="1"');
  const isViolet = ([red, green, blue]) => red > green + 40 && blue > red;
  const before = await snapshot(page);
  assert.equal(before.blobs(isViolet).length, 0);
  await hover(page, before, [before.width / 3, before.height / 2]);
  const edges = (await snapshot(page)).blobs(isViolet).filter(({ height }) => height > 20);
  assert.ok(edges.length > 0 && edges.every(({ x }) => Math.abs(x - before.width / 3) < before.width / 12));
});

test("following keeps the survivors large, until the reader takes over", async (t) => {
  const page = await openElement(t, `${BOWL} level="9"`);
  const followed = await survivorsWidth(page);
  assert.ok(followed > 200 && (await isFollowing(page)));
  await page.getByRole("button", { name: "Show the whole domain" }).click();
  const whole = await survivorsWidth(page);
  assert.ok(whole < followed / 4 && !(await isFollowing(page)));
  await page.getByRole("button", { name: "Follow the survivors" }).click();
  assert.equal(await survivorsWidth(page), followed);
});

test("Ctrl with the wheel zooms about the pointer, a drag pans, and a plain wheel scrolls the page", async (t) => {
  const page = await openElement(t, `${BOWL} level="6" zoom="domain"`, { wrapper: "height: 4000px" });
  const survivors = async () => (await snapshot(page)).blobs(isBlue).sort((a, b) => b.width - a.width)[0];
  const before = await survivors();
  const [x, y] = await hover(page, await snapshot(page), [before.x, before.y]);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await page.locator("[data-zoomed]").waitFor();
  const zoomed = await survivors();
  assert.ok(zoomed.width > 1.5 * before.width && Math.hypot(zoomed.x - before.x, zoomed.y - before.y) < 3);

  await page.mouse.down();
  await page.mouse.move(x + 30, y + 20);
  await page.mouse.up();
  const panned = await survivors();
  assert.ok(Math.hypot(panned.x - zoomed.x - 30, panned.y - zoomed.y - 20) < 2);

  await page.mouse.wheel(0, 60);
  await page.waitForFunction(() => scrollY > 0);
  assert.equal((await survivors()).width, panned.width);
});

test("two fingers zoom the picture and not the page", async (t) => {
  const page = await openElement(t, `${BOWL} level="6" zoom="domain"`, { hasTouch: true });
  const before = await survivorsWidth(page);
  const image = await snapshot(page);
  const [x, y] = await hover(page, image, maps(image, [0, 4])[0](1, 3));
  const session = await page.context().newCDPSession(page);
  for (const [type, reach] of [["touchStart", 20], ["touchMove", 40], ["touchMove", 50], ["touchEnd"]]) {
    const touchPoints = reach ? [-reach, reach].map((shift, id) => ({ x: x + shift, y, id })) : [];
    await session.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  assert.ok((await survivorsWidth(page)) > 2 * before);
  assert.equal(await page.evaluate(() => visualViewport.scale), 1);
});

test("the page's own colours reach the canvas, in any notation", async (t) => {
  const page = await openElement(t, BOWL, { wrapper: "--sieve-background: color(srgb 1 0.8 0.6)" });
  assert.deepEqual((await snapshot(page)).at(0, 0), [255, 204, 153]);
});

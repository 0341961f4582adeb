// Finds the browsers that the tests and benchmarks drive, and sets up one that is missing.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { inRoot, succeeds, which } from "./shell.js";

/** The path of Chromium or Chrome. With none to be found or installed, Playwright downloads its own. */
export function findChromium() {
  const installed = () =>
    which("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome") ??
    existing(
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      join(process.env.PROGRAMFILES ?? "/", "Google/Chrome/Application/chrome.exe"),
      chromium.executablePath(),
    );
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  if (installed() || fromDebian("chromium") || download()) return installed();
  throw new Error("The tests need Chromium or Chrome. Install one, or give its path in $CHROMIUM.");
}

/** The path of Firefox, or nothing where it is missing and cannot be installed. */
export function findFirefox() {
  const installed = () =>
    which("firefox-esr", "firefox") ??
    existing(
      "/Applications/Firefox.app/Contents/MacOS/firefox",
      join(process.env.PROGRAMFILES ?? "/", "Mozilla Firefox/firefox.exe"),
    );
  if (process.env.FIREFOX) return process.env.FIREFOX;
  if (installed() || fromDebian("firefox-esr")) return installed();
}

export function launch(args = []) {
  return chromium.launch({ executablePath: findChromium(), args: ["--disable-quic", ...args] });
}

const existing = (...paths) => paths.find(existsSync);

/** Only for root, as in a container: the tests never ask for a password. */
function fromDebian(browser) {
  if (process.getuid?.() !== 0 || !which("apt-get")) return false;
  console.error(`Installing ${browser} for the tests.`);
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  const install = ["install", "-y", "--no-install-recommends", browser, "fonts-dejavu-core"];
  succeeds("apt-get", ["update"]);
  return succeeds("apt-get", install, { env });
}

function download() {
  const playwright = inRoot("node_modules/playwright-core/cli.js");
  return succeeds(process.execPath, [playwright, "install", "--no-shell", "chromium"]);
}

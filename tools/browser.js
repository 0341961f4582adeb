// Finds or fetches the Chromium that the tests and benchmarks drive.

import { existsSync } from "node:fs";
import { chromium } from "playwright-core";
import { inRoot, run, which } from "./shell.js";

/** The path of $CHROMIUM, else of a Chromium on the PATH, else of Playwright's own download. */
export function findChromium() {
  const found = process.env.CHROMIUM || which("chromium", "chromium-browser", "google-chrome");
  if (found) return found;
  if (!existsSync(chromium.executablePath())) {
    console.error("No Chromium on the PATH, and none named by $CHROMIUM: downloading Playwright's.");
    run(process.execPath, [
      inRoot("node_modules/playwright-core/cli.js"),
      "install",
      "--no-shell",
      "chromium",
    ]);
  }
  return chromium.executablePath();
}

export function launch(args = []) {
  return chromium.launch({ executablePath: findChromium(), args: ["--disable-quic", ...args] });
}

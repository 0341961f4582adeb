// What every tool needs: the checkout's paths, and other programs. Progress goes to stderr, because
// npm runs the build inside commands whose output is read, such as `npm pack --json`.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The absolute path of something in the checkout. */
export const inRoot = (...parts) => join(fileURLToPath(new URL("..", import.meta.url)), ...parts);

function spawn(command, args, options) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === "win32" && command === "npm";
  const result = spawnSync(command, args, {
    cwd: inRoot(),
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    shell,
    ...options,
  });
  if (result.status === 0) return result.stdout;
  const cause = result.error?.message ?? result.signal ?? `exit code ${result.status}`;
  throw new Error(`\`${[command, ...args].join(" ")}\` failed: ${cause}`);
}

/** Runs a program in the checkout, showing its output; throws if it fails. */
export function run(command, args, options) {
  spawn(command, args, { stdio: ["ignore", 2, 2], ...options });
}

/** As `run`, but says whether the program worked. */
export function succeeds(command, args, options) {
  try {
    run(command, args, options);
    return true;
  } catch {
    return false;
  }
}

/** Runs a program in the checkout and returns what it prints; throws if it fails. */
export function output(command, args, options) {
  return spawn(command, args, { stdio: ["ignore", "pipe", 2], ...options }).trim();
}

/** The path of the first of these programs that is on the PATH. */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(existsSync);
}

/** Runs a tool's work, and ends a failure with its message and no stack. */
export async function main(work) {
  try {
    await work();
  } catch (error) {
    console.error(`\n${error.message}`);
    process.exitCode = 1;
  }
}

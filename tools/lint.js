// Checks the format and lints of all code, and the types of www/. The types need a build first.

import { forWasm } from "./cargo.js";
import { inRoot, main, run } from "./shell.js";

await main(() => {
  const strict = ["--", "-D", "warnings"];
  const { args, env } = forWasm();
  run("cargo", ["fmt", "--all", "--check"]);
  run("cargo", ["fmt", "--check"], { cwd: inRoot("fuzz") });
  run("cargo", ["clippy", "--locked", ...strict], { cwd: inRoot("fuzz") });
  run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", ...strict]);
  run("cargo-clippy", ["clippy", "--locked", ...args, "--features", "baseline", ...strict], { env });
  run("npm", ["run", "check"]);
});

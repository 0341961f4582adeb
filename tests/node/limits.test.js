// Each test runs in a process of its own, whose wasm memory, heap and time are capped.

import assert from "node:assert/strict";
import { test } from "node:test";
import { inRoot } from "../../tools/shell.js";
import { execute } from "../support.js";

const MEGABYTES = 64;

/** Returns what `work` does, given the module and a way to read the size of its memory. */
async function capped(work) {
  const code = `
    const instantiate = WebAssembly.instantiate;
    let memory;
    WebAssembly.instantiate = async (...args) => {
      const made = await instantiate(...args);
      memory = made.instance?.exports.memory ?? memory;
      return made;
    };
    const work = ${work};
    console.log(JSON.stringify(await work(await import("granular-sieve"), () => memory.buffer.byteLength)));`;
  const caps = [`--wasm-max-mem-pages=${MEGABYTES * 16}`, "--max-old-space-size=256", "--expose-gc"];
  const args = [...caps, "--input-type=module", "--eval", code];
  const { stdout } = await execute(process.execPath, args, { cwd: inRoot(), timeout: 300_000 });
  return JSON.parse(stdout);
}

test("past each limit comes a refusal that names it", async () => {
  const refusals = await capped(async ({ solve }) => {
    const doubling = Array.from({ length: 60 }, (_, i) => `g${i + 1}(t) = g${i}(t + 1) + g${i}(2t);`).join(
      " ",
    );
    const rastrigin = { function: "rastrigin", formula: null, domain: null, method: "paper" };
    const excesses = [
      { formula: `${"x + ".repeat(1e6)}x` },
      { formula: `${"(".repeat(3000)}x${")".repeat(3000)}` },
      { formula: `x${"^x".repeat(3000)}` },
      { formula: "sum(i=1..1e9, sin(i x))" },
      { formula: "sum(i=1..999, sum(j=1..999, sum(k=1..999, sin(i x + j) + k)))" },
      { formula: `g0(t) = sin(t); ${doubling} g60(x)` },
      { domain: "0..1, ".repeat(1e5) },
      { constraints: "x <= 1; ".repeat(1e5) },
      { ...rastrigin, dimension: 1e9 },
      { ...rastrigin, dimension: 100 },
      { ...rastrigin, firstSplit: 1e6 },
      { split: 1e12 },
      { maxBoxes: 1e12 },
    ];
    const outcomes = [];
    for (const excess of excesses) {
      const refusal = ({ name, field, message }) => ({ name, field, message });
      outcomes.push(await solve({ formula: "x", domain: "0..1", ...excess }).catch(refusal));
    }
    return outcomes;
  });
  for (const { name, field, message } of refusals) {
    assert.equal(name, "Error", message);
    assert.ok(field, message);
    assert.match(message, /limit/);
  }
});

test("running out of memory ends a run at a limit, and the engine still works", async () => {
  const statuses = await capped(async ({ solve }) => {
    const greedy = { maxBoxes: 50e6, timeLimit: 3600 };
    const problems = [
      { ...greedy, function: "himmelblau", method: "paper", lipschitz: 1e6 },
      { ...greedy, formula: "t = 1e9*x1*x2*x3*x4*x5*x6; sin(t) + sin(t + 3)", domain: "1..2", dimension: 6 },
      { function: "himmelblau" },
    ];
    const results = [];
    for (const options of problems) results.push((await solve(options)).status);
    return results;
  });
  assert.deepEqual(statuses, ["limit", "limit", "converged"]);
});

test("memory stays level though nothing is ever freed", async () => {
  const [early, late] = await capped(async ({ compile, createSieve, solve }, memoryBytes) => {
    const problem = { function: "himmelblau", method: "paper", lipschitz: 600, tolerance: 0.05 };
    const fail = () => {
      throw new Error("failed");
    };
    const sizes = [];
    for (let round = 0; round < 20; round++) {
      for (let i = 0; i < 25; i++) {
        await solve(problem);
        await solve({ ...problem, onLevel: fail }).catch(() => {});
        await solve({ objective: fail, domain: "0..1, 0..1" }).catch(() => {});
        await solve({ formula: "sum(i=1..500, sin(i x)) +", domain: "0..1" }).catch(() => {});
        (await createSieve(problem)).step();
        await compile("sum(i=1..500, sin(i x))");
      }
      globalThis.gc();
      sizes.push(memoryBytes());
    }
    return [sizes[4], sizes.at(-1)];
  });
  assert.ok(late <= 1.5 * early, `memory grew from ${early} to ${late} bytes`);
});

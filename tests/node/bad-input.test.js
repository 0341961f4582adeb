import assert from "node:assert/strict";
import { test } from "node:test";
import { compile, createSieve, solve } from "granular-sieve";

const GOOD = { formula: "x^2", domain: [[-1, 1]] };
const cyclic = [];
cyclic.push(cyclic);

/** What is changed in good options, the field that is blamed, and what the message says. */
const REFUSALS = [
  [{ formula: "sine(x)" }, "formula", /\bsin\b/],
  [{ formula: 3 }, "formula", /text/],
  [{ formula: (x) => x }, "formula", /objective/],
  [{ formula: undefined, function: "himelblau" }, "function", /"himmelblau"/],
  [{ tolerence: 1 }, "tolerence", /"tolerance"/],
  [{ maximize: true }, "maximize", /"goal"/],
  [{ onlevel() {} }, "onlevel", /"onLevel"/],
  [{ domain: undefined }, "domain", /domain/],
  [{ domain: [[1, -1]] }, "domain", /./],
  [{ domain: [[0, Infinity]] }, "domain", /finite/],
  [{ domain: [[0, Number.NaN]] }, "domain", /./],
  [{ domain: [[0, null]] }, "domain", /null/],
  [{ domain: [[0, 1, 2]] }, "domain", /./],
  [{ domain: { x: [0, 1] } }, "domain", /object/],
  [{ domain: cyclic }, "domain", /nested/],
  [{ domain: new Array(2 ** 32 - 1) }, "domain", /limit/],
  [{ constraints: ["x <"] }, "constraints", /./],
  [{ method: "papper" }, "method", /"paper"/],
  [{ goal: true }, "goal", /boolean/],
  [{ method: "paper", lipschitz: -1 }, "lipschitz", /positive/],
  [{ method: "paper", firstSplit: 2.5 }, "firstSplit", /whole/],
  [{ method: "paper", split: 1 }, "split", /2/],
  [{ tolerance: Number.NaN }, "tolerance", /positive/],
  [{ maxBoxes: 10n }, "maxBoxes", /bigint/],
  [{ timeLimit: Symbol() }, "timeLimit", /symbol/],
  [{ signal: new AbortController() }, "signal", /AbortSignal/],
  [{ onLevel: "log" }, "onLevel", /function/],
  [{ formula: undefined, objective: "x^2" }, "objective", /function/],
  [{ formula: undefined, objective: () => 0, method: "certified" }, "method", /formula/],
];

test("a bad option is refused with its field and its cause, and the engine still works", async () => {
  for (const [change, field, message] of REFUSALS) {
    for (const start of [solve, createSieve]) {
      await assert.rejects(start({ ...GOOD, ...change }), { name: "Error", field, message });
    }
  }
  assert.equal((await solve(GOOD)).status, "converged");
});

test("options that are no object are refused with an example", async () => {
  for (const options of [undefined, null, "x^2", [], 3]) {
    await assert.rejects(solve(options), { field: "options", message: /formula: "x\^2"/ });
  }
});

test("a span indexes the text as JavaScript does", async () => {
  const text = "𝑥 + sine(x)";
  await assert.rejects(compile(text), ({ span }) => text.slice(...span) === "sine");
  const domain = "−1..oops";
  await assert.rejects(solve({ ...GOOD, domain }), ({ span }) => domain.slice(...span) === "oops");
});

test("compile refuses what is not text, not a dimension, or not a point", async () => {
  await assert.rejects(compile(2), { field: "formula" });
  await assert.rejects(compile("x", 2), { field: "options" });
  await assert.rejects(compile("x", { dimensions: 2 }), { field: "dimensions", message: /"dimension"/ });
  for (const dimension of [0, 1.5, 1e9, Number.NaN, "two"]) {
    await assert.rejects(compile("x", { dimension }), { field: "dimension" });
  }
  const { evaluate } = await compile("x + y");
  for (const point of [undefined, 1, "12", [1], [1, 2, 3], [1, "2"], [1, null]]) {
    assert.throws(() => evaluate(point), { field: "point" });
  }
});

// The reference cases of tests/data and data/, through the module.

import assert from "node:assert/strict";
import { test } from "node:test";
import { catalog, compile, createSieve, solve } from "granular-sieve";
import { assertClose, readJson } from "../support.js";

/** No test may depend on the machine's speed. */
const PATIENT = { timeLimit: 3600 };

for (const { name, options, levels, first_estimate } of readJson("tests/data/traces.json")) {
  test(`the paper's method follows the trace of ${name}, level by level`, async () => {
    const sieve = await createSieve({ ...options, ...PATIENT });
    for (const [index, { boxes, good, delta, best }] of levels.entries()) {
      const level = sieve.step();
      assert.deepEqual([level.level, level.boxes, level.good], [index + 1, boxes, good]);
      assertClose(level.delta, delta, 1e-12, "delta");
      assertClose(level.best, best, 1e-10, "best");
    }
    assert.equal(sieve.step(), undefined);
    assert.equal(sieve.result.levels.length, levels.length);

    const guessing = await createSieve({ ...options, lipschitz: "auto" });
    assertClose(guessing.step().lipschitz, first_estimate, 1e-9, "the first estimate of M");
  });
}

for (const { kind, options, status = "converged", value, points } of readJson("tests/data/problems.json")) {
  test(`the certified method is right on: ${kind}`, async () => {
    const result = await solve({ ...options, ...PATIENT });
    assert.equal(result.status, status, result.message);
    if (status !== "converged") return;

    const [lo, hi] = result.range;
    const rounding = 1e-14 * Math.max(1, Math.abs(value));
    assert.ok(lo - rounding <= value && value <= hi + rounding, `${value} is outside [${result.range}]`);
    assertClose(result.value, value, 1e-6);
    if (points === "continuum") return assert.equal(result.minimizers.length, 1);

    assert.equal(result.minimizers.length, points.length);
    for (const point of points) {
      const holds = ({ box }) => box.every(([lo, hi], i) => lo - 1e-13 <= point[i] && point[i] <= hi + 1e-13);
      assert.ok(result.minimizers.some(holds), `no box holds (${point})`);
    }
  });
}

test("every function of the catalog takes its sample values", async () => {
  const answers = new Map(readJson("data/answers.json").map((answer) => [answer.id, answer]));
  const entries = await catalog();
  assert.equal(entries.length, 214);
  for (const { id, formula, domain, dimension } of entries) {
    assert.deepEqual(domain, answers.get(id).domain, id);
    assert.equal(dimension, domain.length, id);
    for (const { x, f } of answers.get(id).samples) {
      assertClose((await compile(formula, { dimension: x.length })).evaluate(x), f, 1e-9, id);
    }
  }
});

test("formulas are read as people type them, or refused with the place", async () => {
  for (const { text, at, value, note, error } of readJson("tests/data/formulas.json")) {
    const reading = compile(text, { dimension: at.length });
    if (error) {
      await assert.rejects(reading, ({ field, span }) => field === "formula" && span[1] <= text.length, text);
    } else {
      const formula = await reading;
      assertClose(formula.evaluate(at), value, 1e-12, text);
      if (note) assert.notDeepEqual(formula.notes, [], text);
    }
  }
});

// The promises of docs/api.md.

import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { Worker } from "node:worker_threads";
import * as api from "granular-sieve";
import { assertClose } from "../support.js";

const { catalog, compile, createSieve, solve } = api;

const BOWL = { formula: "(x - 1)^2", domain: [[-2, 3]] };
const BLACK_BOX = { domain: [[-2, 3]], lipschitz: 6 };
/** Tens of millions of boxes. */
const LONG = { function: "bird", method: "paper", lipschitz: 2000, tolerance: 1e-5, timeLimit: 3600 };

async function assertEngineWorks() {
  assertClose((await solve(BOWL)).minimizers[0].point[0], 1, 1e-3);
}

test("the module exports its four functions and nothing else", () => {
  assert.deepEqual(Object.keys(api), ["catalog", "compile", "createSieve", "solve"]);
});

test("solve proves by default, and returns plain data", async () => {
  const result = await solve({ function: "himmelblau" });
  assert.deepEqual([result.status, result.method, result.minimizers.length], ["converged", "certified", 4]);
  assert.deepEqual(structuredClone(result), result);
  assert.deepEqual(JSON.parse(JSON.stringify(result)).minimizers, result.minimizers);
});

test("options are taken as attribute text, as typed arrays, and absent when null", async () => {
  const expected = await solve({ ...BOWL, method: "paper", firstSplit: 8 });
  assert.deepEqual(await solve({ ...BOWL, domain: "-2..3", method: "paper", firstSplit: "8" }), expected);
  const domain = [Float64Array.of(-2, 3)];
  assert.deepEqual(
    await solve({ ...BOWL, domain, method: "paper", firstSplit: 8, split: null, signal: undefined }),
    expected,
  );
});

test("an infeasible result is infinite, and JSON spells that out", async () => {
  for (const [goal, infinity] of Object.entries({ min: Infinity, max: -Infinity })) {
    const result = await solve({ ...BOWL, constraints: ["x >= 4"], goal });
    assert.deepEqual(
      [result.status, result.value, result.range],
      ["infeasible", infinity, [infinity, infinity]],
    );
    const { value, range, minimizers } = JSON.parse(JSON.stringify(result));
    assert.deepEqual([value, range, minimizers], [`${infinity}`, [`${infinity}`, `${infinity}`], []]);
  }
});

test("onLevel sees the levels of every pseudo-M run, and the result keeps the last run's", async () => {
  const seen = [];
  const result = await solve({ ...BOWL, method: "paper", onLevel: (level) => seen.push(level) });
  assert.equal(seen.filter(({ level }) => level === 1).length, result.runs.length);
  assert.deepEqual(seen.slice(-result.levels.length), result.levels);
});

test("stepping to the end gives the result of solve", async () => {
  for (const method of ["certified", "paper"]) {
    const sieve = await createSieve({ ...BOWL, method });
    assert.equal(sieve.result, undefined);
    while (sieve.step());
    assert.equal(sieve.step(), undefined);
    assert.deepEqual(sieve.result, await solve({ ...BOWL, method }));
  }
});

test("a stopped sieve keeps what it has found", async () => {
  const sieve = await createSieve(LONG);
  const level = sieve.step();
  sieve.stop();
  assert.deepEqual(
    [sieve.result.status, sieve.result.levels, sieve.result.value],
    ["limit", [level], level.best],
  );
  assert.equal(sieve.step(), undefined);
});

test("the box limit ends a run with what was found and what to try", async () => {
  const { status, message, levels, minimizers } = await solve({ ...LONG, maxBoxes: 50_000 });
  assert.equal(status, "limit");
  assert.match(message, /log scale.*smaller M.*looser tolerance/);
  assert.ok(levels.every(({ boxes }) => boxes <= 50_000));
  assert.notDeepEqual(minimizers, []);
});

test("solve lets timers run, and one of them can cancel it", async () => {
  const controller = new AbortController();
  const reason = new Error("enough");
  const onLevel = () => setTimeout(() => controller.abort(reason));
  await assert.rejects(solve({ ...LONG, signal: controller.signal, onLevel }), (error) => error === reason);
  await assert.rejects(solve({ ...BOWL, signal: AbortSignal.abort() }), { name: "AbortError" });
  await assertEngineWorks();
});

test("runs that overlap do not disturb each other", async () => {
  const problems = [
    { function: "himmelblau", method: "paper", lipschitz: 600 },
    { function: "shubert-01" },
    BOWL,
  ];
  const together = await Promise.all(problems.map(solve));
  for (const [i, options] of problems.entries()) assert.deepEqual(together[i], await solve(options));
});

test("a callback is sieved as its formula is, and may keep or change its argument", async () => {
  const points = [];
  const objective = (x) => {
    points.push(x);
    const offset = x[0] - 1;
    x.push("changed");
    return offset * offset;
  };
  const result = await solve({ ...BLACK_BOX, objective });
  assert.deepEqual(result.levels, (await solve({ ...BOWL, ...BLACK_BOX, method: "paper" })).levels);
  assert.equal(new Set(points).size, result.evaluations);
});

test("what a callback throws is what solve rejects with", async () => {
  for (const thrown of [new RangeError("mine"), "text", undefined]) {
    const fail = () => {
      throw thrown;
    };
    await assert.rejects(solve({ ...BLACK_BOX, objective: fail }), (error) => error === thrown);
    await assert.rejects(solve({ ...BOWL, onLevel: fail }), (error) => error === thrown);
  }
  await assertEngineWorks();
});

test("a callback that returns no number is refused, and NaN means undefined", async () => {
  for (const [kind, returned] of Object.entries({
    undefined,
    string: "1",
    bigint: 1n,
    promise: Promise.resolve(1),
  })) {
    await assert.rejects(solve({ ...BLACK_BOX, objective: () => returned }), {
      field: "objective",
      message: new RegExp(kind),
    });
  }
  const { value } = await solve({ ...BLACK_BOX, objective: ([x]) => Math.sqrt(x) - x });
  assertClose(value, Math.sqrt(3) - 3, 1e-3);
});

test("a callback may use the engine, but not step the sieve that calls it", async () => {
  const bowl = await compile(BOWL.formula);
  const other = await createSieve({ ...BOWL, method: "paper" });
  const objective = (x) => {
    other.step();
    return bowl.evaluate(x);
  };
  assertClose((await solve({ ...BLACK_BOX, objective })).value, 0, 1e-6);

  const sieve = await createSieve({ ...BLACK_BOX, objective: () => sieve.step().best });
  assert.throws(sieve.step, { field: "objective", message: /cannot step/ });
  assert.equal(sieve.step(), undefined);
  await assertEngineWorks();
});

test("the time limit counts a slow callback", async () => {
  let calls = 0;
  const objective = () => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    return calls++;
  };
  const { status, message } = await solve({ objective, domain: "0..1, 0..1", timeLimit: 0.05 });
  assert.deepEqual([status, /time limit/.test(message)], ["limit", true]);
  assert.ok(calls < 1000, `${calls} calls of 2 ms within 50 ms`);
});

test("compile finds the dimension, and says how it read the text", async () => {
  const line = await compile("2x - 5");
  assert.deepEqual([line.dimension, line.reading, line.notes, line.evaluate([3])], [1, "2*x - 5", [], 1]);
  assert.equal((await compile("z")).dimension, 3);
  assert.equal((await compile("sum(i=1..n, x[i])")).evaluate(Float64Array.of(1, 2)), 3);
  assert.match((await compile("log(x)")).notes[0], /natural/);
  assert.ok(Number.isNaN((await compile("sqrt(x)")).evaluate([-1])));
});

test("the catalog is the caller's own copy", async () => {
  const [first] = await catalog();
  const copy = structuredClone(first);
  first.domain[0][0] = Number.NaN;
  assert.deepEqual((await catalog())[0], copy);
});

test("the module runs in a worker", async () => {
  const code = `import(${JSON.stringify(import.meta.resolve("granular-sieve"))})
    .then(({ solve }) => solve({ function: "himmelblau" }))
    .then((result) => require("node:worker_threads").parentPort.postMessage(result));`;
  const [result] = await once(new Worker(code, { eval: true }), "message");
  assert.equal(result.minimizers.length, 4);
});

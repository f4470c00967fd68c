// `solve` in the built wasm, as Node imports it. minimax.test.js checks that a page and a worker give the same bits.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { solve } from "saddlescope";

test("every path agrees with the reference", async () => {
  const references = JSON.parse(readFileSync(new URL("../reference/trajectories.json", import.meta.url)));
  for (const { scene, paths } of references) {
    const { runs } = await solve(scene);
    assert.deepEqual(runs.map((run) => run.path.length), paths.map((path) => path.length));
    runs.forEach((run, i) =>
      paths[i].forEach((z, k) => {
        const miss = Math.hypot(...z.map((entry, j) => entry - run.path[k][j]));
        assert.ok(miss <= 1e-7 * (1 + Math.hypot(...z)), `${run.method}, start ${run.start}, iterate ${k}: ${miss}`);
      }),
    );
  }
});

test("the quartic's verdicts from the twelve starts are those of the table", async () => {
  const starts = [-4, -2, 0, 2, 4].flatMap((x) => (Math.abs(x) === 4 ? [-2, 0, 2] : [-4, 4]).map((y) => [x, y]));
  const table = {
    1: "converged converged converged converged converged converged",
    10: "cycle cycle limit limit stalled stalled",
    100: "cycle cycle converged converged converged converged",
    1000: "converged converged converged converged converged/limit converged",
  };
  for (const [interaction, expected] of Object.entries(table)) {
    const { runs } = await solve({ problem: { kind: "quartic", interaction: +interaction }, starts });
    const verdicts = [0, 1, 2, 3, 4, 5].map((i) => [...new Set(runs.slice(12 * i, 12 * i + 12).map((run) => run.verdict))].join("/"));
    assert.equal(verdicts.join(" "), expected, `A = ${interaction}`);
  }
});

test("a result is plain JSON, also after an overflow", async () => {
  const result = await solve({ problem: { kind: "quartic" }, starts: [[1e200, 0], [4, 2]] });
  assert.deepEqual(JSON.parse(JSON.stringify(result)), result);
  assert.deepEqual([result.n, result.m, result.runs[0].verdict, result.runs[1].period.toFixed(1)], [1, 1, "diverged", "33.0"]);
});

test("a bad scene rejects with an Error that names the field", async () => {
  const problem = { kind: "quartic" };
  const refusals = [
    [{ problem, tolerence: 1 }, /^tolerence: unknown key/],
    [{ problem: { ...problem, interaction: NaN } }, /^problem.interaction: must be a finite/],
    [{ problem, starts: [[1]] }, /^starts\[0\]/],
    [undefined, /^scene: must be an object/],
  ];
  for (const [scene, message] of refusals) await assert.rejects(solve(scene), { name: "Error", message });
});

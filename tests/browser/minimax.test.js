// `minimax` and `solve`, as Node imports them and as a page and a worker have them.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { minimax, solve } from "saddlescope";
import { METHODS, ROOT, useSite } from "./harness.js";

const site = useSite({ before, after });
const game = ([a, b], [c]) => [[a * a * a + a + c - 1, b + c / 2], [a + b / 2 - c * c * c - c]];
const START = [[1, -1], [2]];

test("every method solves a game, with or without its Hessian, and each call is counted", async () => {
  const exact = ([a], [c]) => [[3 * a * a + 1, 0, 1], [0, 1, 0.5], [1, 0.5, -3 * c * c - 1]];
  for (const method of METHODS) {
    for (const hessian of [undefined, exact]) {
      let calls = 0;
      const result = await minimax((x, w) => (calls++, game(x, w)), ...START, { method, hessian });
      assert.deepEqual([result.success, result.evaluations], [true, calls], method);
      assert.ok(Math.hypot(...game(result.x, result.w).flat()) <= 1e-8, method);
      assert.match(result.message, /need not be a minimax point/);
      if (hessian && method === "newton") assert.ok(calls <= result.iterations + 3);
    }
  }
});

test("Node, a page and a page's own worker give the same results, to the bit", async (t) => {
  const scene = { problem: { kind: "quartic" }, methods: [{ kind: "jsymm-auto" }] };
  const both = `Promise.all([Saddlescope.minimax(${game}, ...${JSON.stringify(START)}), Saddlescope.solve(${JSON.stringify(scene)})])`;
  const page = await site.open(t);
  const inWorker = (source) =>
    new Promise((answered) => {
      const worker = new Worker(URL.createObjectURL(new Blob([source])));
      worker.onmessage = ({ data }) => answered(data);
      worker.postMessage("go");
    });
  const source = `onmessage = async () => postMessage(await ${both}); importScripts("${site.server.url}saddlescope.js");`;
  const inNode = [await minimax(game, ...START), await solve(scene)];
  assert.deepEqual([await page.evaluate(both), await page.evaluate(inWorker, source)], [inNode, inNode]);
  assert.equal(globalThis.Saddlescope.solve, solve);
});

test("onStep sees each iteration and may end the run, and a signal abandons it", async () => {
  const steps = [];
  const result = await minimax(game, ...START, { onStep: (step) => steps.push(step) });
  assert.deepEqual(steps.map((step) => step.residual), result.residuals.slice(1));
  assert.deepEqual(steps.at(-1), { iteration: result.iterations, x: result.x, w: result.w, residual: result.residuals.at(-1) });
  const stopped = await minimax(game, ...START, { onStep: (step) => step.iteration === 3 });
  assert.deepEqual([stopped.verdict, stopped.iterations], ["limit", 3]);
  const endless = { method: { kind: "egm", step: 1e-9 }, maxIterations: 1e9, signal: AbortSignal.timeout(50) };
  await assert.rejects(minimax(game, ...START, endless), { name: "TimeoutError" });
});

test("what the gradient throws comes out unchanged, and bad input names its cause", async () => {
  for (const thrown of [new RangeError("mine"), "text"]) {
    let calls = 0;
    const failing = (x, w) => {
      if (++calls === 4) throw thrown;
      return game(x, w);
    };
    await assert.rejects(minimax(failing, ...START), (error) => error === thrown && calls === 4);
  }
  const refusals = [
    [[game, [1, NaN], [1]], /^x0: must be finite, but entry 1 is NaN/],
    [[game, 2, [1]], /^x0: must be an array of numbers/],
    [[game, new Array(2), [1]], /^x0: must be an array of numbers/],
    [[game, [1, 1], [null]], /^w0: must be an array of numbers/],
    [[(x, w) => [w, x], ...START], /^gradient: ∂L\/∂x must have length 2, not 1/],
    [[(x, w) => [x, w.map(() => NaN)], ...START], /^gradient: must be finite/],
    [[async (x, w) => [x, w], ...START], /^gradient: must return the pair/],
    [[game, ...START, "egm"], /^options: must be of type object, not string/],
    [[game, ...START, { onStep: 5 }], /^onStep: must be of type function/],
    [[game, ...START, { method: { kind: "egm", step: NaN } }], /^method.step: must be a finite number.*NaN/],
    [[game, ...START, { method: { kind: "broyden", initialDiagonal: new Float64Array(2) } }], /must have 3 numbers/],
    [[game, ...START, { tol: 1 }], /^tol: unknown option/],
    [[game, ...START, { maxIterations: -1 }], /^maxIterations: must be a whole number/],
    [[game, ...START, { method: { kind: "egm", step: 0 } }], /^method.step: must be greater than 0/],
    [[game, ...START, { method: "newton", hessian: () => [[1]] }], /^hessian: must return 3 rows/],
  ];
  for (const [input, message] of refusals) await assert.rejects(minimax(...input), { message });
});

test("the manual's example prints what it says, and Node then ends by itself", () => {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(`${ROOT}/docs/library.md`, "utf8"));
  const printed = execFileSync(process.execPath, ["--input-type=module", "--eval", example], { cwd: ROOT, encoding: "utf8", timeout: 60_000 });
  assert.equal(printed.trim(), example.split("// ").at(-1).trim());
});

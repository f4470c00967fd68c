// The random quadratic at N = 1000 against NumPy, SciPy and the native build; and how cost grows with N.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { exposeCrate } from "./crate.js";
import { python } from "./python.js";

const scene = (half, alpha, kind, rules) => ({ problem: { kind: "random-quadratic", n: half, m: half, alpha }, methods: [{ kind }], ...rules });

/** Runs in the page. Gives the time of the iterations alone, and the size of the wasm memory afterwards. */
function timed(scene) {
  const { Solver } = globalThis;
  const solver = new Solver(JSON.stringify(scene));
  // The first iteration also makes the problem.
  solver.advance(0);
  const began = performance.now();
  while (!solver.advance(50));
  const milliseconds = performance.now() - began;
  const [{ iterations, verdict }] = solver.solutionWithoutPaths().runs;
  solver.free();
  return { milliseconds, iterations, verdict, bytes: globalThis.memory.buffer.byteLength };
}

/** The native build's time, less that of the same scene with no iterations. */
function native(scene) {
  const program = join(process.env.CARGO_TARGET_DIR ?? "target", "release/saddlescope");
  const time = (scene) => {
    const began = performance.now();
    execFileSync(program, ["solve", "-"], { input: JSON.stringify(scene) });
    return performance.now() - began;
  };
  const best = (scene) => Math.min(time(scene), time(scene), time(scene));
  return best(scene) - best({ ...scene, maxIterations: 0 });
}

export default async function ({ server, browser, report }) {
  /** The best of some rounds in a fresh page, after a short run that lets the engine optimise. */
  const inBrowser = async (one, rounds = 3) => {
    const page = await browser.newPage();
    await page.goto(server.page(""));
    await exposeCrate(page);
    const { bytes } = await page.evaluate(timed, scene(50, 0, one.methods[0].kind));
    const results = [];
    while (results.length < rounds) results.push(await page.evaluate(timed, one));
    await page.close();
    return { ...results.sort((a, b) => a.milliseconds - b.milliseconds)[0], grown: results[0].bytes - bytes };
  };

  const peer = (what) => python("large.py", what);
  const thousand = (kind) => scene(500, 0, kind, { tolerance: 0, maxIterations: 1000 });
  // Each figure is the best of five rounds. The contenders take turns, so a busy spell on the machine affects them
  // alike.
  const best = { ours: Infinity, native: Infinity, trust: Infinity, careful: Infinity };
  for (let round = 0; round < 5; round++) {
    best.ours = Math.min(best.ours, (await inBrowser(thousand("jsymm"), 1)).milliseconds / 1000);
    best.native = Math.min(best.native, native(thousand("jsymm")) / 1000);
    best.careful = Math.min(best.careful, peer("careful").milliseconds);
    best.trust = Math.min(best.trust, (await inBrowser(thousand("jsymm-tr"), 1)).milliseconds / 1000);
  }
  const plain = peer("plain");
  report("J-symm at N = 1000, per iteration, in the browser", best.ours, { unit: "ms" });
  report("  natively", best.native, { unit: "ms" });
  report(`  plain NumPy (${plain.milliseconds.toFixed(2)} ms, OpenBLAS ${plain.kernel}) over the browser`, plain.milliseconds / best.ours, { atLeast: 6 });
  report(`  careful NumPy (${best.careful.toFixed(2)} ms) over the browser`, best.careful / best.ours, { atLeast: 2.5 });
  report("  the same over the native build", best.careful / best.native, { atLeast: 5 });
  report("  J-symm-Tr over J-symm", best.trust / best.ours, { atMost: 3 });

  for (const [alpha, scipy] of Object.entries(peer("scipy"))) {
    for (const kind of ["jsymm", "jsymm-ls"]) {
      const one = scene(500, +alpha, kind, { tolerance: 1e-8, maxIterations: 4000 });
      const { milliseconds, iterations, verdict } = await inBrowser(one);
      report(`to ‖F‖ ≤ 1e-8 at α = ${alpha}: ${kind}, ${verdict} in ${iterations}, browser`, milliseconds, { unit: "ms" });
      report("  natively", native(one), { unit: "ms" });
    }
    for (const [method, { milliseconds, residual }] of Object.entries(scipy)) {
      const name = method === "direct" ? "LAPACK's dense solve, given ∇F" : `SciPy ${method}`;
      report(`  ${name}${residual <= 1e-8 ? "" : `, which gave up at ‖F‖ = ${residual.toPrecision(2)}`}`, milliseconds, { unit: "ms" });
    }
  }

  // Each size runs N/3 iterations, so that all sizes spend the same share of their iterations with a dense estimate.
  for (const size of [500, 1000, 2000, 5000]) {
    const { milliseconds, iterations, grown } = await inBrowser(scene(size / 2, 0, "jsymm", { tolerance: 0, maxIterations: Math.round(size / 3) }), size > 2000 ? 1 : 3);
    report(`N = ${size}: time per iteration over N²`, (1e6 * milliseconds) / iterations / size ** 2, { unit: "ns" });
    report("  peak memory over N²", grown / size ** 2, { unit: "bytes" });
  }
  const [short, long] = [await inBrowser(scene(250, 0, "gda", { maxIterations: 10 }), 1), await inBrowser({ ...scene(250, 0, "egm", { tolerance: 0, maxIterations: 40_000 }) }, 1)];
  report(`history at N = 500, per iteration, over ${long.iterations} of EGM`, (long.grown - short.grown) / long.iterations, { unit: "bytes" });
}

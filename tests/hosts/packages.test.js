// The npm package and the crate, installed as their users would install them. They are installed from git, so only committed work is tested.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT, click, save, serveFor, useSite, verdictOf } from "../browser/harness.js";
import { SCENES, folderWith, run, solveAll } from "./support.js";

const site = useSite({ before, after });
const REPOSITORY = pathToFileURL(ROOT).href.replace(/\/$/, "");

const USER = {
  "package.json": `{ "type": "module" }`,
  // Without this, npm 12 refuses every git dependency.
  ".npmrc": "allow-git=root",
  "index.html": `<script src="node_modules/saddlescope/dist/saddlescope.js"></script><saddle-scope preset="stuck"></saddle-scope>`,
  "use.js": `import { minimax, solve } from "saddlescope";
    const [own, { runs }] = [await minimax((x, w) => [w, x], [1], [2]), await solve({ problem: { kind: "quartic" } })];
    console.log(own.verdict, runs[0].verdict, Saddlescope.solve === solve);`,
  "use.cjs": `const { minimax, solve } = require("saddlescope");
    Promise.all([minimax((x, w) => [w, x], [1], [2]), solve({ problem: { kind: "quartic" } })])
      .then(([own, { runs }]) => console.log(own.verdict, runs[0].verdict, Saddlescope.solve === solve));`,
  "use.ts": `import { type Scene, minimax } from "saddlescope";
    export const x: number[] = (await minimax((x, w) => [w, x], [1], [2], { method: { kind: "jsymm-auto", memory: 5 } })).x;
    const scene: Scene = { problem: { kind: "quartic" }, methods: [{ kind: "jsymm-tr", maxRadius: 1 }] };
    export const period: number | undefined = (await Saddlescope.solve(scene)).runs[0].period;
    document.createElement("saddle-scope").scene = scene;
    // @ts-expect-error EGM has no radius.
    scene.methods = [{ kind: "egm", maxRadius: 1 }];`,
};

const SOURCES = {
  "its tarball": (folder) => run(ROOT, "npm", "pack", "--silent", "--pack-destination", folder).trim(),
  git: () => `git+${REPOSITORY}`,
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`the npm package, installed from ${name}, shows a figure, solves in Node and has its types`, async (t) => {
    const folder = folderWith(t, USER);
    run(folder, "npm", "install", source(folder));
    run(folder, join(ROOT, "node_modules/.bin/tsc"), "--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "use.ts");
    for (const program of ["use.js", "use.cjs"]) assert.equal(run(folder, process.execPath, program), "converged cycle true\n");
    const page = await site.open(t, pathToFileURL(join(folder, "index.html")).href);
    assert.equal(await verdictOf(page, "EGM"), "limit cycle, period 345");
  });
}

const ESBUILD = [join(ROOT, "node_modules/.bin/esbuild"), "main.js", "--bundle", "--outdir=dist"];
const BUNDLERS = {
  "Vite 6": ["npx", "vite", "build", "--base=./"],
  "esbuild, keeping names": [...ESBUILD, "--keep-names"],
  "esbuild, minified for old browsers": [...ESBUILD, "--keep-names", "--minify", "--target=es2016"],
};

test("after a bundler has rewritten the npm package, its workers run and the page that it saves works", async (t) => {
  const index = `<!doctype html><meta charset="utf-8"><saddle-scope preset="stuck" controls="share"></saddle-scope><script type="module" src="main.js"></script>`;
  const folder = folderWith(t, { "package.json": "{}", "main.js": `import "saddlescope";`, "index.html": index, "dist/index.html": "" });
  run(folder, "npm", "install", SOURCES["its tarball"](folder), "vite@6");
  const expected = await (await site.open(t)).evaluate(solveAll, SCENES);
  for (const [name, command] of Object.entries(BUNDLERS)) {
    await t.test(name, async (t) => {
      writeFileSync(join(folder, "dist/index.html"), index);
      run(folder, ...command);
      const bundled = await site.open(t, (await serveFor(t, join(folder, "dist"))).url, { allowed: /404/ });
      await click(bundled, "Share");
      const saved = await site.open(t, pathToFileURL(await save(bundled, "HTML")).href);
      assert.equal(await verdictOf(saved, "EGM"), "limit cycle, period 345");
      for (const page of [bundled, saved]) {
        // A worker that fails to start is terminated, and the page's own thread then does its work.
        const [worker, solved] = await Promise.all([page.waitForEvent("worker"), page.evaluate(solveAll, SCENES)]);
        assert.ok(solved === expected && (await worker.evaluate("typeof onmessage")) === "function");
      }
    });
  }
});

test("the crate works as a git dependency, without the browser's crates", (t) => {
  const folder = folderWith(t, {
    "Cargo.toml": `[package]\nname = "user"\nedition = "2024"\n[dependencies]\nsaddlescope = { git = "${REPOSITORY}" }`,
    "src/main.rs": readFileSync(join(ROOT, "examples/solve.rs")),
  });
  assert.match(run(folder, "cargo", "run", "--quiet"), /^egm: cycle after \d+ iterations\njsymm-tr: converged after 16 iterations/);
  assert.doesNotMatch(run(folder, "cargo", "tree"), /wasm-bindgen|web-sys|js-sys|plotters-canvas/);
});

test("cargo install from git gives a working command, with the browser's numbers to the last bit", async (t) => {
  const scene = { problem: { kind: "random-quadratic", n: 40, m: 30 }, maxIterations: 200 };
  const formula = { problem: { kind: "formula", formula: "sin(x)y + exp(-x^2) - ln(1 + y^2) + x^2/9" } };
  const folder = folderWith(t, { "0.json": JSON.stringify(scene), "1.json": JSON.stringify(formula) });
  run(folder, "cargo", "install", "--quiet", "--git", REPOSITORY, "--root", folder);
  const page = await site.open(t);
  for (const [index, one] of [scene, formula].entries()) {
    const native = JSON.parse(run(folder, join(folder, "bin/saddlescope"), "solve", `${index}.json`));
    assert.deepEqual(native, await page.evaluate((scene) => Saddlescope.solve(scene), one));
  }
});

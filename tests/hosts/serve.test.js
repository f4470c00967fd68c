// `make serve`, the README's first command.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { DIST, ROOT, useSite, verdictOf } from "../browser/harness.js";
import { folderWith, freePort, run } from "./support.js";

const site = useSite({ before, after });

/** Runs `make serve` until it is serving or has ended. */
async function makeServe(t, cwd) {
  const port = await freePort();
  const make = spawn("make", ["serve"], { cwd, env: { ...process.env, TRUNK_SERVE_PORT: port }, detached: true });
  t.after(() => make.exitCode === null && process.kill(-make.pid));
  let log = "";
  const status = await new Promise((done) => {
    for (const stream of [make.stdout, make.stderr]) stream.on("data", (text) => (log += text).includes("server listening") && done("serving"));
    make.on("close", done);
  });
  return { status, log, url: `http://127.0.0.1:${port}/` };
}

test("make serve serves the playground", async (t) => {
  const { status, log, url } = await makeServe(t, ROOT);
  assert.equal(status, "serving", log);
  assert.equal(await verdictOf(await site.open(t, url, { allowed: /WebSocket/ }), "EGM"), "limit cycle, period 33.0");
  assert.doesNotMatch(readFileSync(join(DIST, "index.html"), "utf8"), /WebSocket/);
});

test("a failed first build ends make serve, with the cause and a non-zero status", async (t) => {
  const folder = folderWith(t);
  run(folder, "git", "clone", "--quiet", ROOT, ".");
  appendFileSync(join(folder, "src/lib.rs"), "mod missing;\n");
  const { status, log } = await makeServe(t, folder);
  assert.equal(status, 2, log);
  assert.match(log, /file not found for module `missing`/);
});

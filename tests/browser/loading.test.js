// How the site gets its wasm, on good hosts and on bad ones.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { DIST, VIEWS, idle, pick, serveFor, settled, useSite, verdictOf } from "./harness.js";

const site = useSite({ before, after });
const CYCLE = "limit cycle, period 33.0";
const WASM = /saddlescope-\w+\.wasm$/;

/** Which of the two large files a server has sent. */
const largeFiles = (server) => server.sent.map(({ name }) => name.replace(WASM, "wasm")).filter((name) => /^(wasm|saddlescope\.js)$/.test(name));

/** Runs in the page: counts the modules that are compiled as they arrive. */
function countStreams() {
  const compile = WebAssembly.compileStreaming;
  globalThis.streamed = 0;
  WebAssembly.compileStreaming = (response) => compile(response).then((module) => (globalThis.streamed++, module));
}

async function runAnExample(page) {
  await idle(page);
  let workers = 0;
  page.on("worker", () => workers++);
  await page.getByRole("button", { name: "Transportation", exact: true }).click();
  await page.getByRole("table", { name: "Analytic centres" }).getByRole("row").filter({ hasText: "Transportation", hasNotText: /waiting|…/ }).waitFor();
  assert.ok(workers > 0);
}

test("one download of the wasm serves every page, every view, Share and the workers", async (t) => {
  const server = await serveFor(t, DIST, { headers: { "cache-control": "max-age=600" } });
  const page = await site.open(t, server.url);
  for (const view of VIEWS.slice(2)) {
    await pick(page, "views", view);
    await page.locator(`.scope[data-mode=${view}]`).waitFor();
  }
  await page.getByRole("button", { name: "Share" }).click();
  await page.locator("dialog .scope").waitFor();
  for (const name of ["lessons", "embedding", "embed", "experiments"]) {
    await page.goto(`${server.url}${name}.html`);
    await settled(page);
    assert.ok((await page.locator(".scope .legend").count()) > 0, name);
  }
  await runAnExample(page);
  assert.deepEqual(largeFiles(server), ["wasm"]);
});

for (const type of ["application/wasm", "application/octet-stream", "text/plain", "application/wasm; charset=utf-8"]) {
  test(`the wasm is compiled as it streams when it is served as ${type}`, async (t) => {
    const server = await serveFor(t);
    const prepare = async (page) => {
      await page.addInitScript(countStreams);
      await page.route(WASM, async (route) => route.fulfill({ response: await route.fetch(), contentType: type }));
    };
    const page = await site.open(t, server.url, { prepare });
    assert.deepEqual([await verdictOf(page, "EGM"), await page.evaluate("streamed"), largeFiles(server)], [CYCLE, 1, ["wasm"]]);
  });
}

const REFUSALS = {
  "refuses the wasm's file": (route) => route.fulfill({ status: 404 }),
  "answers with a page in its place": (route) => route.fulfill({ contentType: "text/html", body: "<!doctype html>" }),
  "drops the connection": (route) => route.abort(),
};

for (const [fault, answer] of Object.entries(REFUSALS)) {
  test(`where the host ${fault}, the site takes the wasm from saddlescope.js`, async (t) => {
    const prepare = (page) => page.route((address) => WASM.test(address.pathname), answer);
    assert.equal(await verdictOf(await site.open(t, "", { prepare, allowed: /Failed to load/ }), "EGM"), CYCLE);
  });
}

test("the site works from disk, its workers too", async (t) => {
  const open = (name) => site.open(t, pathToFileURL(join(DIST, name)).href);
  assert.equal(await verdictOf(await open("index.html"), "EGM"), CYCLE);
  await runAnExample(await open("experiments.html"));
});

test("saving HTML needs no connection, and the file runs", async (t) => {
  const page = await site.open(t);
  await page.context().setOffline(true);
  await page.getByRole("button", { name: "Share" }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "HTML", exact: true }).click()]);
  const saved = await site.open(t, site.server.page(readFileSync(await download.path())));
  assert.equal(await verdictOf(saved, "EGM"), CYCLE);
});

test("every script and style sheet has an address that changes with it", async (t) => {
  for (const name of readdirSync(DIST).filter((name) => name.endsWith(".html") && name !== "saddlescope.html")) {
    const page = await site.open(t, name, { javaScriptEnabled: false, wait: false });
    const addresses = await page.locator("script[src], link[rel=stylesheet]").evaluateAll((tags) => tags.map((tag) => tag.src ?? tag.href));
    assert.ok(addresses.length >= 2 && addresses.every((address) => /\?\w{10}$/.test(address)), `${name}: ${addresses}`);
  }
});

const OLD_BROWSERS = {
  "cannot unpack the wasm": () => delete globalThis.DecompressionStream,
  "cannot compile it": () => (WebAssembly.instantiate = () => WebAssembly.compile(new Uint8Array(8))),
};

for (const [lack, makeOld] of Object.entries(OLD_BROWSERS)) {
  test(`a browser that ${lack} is told which browsers are supported`, async (t) => {
    const page = await site.host(t, "<saddle-scope></saddle-scope>", { prepare: (page) => page.addInitScript(makeOld) });
    const oldest = /oldest supported browsers are Chrome \d+, Edge \d+, Firefox \d+, Safari 16.4\./;
    assert.match(await page.getByRole("note").textContent(), oldest);
    await assert.rejects(page.evaluate(() => Saddlescope.solve({ problem: { kind: "quartic" } })), oldest);
  });
}

test("a frame whose scripts are blocked says so", async (t) => {
  const frame = `<iframe sandbox src="${site.server.url}embed.html#preset=stuck"></iframe>`;
  const page = await site.open(t, site.server.page(frame), { wait: false, allowed: /sandbox/i });
  await page.frameLocator("iframe").getByText("This figure has not started.").waitFor();
});

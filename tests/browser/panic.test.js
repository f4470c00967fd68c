// A real panic in the wasm that is shipped, in each place where the script calls into it.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { recordInstances, setNumber, useSite, verdictOf } from "./harness.js";

const site = useSite({ before, after });
const PANIC = /panicked at src\/scene\/\w+\.rs:\d+:\d+: index out of bounds: the len is 6 but the index is 99/;

/**
 * Runs in the page. No input is known to cause a panic, so `panicIn(object, method)` arranges one: the next time that
 * the crate calls that browser method, the page asks the crate for a run that does not exist.
 */
function offerPanics() {
  globalThis.panic = () => {
    const { memory, __wbindgen_malloc, solver_new, solver_residuals } = globalThis.instances[0].exports;
    const scene = new TextEncoder().encode(`{"problem": {"kind": "quartic"}}`);
    const address = __wbindgen_malloc(scene.length, 1);
    new Uint8Array(memory.buffer).set(scene, address);
    solver_residuals(solver_new(address, scene.length)[0], 99);
  };
  globalThis.panicIn = (object, method) => {
    const real = object[method];
    object[method] = function (...given) {
      if (!new Error().stack.includes("wasm-function")) return real.apply(this, given);
      object[method] = real;
      return globalThis.panic();
    };
  };
}

const TOOLS = `(${recordInstances})(); (${offerPanics})()`;

/** Runs in the page: makes every call of the wasm export with this name panic. */
function panicInExport(name) {
  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...given) => {
    const instance = await instantiate(...given);
    return Object.defineProperty(instance, "exports", { value: { ...instance.exports, [name]: globalThis.panic } });
  };
}

/** Opens a page that expects panics, and runs `script` first. Returns the page, and a function that waits for a panic in the console. */
async function open(t, address, { script = "", ...options } = {}) {
  const prepare = (page) => page.addInitScript(`${TOOLS}; ${script}`);
  const page = await site.open(t, address, { ...options, prepare, allowed: PANIC });
  return [page, () => page.waitForEvent("console", (message) => message.type() === "error" && PANIC.test(message.text()))];
}

test("a panic shows its message and place in its figure and the console, every time, and other figures go on", async (t) => {
  const html = `<script src="${site.server.url}saddlescope.js"></script>${"<saddle-scope></saddle-scope>".repeat(3)}`;
  const [page, logged] = await open(t, site.server.page(html), { viewport: { width: 1000, height: 2400 } });
  for (const index of [0, 1]) {
    const figure = page.locator("saddle-scope").nth(index);
    const crash = figure.evaluate((figure) => {
      globalThis.panicIn(figure.shadowRoot.querySelector(".runs"), "getBoundingClientRect");
      figure.setAttribute("preset", "stuck");
    });
    await Promise.all([logged(), crash]);
    assert.match(await figure.getByRole("note").textContent(), PANIC);
  }
  await setNumber(page, "Interaction A", 1000);
  assert.match(await verdictOf(page, "EGM"), /^converged/);
});

test("a panic in Saddlescope.solve rejects with its message and place", async (t) => {
  const [page, logged] = await open(t, "");
  const solving = page.evaluate(() => {
    globalThis.panicIn(Date, "now");
    return Saddlescope.solve({ problem: { kind: "quartic" } }).catch((error) => error.message);
  });
  assert.match((await Promise.all([solving, logged()]))[0], PANIC);
});

test("a panic in the Share panel closes it, and the figure says why", async (t) => {
  const [page, logged] = await open(t, "");
  await page.getByRole("button", { name: "Share" }).click();
  await page.locator("dialog .scope[aria-busy=false]").waitFor();
  await page.evaluate(() => globalThis.panicIn(Date, "now"));
  await Promise.all([logged(), page.getByRole("button", { name: "SVG" }).click()]);
  await page.locator("dialog").waitFor({ state: "detached" });
  assert.match(await page.getByRole("alert").textContent(), PANIC);
});

for (const [address, name] of [["", "widget_new"], ["experiments.html", "lab_new"]]) {
  test(`a panic as the page starts, in ${name}, is shown`, async (t) => {
    const [page] = await open(t, address, { script: `(${panicInExport})("${name}")` });
    assert.match(await page.getByRole("note").textContent(), PANIC);
  });
}

test("a panic in a worker is shown with its experiment", async (t) => {
  const inWorker = JSON.stringify(`${TOOLS}; panicIn(Date, "now");`);
  const script = `globalThis.Blob = class extends Blob { constructor(parts, options) { super([${inWorker}, ...parts], options); } }`;
  const [page] = await open(t, "experiments.html", { script });
  await page.getByRole("button", { name: "Transportation", exact: true }).click();
  assert.match(await page.getByText("panicked").first().textContent(), PANIC);
});

test("a panic on the Experiments page is shown there", async (t) => {
  const [page, logged] = await open(t, "experiments.html");
  await page.evaluate(() => globalThis.panicIn(HTMLCanvasElement.prototype, "getBoundingClientRect"));
  await Promise.all([logged(), page.getByRole("button", { name: "Transportation", exact: true }).click()]);
  assert.match(await page.getByRole("note").textContent(), PANIC);
});

// Maps and large problems, with workers and where those are forbidden; and what is painted while a drag or a search is slow.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { click, descriptionOf, pictureOf, save, setNumber, settled, useSite, verdictOf } from "./harness.js";

const site = useSite({ before, after });
const LARGE = { problem: { kind: "random-quadratic", n: 250, m: 200 }, methods: [{ kind: "egm" }, { kind: "jsymm-ls" }], maxIterations: 150 };
const ENDLESS = { problem: { kind: "random-quadratic", n: 600, m: 599, alpha: 0 }, methods: [{ kind: "newton" }], tolerance: 0 };
const figure = (scene) => `<saddle-scope controls="all" scene='${JSON.stringify(scene)}'></saddle-scope>`;

/** Opens the same markup on two pages, the second of which forbids workers. */
async function withAndWithout(t, body) {
  const headers = { "content-security-policy": "worker-src 'none'" };
  const pages = [await site.host(t, body), await site.host(t, body, { headers, allowed: /worker/i })];
  return Object.assign(pages, { each: (ask) => Promise.all(pages.map(ask)) });
}

test("a map is the same to the pixel with workers and without, and its borders are finer than its grid", async (t) => {
  const scene = { problem: { kind: "quartic", interaction: 1 }, methods: [{ kind: "newton" }], view: { mode: "basins" } };
  const sizes = `<script>const put = CanvasRenderingContext2D.prototype.putImageData;
    CanvasRenderingContext2D.prototype.putImageData = function (image, ...rest) { globalThis.cells = image.width; put.call(this, image, ...rest); };</script>`;
  const pages = await withAndWithout(t, sizes + figure(scene));
  const [shared, alone] = await pages.each(async (page) => [await pictureOf(page, ".scenery"), await descriptionOf(page), await page.evaluate("cells")]);
  assert.deepEqual(shared, alone);
  assert.ok(shared[0].painted > 0.2 && shared[2] === 512, JSON.stringify(shared));
  assert.deepEqual(pages.map((page) => page.workers().length > 0), [true, false]);
});

test("a large problem has the same picture, stepsize, export and solution with workers and without", async (t) => {
  const pages = await withAndWithout(t, figure({ ...LARGE, view: { projection: "principal" } }));
  const [shared, alone] = await pages.each(async (page) => {
    const step = await page.getByRole("spinbutton", { name: "Stepsize, as a number", exact: true }).getAttribute("placeholder");
    const shown = [step, await verdictOf(page, "EGM"), await descriptionOf(page), await pictureOf(page)];
    await click(page, "Share");
    const svg = readFileSync(await save(page, "SVG"), "utf8");
    return [...shown, svg, await page.evaluate(async (scene) => JSON.stringify(await Saddlescope.solve(scene)), LARGE)];
  });
  assert.deepEqual(shared, alone);
  assert.match(shared[0], /^≈0\.0\d+$/);
  assert.deepEqual(pages.map((page) => page.workers().length > 0), [true, false]);
});

test("a large scene that is refused gives its error from a worker too", async (t) => {
  const page = await site.host(t, "");
  const message = await page.evaluate((scene) => Saddlescope.solve(scene).catch((error) => error.message), { ...LARGE, starts: [[1]] });
  assert.match(message, /^starts\[0\]: must have n \+ m = 450 numbers/);
});

test("a long step is abandoned when the scene changes, and a figure that is removed leaves no worker", async (t) => {
  const page = await site.host(t, figure(ENDLESS), { wait: false });
  const first = page.workers()[0] ?? (await page.waitForEvent("worker"));
  const ended = first.waitForEvent("close");
  await page.waitForTimeout(300);
  await page.evaluate((scene) => (document.querySelector("saddle-scope").scene = scene), LARGE);
  await Promise.all([ended, settled(page)]);
  assert.match(await verdictOf(page, "EGM"), /after 150/);
  const closed = page.workers().map((worker) => worker.waitForEvent("close"));
  await page.evaluate(() => document.querySelector("saddle-scope").remove());
  assert.equal((await Promise.all(closed)).length, 1);
});

test("moving a start takes no piece of a map back from the workers", async (t) => {
  const scene = { problem: { kind: "quartic", interaction: 10 }, methods: [{ kind: "jsymm-ls" }], view: { mode: "basins" } };
  // The first byte of a piece holds the low bits of its generation, which changes whenever pieces are taken back.
  const spy = `<script>const [post, generations] = [Worker.prototype.postMessage, (globalThis.generations = [])];
    Worker.prototype.postMessage = function (message) { if (message.piece) generations.push(message.piece[0]); post.call(this, message); };</script>`;
  const page = await site.host(t, spy + figure(scene), { wait: false });
  await page.waitForFunction("generations.length > 20");
  await page.evaluate((scene) => (globalThis.generations.splice(1), (document.querySelector("saddle-scope").scene = scene)), { ...scene, starts: [[1, 1]] });
  await page.waitForFunction("generations.length > 20");
  assert.equal(await page.evaluate("new Set(generations).size"), 1);
});

test("a GIF that is cancelled leaves no worker on its runs", async (t) => {
  const page = await site.host(t, figure(ENDLESS), { wait: false });
  await page.getByRole("button", { name: "Share" }).click();
  // The figure has one worker, and so has each of the panel's previews: the readers' figure, and the saved picture.
  while (page.workers().length < 3) await page.waitForEvent("worker");
  const [worker] = await Promise.all([page.waitForEvent("worker"), page.getByRole("button", { name: "GIF", exact: true }).click()]);
  await page.waitForTimeout(300);
  await Promise.all([worker.waitForEvent("close"), page.getByRole("button", { name: "Cancel" }).click()]);
  assert.equal(await page.locator("dialog p.note[role=status]").textContent(), "Cancelled.");
});

test("a slow drag is painted in drafts, and ends on the picture that its last value gives", async (t) => {
  const page = await site.open(t, "#problem=quartic&interaction=30&starts=4,2;0,-4;-4,0&v=1", { deviceScaleFactor: 2 });
  const pictures = () => Promise.all([".runs", ".scenery", ".chart > canvas"].map((canvas) => pictureOf(page, canvas)));
  await setNumber(page, "Interaction A", 100);
  const expected = await pictures();
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 4 });
  const densities = await page.locator(".runs").evaluate(async (canvas) => {
    const [slider, seen] = [canvas.getRootNode().querySelector("[type=range][id^=interaction]"), new Set()];
    for (let step = 20; step >= 0; step--) {
      slider.value = 2 - step / 20;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise(requestAnimationFrame);
      seen.add(Math.round(canvas.width / canvas.clientWidth));
    }
    return [...seen];
  });
  await settled(page);
  assert.deepEqual([densities, await pictures()], [[2, 1], expected]);
});

const SLOW_ROOTS = { problem: { kind: "formula", formula: "softplus(x)^60+softplus(y^70)" }, methods: [{ kind: "egm" }] };
const TEXT_SPY = `<script>const fill = CanvasRenderingContext2D.prototype.fillText;
  CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) { (globalThis.texts ??= []).push(text); fill.call(this, text, ...rest); };</script>`;

test("the stability view gives no answer until a slow search for its roots has ended", async (t) => {
  const page = await site.host(t, TEXT_SPY + figure({ ...SLOW_ROOTS, view: { mode: "stability" } }));
  const headings = (await page.evaluate("texts")).filter((text) => /^(Still looking|No root was|At \()/.test(text));
  assert.deepEqual([headings[0], headings.at(-1)].map((text) => text.startsWith("Still looking")), [true, false]);
});

test("the menu of roots keeps the focus as the reader goes through roots that were slow to find", async (t) => {
  const problem = { kind: "formula", formula: "sin(3x)*cos(3y)+softplus(x)^60*1e-60" };
  const page = await site.host(t, figure({ ...SLOW_ROOTS, problem, view: { mode: "stability", controls: "views" } }));
  const menu = page.getByRole("combobox", { name: "Root" });
  const first = Number(await menu.inputValue());
  await menu.focus();
  for (let presses = 1; presses <= 3; presses++) {
    await page.keyboard.press("ArrowDown");
    assert.equal(Number(await menu.inputValue()), first + presses);
  }
});

test("a swarm's key names its new method when the old one is switched off", async (t) => {
  const scene = { problem: { kind: "quartic" }, methods: [{ kind: "egm" }, { kind: "ppm" }], view: { swarm: true, iteration: 3, controls: "methods" } };
  const page = await site.host(t, TEXT_SPY + figure(scene));
  await page.getByRole("checkbox", { name: "EGM" }).uncheck();
  await page.waitForFunction(() => globalThis.texts.includes("swarm under PPM"));
});

test("a picture says that a slow search for its roots is under way, and is painted again at its end", async (t) => {
  const page = await site.host(t, TEXT_SPY + figure(SLOW_ROOTS));
  const keys = (await page.evaluate("texts")).join("\n").split(/^start$/m).slice(1);
  assert.deepEqual([keys[0], keys.at(-1)].map((key) => key.includes("still looking for roots")), [true, false]);
});

test("the summary follows a change that needs no new run", async (t) => {
  const page = await site.open(t);
  for (const name of ["J-symm-Tr", "J-symm-LS"]) await page.getByRole("checkbox", { name }).uncheck();
  await settled(page);
  assert.match(await page.locator(".side").innerText(), /At A = 100, .*; Broyden and J-symm converge/);
});

// Figures in a reveal.js deck, which is installed from its package.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { DIST, ROOT, drag, middleOf, sceneOf, serveFor, settled, swipe, useSite } from "../browser/harness.js";
import { folderWith } from "./support.js";

const site = useSite({ before, after });

/** The element as the manual's recipe writes it. */
const SLIDE = /<section>(<saddle-scope.*)<\/section>/.exec(readFileSync(join(ROOT, "docs/embedding.md"), "utf8"))[1];
/** A figure that chooses its own height, and that paints nothing more once its runs have ended. */
const STILL = `<saddle-scope preset="limit-cycle" controls="interaction"></saddle-scope>`;

/** Runs in a page, before its scripts: keeps the wasm, and so every figure, from starting until `startFigures` is called. */
function holdBackFigures() {
  const { instantiate } = WebAssembly;
  const allowed = new Promise((allow) => (globalThis.startFigures = allow));
  WebAssembly.instantiate = (...given) => allowed.then(() => instantiate(...given));
}

/** Opens a deck whose sixth slide has this markup. Its figures are held back, unless `figureFirst` makes the deck wait for them. */
async function openDeck(t, slide, { transition = "none", query = "", figureFirst = false, ...options } = {}) {
  const figure = figureFirst ? `(startFigures(), document.querySelector("saddle-scope").ready)` : "Promise.resolve()";
  const folder = folderWith(t, {
    "saddlescope.js": readFileSync(join(DIST, "saddlescope.js")),
    "index.html": `<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="reveal/reveal.css">
      <div class="reveal"><div class="slides">${"<section>Words</section>".repeat(5)}
      <section>${slide}</section><section>The end</section></div></div>
      <script src="saddlescope.js"></script><script src="reveal/reveal.js"></script>
      <script>started = ${figure}.then(() => Reveal.initialize({ transition: "${transition}" }))</script>`,
  });
  cpSync(join(ROOT, "node_modules/reveal.js/dist"), join(folder, "reveal"), { recursive: true });
  const prepare = (page) => page.addInitScript(holdBackFigures);
  return site.open(t, (await serveFor(t, folder)).url + query, { viewport: { width: 1920, height: 1080 }, wait: false, prepare, ...options });
}

/** Opens a deck at its sixth slide. The slide is shown before its figure starts, as it is when a presenter reloads the page. */
async function openSlide(t, slide, options) {
  const page = await openDeck(t, slide, options);
  await page.evaluate("started.then(() => Reveal.slide(5)).then(startFigures)");
  await settled(page);
  return page;
}

for (const [kind, slide] of [["a given height", SLIDE], ["its own height", STILL]]) {
  test(`a figure of ${kind} is in the middle of the slide that the deck opens at`, async (t) => {
    const page = await openSlide(t, slide);
    const { y, height } = await page.locator("saddle-scope").boundingBox();
    assert.ok(height > 400 && Math.abs(y + height / 2 - 540) < 2, `${height} px tall, from ${y}`);
  });
}

test("a finger drags a start or a slider without turning the slide, and elsewhere still turns it", async (t) => {
  const page = await openSlide(t, SLIDE, { hasTouch: true });
  const swipeLeft = async (locator) => {
    const [x, y] = await middleOf(locator);
    await swipe(page, [x, y], [x - 150, y]);
    return page.evaluate("Reveal.getIndices().h");
  };
  assert.deepEqual([await swipeLeft(page.locator(".handle")), await swipeLeft(page.getByRole("slider", { name: "Interaction A" }))], [5, 5]);
  const { problem, starts } = await sceneOf(page);
  assert.ok(problem.interaction < 1 && starts[0][0] < 3);
  assert.equal(await swipeLeft(page.locator(".summary")), 6);
});

test("the figure has a width in an r-hstack, and in Present a clicker turns the tour and not the deck", async (t) => {
  const page = await openSlide(t, `<div class="r-hstack"><p>Words</p><saddle-scope preset="tour" controls="present"></saddle-scope></div>`);
  assert.ok((await page.locator(".scope").evaluate((scope) => scope.offsetWidth)) > 600);
  await page.getByRole("button", { name: "Present" }).click();
  await page.locator(".frame:fullscreen:focus").waitFor();
  for (const key of ["PageDown", "ArrowRight", " ", "PageDown"]) await page.keyboard.press(key);
  assert.deepEqual([(await sceneOf(page)).view.atStep, await page.evaluate("Reveal.getIndices().h")], [3, 5]);
});

test("on a scaled slide the start follows the pointer, and the presenter keeps PageDown", async (t) => {
  const page = await openSlide(t, SLIDE);
  const scale = await page.evaluate("Reveal.getScale()");
  assert.ok(scale > 1.3);
  assert.ok(Math.abs((await page.locator(".runs").evaluate((canvas) => canvas.width / canvas.clientWidth)) - scale) < 0.01);

  const [x, y] = await middleOf(page.locator(".handle"));
  await drag(page, [x, y], [x - 300, y + 200]);
  const [movedX, movedY] = await middleOf(page.locator(".handle"));
  assert.ok(Math.hypot(movedX - x + 300, movedY - y - 200) < 2);
  await page.getByRole("slider", { name: "Interaction A" }).press("ArrowRight");
  assert.equal(await page.evaluate("Reveal.getIndices().h"), 5);
  await page.keyboard.press("PageDown");
  assert.equal(await page.evaluate("Reveal.getIndices().h"), 6);
  assert.equal((await sceneOf(page)).problem.interaction, 102);
});

/** Runs in the page: whether the slide has its full size, and the picture has one pixel for each of the screen's. */
function isSharp() {
  const canvas = document.querySelector("saddle-scope").shadowRoot.querySelector(".runs");
  const { width } = canvas.getBoundingClientRect();
  return Math.abs(width / canvas.clientWidth - globalThis.Reveal.getScale()) < 0.001 && Math.abs(canvas.width - width) < 2;
}

test("the picture is sharp after its slide has zoomed into place", async (t) => {
  const page = await openDeck(t, STILL, { transition: "zoom", figureFirst: true });
  await page.evaluate("started.then(() => Reveal.slide(4))");
  await page.keyboard.press("ArrowRight");
  await page.waitForFunction(isSharp);
});

test("the picture is sharp after it was first painted small, in the overview", async (t) => {
  const page = await openDeck(t, STILL, { transition: "slide" });
  await page.evaluate("started.then(() => (Reveal.slide(5), Reveal.toggleOverview())).then(startFigures)");
  await settled(page);
  // The transitions into the overview must be over, or their ends would repaint the picture.
  await page.waitForTimeout(1000);
  await page.keyboard.press("o");
  await page.waitForFunction(isSharp);
});

/** The text that can be seen on the sixth sheet of a deck's PDF. */
async function printedSlide(page) {
  await page.locator(".pdf-page .scope").waitFor();
  return execFileSync("pdftotext", ["-f", "6", "-l", "6", "-", "-"], { input: await page.pdf({ preferCSSPageSize: true }), encoding: "utf8" });
}

test("the PDF has the recipe's figure whole, even if the sheets were laid out before it started", async (t) => {
  const page = await openDeck(t, SLIDE, { query: "?print-pdf" });
  await page.locator(".pdf-page").first().waitFor();
  await page.evaluate("startFigures()");
  assert.match(await printedSlide(page), /flow of −F.*L\(x, y\)/s);
});

test("the PDF has a figure of its own height on the sheet of its heading", async (t) => {
  const page = await openDeck(t, `<h3>Cycle</h3>${STILL}`, { query: "?print-pdf", figureFirst: true });
  assert.match(await printedSlide(page), /Cycle.*flow of −F.*L\(x, y\)/s);
});

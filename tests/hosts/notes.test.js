// MkDocs Material, mdBook, Sphinx and reveal.js, installed from their packages.
import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { DIST, ROOT, drag, middleOf, sceneOf, serveFor, setNumber, settled, swipe, useSite, verdictOf } from "../browser/harness.js";
import { folderWith, run } from "./support.js";

const site = useSite({ before, after });
const built = (name) => readFileSync(join(DIST, name));

test("MkDocs Material: instant navigation, its keys and its dark switch", async (t) => {
  const toggle = (scheme, name) => ({ scheme, toggle: { icon: "material/brightness-4", name } });
  const folder = folderWith(t, {
    "docs/saddlescope.js": built("saddlescope.js"),
    "docs/index.md": `# One\n\n<saddle-scope preset="limit-cycle"></saddle-scope>\n\n[Onward](two.md)`,
    "docs/two.md": `# Two\n\n<saddle-scope preset="stuck"></saddle-scope>`,
  });
  const server = await serveFor(t, join(folder, "site"));
  const theme = { name: "material", font: false, features: ["navigation.instant"], palette: [toggle("default", "Night"), toggle("slate", "Day")] };
  const settings = { site_name: "Notes", site_url: server.url, theme, extra_javascript: ["saddlescope.js"], docs_dir: join(folder, "docs") };
  run(folderWith(t, { "mkdocs.yml": JSON.stringify(settings) }), "mkdocs", "build", "--site-dir", join(folder, "site"));

  const page = await site.open(t, server.url);
  assert.equal(await verdictOf(page, "EGM"), "limit cycle, period 33.0");
  await page.getByRole("spinbutton").first().press("n");
  await page.evaluate(() => (globalThis.sameDocument = true));
  await page.getByRole("link", { name: "Onward" }).click();
  await page.getByText("limit cycle, period 345").first().waitFor();
  assert.equal(await page.evaluate("sameDocument"), true);
  await page.getByTitle("Night").click();
  await page.locator(".scope[data-theme=dark]").waitFor();
});

test("mdBook: a focused button keeps the arrows that turn a chapter, and the figure follows its theme", async (t) => {
  const folder = folderWith(t, {
    "saddlescope.js": built("saddlescope.js"),
    "book.toml": /```toml\n(\[output.html].*?)```/s.exec(readFileSync(join(ROOT, "docs/embedding.md"), "utf8"))[1],
    "src/SUMMARY.md": "- [One](one.md)\n- [Two](two.md)",
    "src/one.md": `# One\n\n<saddle-scope preset="limit-cycle"></saddle-scope>`,
    "src/two.md": "# Two",
  });
  run(folder, "mdbook", "build");
  const page = await site.open(t, `${(await serveFor(t, join(folder, "book"))).url}one.html`);
  assert.equal(await verdictOf(page, "EGM"), "limit cycle, period 33.0");
  for (const control of ["button[aria-label='Step back']", ".legend input", ".adder summary"]) await page.locator(control).first().press("ArrowRight");
  await page.getByRole("button", { name: "Change theme" }).click();
  await page.getByRole("menuitem", { name: "Coal" }).click();
  await page.locator(".scope[data-theme=dark]").waitFor();
  assert.match(page.url(), /one\.html$/);
  await page.locator("main h1").click({ position: { x: 300, y: 5 } });
  await Promise.all([page.waitForURL(/two\.html$/), page.keyboard.press("ArrowRight")]);
  await page.waitForLoadState("networkidle");
});

for (const theme of ["alabaster", "furo"]) {
  test(`Sphinx with ${theme}: the picture and every slider are on a laptop's screen together`, async (t) => {
    const folder = folderWith(t, {
      "_static/saddlescope.js": built("saddlescope.js"),
      "conf.py": `html_theme = "${theme}"\nhtml_static_path = ["_static"]\nhtml_js_files = ["saddlescope.js"]`,
      "index.rst": `Notes\n=====\n\n.. raw:: html\n\n   <saddle-scope preset="limit-cycle"></saddle-scope>\n`,
    });
    run(folder, "sphinx-build", "--quiet", ".", "site");
    const page = await site.open(t, (await serveFor(t, join(folder, "site"))).url);
    assert.equal(await verdictOf(page, "EGM"), "limit cycle, period 33.0");
    const boxes = await Promise.all([page.locator(".stage"), ...(await page.getByRole("slider").all())].map((one) => one.boundingBox()));
    const height = Math.max(...boxes.map((box) => box.y + box.height)) - boxes[0].y;
    assert.ok(boxes.length === 6 && height <= 740, `${height} px`);
  });
}

/** Runs in a page, before its scripts: keeps the wasm, and so every figure, from starting until `startFigures` is called. */
function holdBackFigures() {
  const { instantiate } = WebAssembly;
  const allowed = new Promise((allow) => (globalThis.startFigures = allow));
  WebAssembly.instantiate = (...given) => allowed.then(() => instantiate(...given));
}

/**
 * Opens a deck at its sixth slide, which has this markup. The slide is shown before its figure starts, as it is when a
 * presenter reloads the page.
 */
async function openSlide(t, slide, options) {
  const folder = folderWith(t, {
    "saddlescope.js": built("saddlescope.js"),
    "index.html": `<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="reveal/reveal.css">
      <div class="reveal"><div class="slides">${"<section>Words</section>".repeat(5)}
      <section>${slide}</section><section>The end</section></div></div>
      <script src="saddlescope.js"></script><script src="reveal/reveal.js"></script>
      <script>started = Reveal.initialize({ transition: "none" })</script>`,
  });
  cpSync(join(ROOT, "node_modules/reveal.js/dist"), join(folder, "reveal"), { recursive: true });
  const page = await site.open(t, (await serveFor(t, folder)).url, {
    viewport: { width: 1920, height: 1080 },
    wait: false,
    prepare: (page) => page.addInitScript(holdBackFigures),
    ...options,
  });
  await page.evaluate("started.then(() => Reveal.slide(5)).then(startFigures)");
  await settled(page);
  return page;
}

const SLIDE = `<saddle-scope fill style="height: 600px"></saddle-scope>`;

for (const [kind, slide] of [["a given height", SLIDE], ["its own height", `<saddle-scope preset="limit-cycle" controls="none"></saddle-scope>`]]) {
  test(`reveal.js: a figure of ${kind} is in the middle of the slide that the deck opens at`, async (t) => {
    const page = await openSlide(t, slide);
    const { y, height } = await page.locator("saddle-scope").boundingBox();
    assert.ok(height > 400 && Math.abs(y + height / 2 - 540) < 2, `${height} px tall, from ${y}`);
  });
}

test("reveal.js: a finger drags a start or a slider without turning the slide, and elsewhere still turns it", async (t) => {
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

test("reveal.js: the figure has a width in an r-hstack, and in Present a clicker turns the tour and not the deck", async (t) => {
  const page = await openSlide(t, `<div class="r-hstack"><p>Words</p><saddle-scope preset="tour" controls="present"></saddle-scope></div>`);
  assert.ok((await page.locator(".scope").evaluate((scope) => scope.offsetWidth)) > 600);
  await page.getByRole("button", { name: "Present" }).click();
  await page.locator(".frame:fullscreen:focus").waitFor();
  for (const key of ["PageDown", "ArrowRight", " ", "PageDown"]) await page.keyboard.press(key);
  assert.deepEqual([(await sceneOf(page)).view.atStep, await page.evaluate("Reveal.getIndices().h")], [3, 5]);
});

test("reveal.js: on a scaled slide the start follows the pointer, and the presenter keeps PageDown", async (t) => {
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

test("the anywidget module also works as MyST mounts it: in a shadow root, with a model that throws", async (t) => {
  const page = await site.open(t, site.server.page("<div></div>"), { wait: false });
  await page.evaluate(async (address) => {
    const refuse = () => {
      throw new Error("no kernel");
    };
    const model = { get: (name) => ({ scene: { problem: { kind: "quartic" } } })[name], on() {}, set() {}, off: refuse, save_changes: refuse };
    const el = document.querySelector("div").attachShadow({ mode: "open" }).appendChild(document.createElement("div"));
    globalThis.remove = (await import(address)).default.render({ model, el });
  }, `${site.server.url}saddlescope-widget.js`);
  await setNumber(page, "Interaction A", 10);
  await page.getByText("limit cycle, period 345").first().waitFor();
  await page.waitForTimeout(300);
  await page.evaluate("remove()");
  assert.equal(await page.locator("saddle-scope").count(), 0);
});

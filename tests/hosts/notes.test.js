// MkDocs Material, mdBook and Sphinx, installed from their packages.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { DIST, ROOT, serveFor, setNumber, useSite, verdictOf } from "../browser/harness.js";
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

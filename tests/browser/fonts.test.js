// The site's own typefaces, and the host's typeface in an embedded figure.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { serveFor, settled, useSite } from "./harness.js";

const site = useSite({ before, after });

/** Runs in a page, before its scripts: records the font in which each text was last drawn, in `fontOf`. */
function recordFonts() {
  const { fillText } = CanvasRenderingContext2D.prototype;
  globalThis.fontOf = {};
  CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
    globalThis.fontOf[text] = { font: this.font, isLoaded: [...document.fonts].some((face) => face.status === "loaded") };
    fillText.call(this, text, ...rest);
  };
}

test("the home page asks for its typefaces after its first picture, and paints its labels again when they arrive", async (t) => {
  const server = await serveFor(t);
  let release;
  const held = new Promise((released) => (release = released));
  const prepare = async (page) => {
    await page.addInitScript(recordFonts);
    await page.route("**/*.woff2", (route) => held.then(() => route.continue()));
  };
  const page = await site.open(t, server.url, { prepare });
  const order = server.sent.map((file) => file.name);
  assert.ok(order.indexOf("first-picture-wide-light.svg") < order.indexOf("fonts.css"), `${order}`);
  assert.equal(await page.evaluate(() => globalThis.fontOf.EGM.isLoaded), false);
  release();
  await page.waitForFunction(() => globalThis.fontOf.EGM.isLoaded);
  assert.match(await page.evaluate(() => globalThis.fontOf.EGM.font), /px Inter/);
  await page.waitForFunction(() => [...document.fonts].every((face) => face.status === "loaded"));
});

test("an embedded figure takes its host's font, in its controls and on its canvas, and fetches none", async (t) => {
  const body = `<body style="font: italic 30px Georgia, serif"><saddle-scope></saddle-scope>`;
  const page = await site.host(t, body, { prepare: (page) => page.addInitScript(recordFonts) });
  const style = await page.locator(".verdict").first().evaluate((verdict) => ["fontStyle", "fontSize", "fontFamily"].map((name) => getComputedStyle(verdict)[name]));
  assert.deepEqual(style, ["normal", "13px", "Georgia, serif"]);
  assert.match(await page.evaluate(() => globalThis.fontOf.EGM.font), /px Georgia, serif$/);
  await page.evaluate(() => (document.body.style.fontFamily = "monospace"));
  await settled(page);
  assert.match(await page.evaluate(() => globalThis.fontOf.EGM.font), /px monospace$/);
  assert.deepEqual(await page.evaluate(() => performance.getEntriesByType("resource").filter((entry) => /woff/.test(entry.name))), []);
});

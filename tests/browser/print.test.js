// What comes out of the printer. Each test makes a PDF, and reads it with Poppler.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { ROOT, VIEWS, click, useSite } from "./harness.js";

const site = useSite({ before, after });
const MARGINS = { top: "1in", bottom: "1in", left: "0.7in", right: "0.7in" };
const lines = (count) => "<p>A line of notes.</p>".repeat(count);

/** Prints a page once all its figures, in frames too, have started. Gives the words on each sheet, with their boxes in points. */
async function print(page, format, landscape = false) {
  for (const frame of page.frames()) {
    await frame.evaluate(() => customElements.get("saddle-scope") && Promise.all([...document.querySelectorAll("saddle-scope")].map((one) => one.ready)));
  }
  const xml = execFileSync("pdftotext", ["-bbox", "-", "-"], { input: await page.pdf({ format, landscape, margin: MARGINS }), encoding: "utf8" });
  const word = ([, left, top, right, bottom, text]) => ({ left: +left, top: +top, right: +right, bottom: +bottom, text });
  return xml.split("<page ").slice(1).map((sheet) => [...sheet.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)].map(word));
}

/** Each place where a word is printed, with the index of its sheet. */
const places = (sheets, text) => sheets.flatMap((words, sheet) => words.filter((word) => word.text === text).map((word) => ({ ...word, sheet })));
const isAbove = (upper, lower) => upper.sheet < lower.sheet || (upper.sheet === lower.sheet && upper.bottom <= lower.top + 1);

/**
 * Asserts that the figure with this title lies on one sheet, and above the word `next`. A figure begins with its title,
 * and ends with its formula and settings. Poppler's boxes are a little taller than the type, so the usual `leastBox` is
 * about 7 pt.
 */
function assertWhole(sheets, title, next, leastBox = 7.5) {
  const [[top], [following]] = [places(sheets, title), places(sheets, next)];
  assert.ok(top && following, `${title} or ${next} is missing`);
  const formula = places(sheets, "L(x,").find((word) => isAbove(top, word));
  assert.equal(formula?.sheet, top.sheet, `${title} is cut in two`);
  assert.ok(isAbove(formula, following), `${title} prints over ${next}`);
  const overprinted = sheets[following.sheet].filter((word) => word.text !== next && word.bottom > following.top + 1 && word.top < following.bottom - 1);
  assert.deepEqual(overprinted, []);
  assert.ok(formula.bottom - formula.top > leastBox, `${title} has shrunk to ${formula.bottom - formula.top} pt`);
}

test("an element is whole and covers no text, wherever it falls on the sheet", async (t) => {
  const figure = (index) => `<saddle-scope link="preset=limit-cycle&title=Figure${index}"></saddle-scope><p>After${index}</p>`;
  const page = await site.host(t, [4, 0, 11, 23].map((count, index) => lines(count) + figure(index)).join(""));
  for (const format of ["A4", "Letter"]) {
    const sheets = await print(page, format);
    for (const index of [0, 1, 2, 3]) assertWhole(sheets, `Figure${index}`, `After${index}`);
    assert.equal(places(sheets, "‖F‖").length, 4, "each figure has its convergence plot");
  }
});

test("every view prints on one sheet, though it was never on screen", async (t) => {
  const figure = (view) => `<saddle-scope link="problem=quartic&maxIterations=12&mode=${view}&title=Figure-${view}&v=1"></saddle-scope><p>After-${view}</p>`;
  const sheets = await print(await site.host(t, `<div style="height: 900px"></div>${VIEWS.map(figure).join("")}`), "Letter");
  for (const view of VIEWS) assertWhole(sheets, `Figure-${view}`, `After-${view}`);
});

/** The iframe that Share writes for a figure with the title "Figure". */
async function sharedFrame(t) {
  const playground = await site.open(t, "#preset=limit-cycle&title=Figure");
  await click(playground, "Share");
  return playground.getByRole("textbox", { name: "Iframe", exact: true }).inputValue();
}

test("Share's iframe prints whole from far down a page, and from another origin", async (t) => {
  const snippet = await sharedFrame(t);
  assert.doesNotMatch(snippet, /lazy/);
  const notes = site.server.page(`<!doctype html><div style="height: 3400px"></div>${snippet}<p>After</p>`);
  for (const [address, format] of [[notes, "A4"], [notes.replace("127.0.0.1", "localhost"), "Letter"]]) {
    const sheets = await print(await site.open(t, address, { wait: false }), format);
    assertWhole(sheets, "Figure", "After");
    assert.ok(places(sheets, "After")[0].top < 100 || places(sheets, "After")[0].sheet === places(sheets, "Figure")[0].sheet, "the frame is taller than the sheet");
  }
});

test("Share's iframe prints whole on A4 and Letter, upright and sideways, and keeps its height on a screen", async (t) => {
  const snippet = await sharedFrame(t);
  const notes = site.server.page(`<!doctype html>${lines(4)}${snippet}<p>After</p>`);
  const page = await site.open(t, notes, { wait: false, viewport: { width: 600, height: 700 } });
  await page.frameLocator("iframe").locator(".scope").waitFor();
  for (const format of ["A4", "Letter"]) {
    assertWhole(await print(page, format), "Figure", "After");
    // A sideways sheet is shorter than the picture, which shrinks to fit it.
    assertWhole(await print(page, format, true), "Figure", "After", 6);
  }
  const height = async () => (await page.locator("iframe").boundingBox()).height;
  assert.equal(await height(), Number(/height="(\d+)"/.exec(snippet)[1]));
  await page.addStyleTag({ content: "iframe { max-height: 500px }" });
  assert.equal(await height(), 500, "the page's own rule still applies");
});

test("a printed tour says which step it shows", async (t) => {
  const [words] = await print(await site.host(t, `<saddle-scope preset="tour"></saddle-scope>`), "A4");
  assert.match(words.map((word) => word.text).join(" "), /Step 1 of \d+\. \w/);
});

test("the tall iframe of an earlier release, and the manual's iframe, print whole", async (t) => {
  const stored = `<iframe src="${site.server.url}embed.html#preset=limit-cycle&amp;title=Stored" width="100%" height="1136" style="border:0" allowfullscreen loading="lazy"></iframe>`;
  const manual = /<iframe src="embed.*<\/iframe>/.exec(readFileSync(join(ROOT, "docs/embedding.md"), "utf8"))[0];
  const body = `<!doctype html>${lines(4)}${stored}<p>Between</p>${manual.replace('embed.html#', `${site.server.url}embed.html#title=Manual&`)}<p>After</p>`;
  const page = await site.open(t, site.server.page(body), { wait: false });
  await page.frameLocator("iframe >> nth=0").locator(".scope").waitFor();
  const sheets = await print(page, "A4");
  assertWhole(sheets, "Stored", "Between");
  assertWhole(sheets, "Manual", "After");
});

test("the lessons print every figure", async (t) => {
  const page = await site.open(t, "lessons.html");
  const titles = await page.locator("saddle-scope").evaluateAll((figures) =>
    figures.map((figure, index) => (figure.scene = { ...figure.scene, view: { ...figure.scene.view, title: `Figure${index}` } }).view.title),
  );
  const sheets = await print(page, "A4");
  // A formula follows the picture, on the same sheet.
  const isPrinted = (title) => places(sheets, title).some((top) => places(sheets, "=").some((sign) => sign.sheet === top.sheet && sign.top > top.top + 200));
  assert.ok(titles.length > 8);
  assert.deepEqual(titles.filter(isPrinted), titles);
});

test("a paused figure prints its iteration, and the page is as before afterwards", async (t) => {
  const page = await site.host(t, `<saddle-scope link="preset=limit-cycle&iteration=5"></saddle-scope>`);
  const [words] = await print(page, "A4");
  assert.match(words.map((word) => word.text).join(" "), /Shown at iteration\s5\sof\s\d+/);
  assert.deepEqual([await page.locator(".printed").count(), await page.locator(".counter").textContent()], [0, "k = 5"]);
});

test("a figure whose scene was refused prints its error, and no other scene", async (t) => {
  const text = (await print(await site.host(t, `<saddle-scope preset="stcuk"></saddle-scope>`), "A4")).flat().map((word) => word.text).join(" ");
  assert.ok(text.includes("stcuk") && !text.includes("EGM"), text);
});

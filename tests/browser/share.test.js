// The Share panel: snippets that work, and files that hold what they should.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { DIST, sceneOf, settled, useSite, verdictOf } from "./harness.js";

const site = useSite({ before, after });
const TITLE = `=1+1, "</title></script><img src=x onerror=alert(1)>' & <!-- <script>`;

async function openPanel(t) {
  const page = await site.open(t, `#problem=quartic&interaction=10&methods=egm,jsymm-tr&title=${encodeURIComponent(TITLE)}&v=1`);
  await page.getByRole("button", { name: "Share" }).click();
  await page.locator("dialog .scope").waitFor();
  return page;
}

async function save(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name, exact: true }).click()]);
  const path = join(mkdtempSync(join(tmpdir(), "saved-")), download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

async function assertShowsTheScene(scope) {
  await scope.getByText("limit cycle, period 345").waitFor();
  assert.equal(await scope.locator("p.title").textContent(), TITLE);
  assert.equal(await scope.locator("img[src=x]").count(), 0);
}

test("the preview and every snippet show the scene with the chosen controls", async (t) => {
  const page = await openPanel(t);
  await page.getByRole("button", { name: "None" }).click();
  await page.getByRole("checkbox", { name: "Interaction A" }).check();
  assert.equal(await page.locator("dialog .scope").locator("input, button, select").count(), 2);

  const snippet = (name) => page.getByRole("textbox", { name, exact: true }).inputValue();
  await assertShowsTheScene(await site.open(t, await snippet("Link")));
  const withElement = await site.open(t, site.server.page(await snippet("Element")));
  const withFrame = await site.open(t, site.server.page(await snippet("Iframe")), { wait: false });
  for (const scope of [withElement, withFrame.frameLocator("iframe")]) {
    await assertShowsTheScene(scope);
    assert.equal(await scope.getByRole("slider").count(), 1);
  }
  await page.keyboard.press("Escape");
  await page.locator("dialog").waitFor({ state: "detached" });
  assert.equal((await sceneOf(page)).view.controls, undefined);
});

test("the saved HTML opens offline, as does the one in the build", async (t) => {
  const saved = await save(await openPanel(t), "HTML");
  const page = await site.open(t, pathToFileURL(saved).href, { offline: true });
  await assertShowsTheScene(page);
  assert.equal(await page.title(), TITLE);
  const built = await site.open(t, pathToFileURL(join(DIST, "saddlescope.html")).href, { offline: true });
  assert.equal(await verdictOf(built, "EGM"), "limit cycle, period 33.0");
});

test("the SVG is all vectors and text, and the PNG has the chosen scale", async (t) => {
  const page = await openPanel(t);
  const svg = await page.evaluate((text) => {
    const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
    const tags = [...new Set([...parsed.querySelectorAll("*")].map((element) => element.localName))].sort();
    return { tags, width: +parsed.documentElement.getAttribute("width"), texts: [...parsed.querySelectorAll("text")].map((text) => text.textContent) };
  }, readFileSync(await save(page, "SVG"), "utf8"));
  assert.deepEqual(svg.tags, ["clipPath", "g", "path", "rect", "svg", "text", "title"]);
  assert.ok(svg.texts.includes(TITLE) && svg.texts.includes("limit cycle, period 345"));
  await page.getByLabel("PNG scale").selectOption("3");
  assert.equal(readFileSync(await save(page, "PNG")).readUInt32BE(16), 3 * svg.width);
});

test("the CSV has every iterate exactly, and a title that a spreadsheet will not run", async (t) => {
  const page = await openPanel(t);
  const [heading, ...rows] = readFileSync(await save(page, "CSV"), "utf8").trimEnd().split("\n");
  assert.equal(heading, "method,label,start,verdict,iteration,evaluations,residual,x,y,title");
  const { runs } = await page.evaluate((scene) => Saddlescope.solve(scene), await sceneOf(page));
  const expected = runs.flatMap((run) => run.path.map((z, k) => [run.residuals[k], ...z]));
  assert.deepEqual(rows.map((row) => row.split(",").slice(6, 9).map(Number)), expected);
  assert.ok(rows[0].endsWith(`,"'${TITLE.replaceAll('"', '""')}"`));
});

test("the saved scene can be dropped back, also as UTF-16; a damaged one leaves the page as it is", async (t) => {
  const first = await openPanel(t);
  const json = readFileSync(await save(first, "JSON"), "utf8");
  const drop = async (page, bytes) => {
    await page.evaluate((bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], "scene.json"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, [...bytes]);
    await settled(page);
  };
  for (const bytes of [Buffer.from(json), Buffer.from(`\ufeff${json}`), Buffer.from(`\ufeff${json}`, "utf16le")]) {
    const page = await site.open(t);
    await drop(page, bytes);
    await assertShowsTheScene(page);
    await drop(page, bytes.subarray(0, 60));
    await page.getByRole("alert").filter({ hasText: "line" }).waitFor();
    assert.deepEqual(await sceneOf(page), await sceneOf(first));
  }
});

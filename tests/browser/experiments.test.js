// The Experiments page.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { countFrames, drag, idle, middleOf, pictureOf, sceneOf, settled, useSite, verdictOf } from "./harness.js";

const site = useSite({ before, after });
const BOX = "NAME\nROWS\n G a\n L b\nCOLUMNS\n x a 1 b 1\n y a 2 b -1\nRHS\n a 1 b 1\nBOUNDS\n UP x 4\n UP y 4\nENDATA\n";

async function drop(page, name, bytes) {
  await page.getByText("Drop files here").waitFor();
  await page.evaluate(([name, bytes]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, [name, [...Buffer.from(bytes)]]);
}

/** The cells of a row, once its runs have ended. */
async function cells(page, table, name) {
  const row = page.getByRole("table", { name: table }).getByRole("row").filter({ hasText: name, hasNotText: /waiting|…/ });
  await row.waitFor();
  return row.getByRole("cell").allTextContents();
}

test("the page opens with a figure and rows of its own, and says why counts differ from the paper's", async (t) => {
  const page = await site.open(t, "experiments.html");
  await idle(page);
  assert.equal(await page.locator(".panels canvas").count(), 4);
  assert.ok((await pictureOf(page, ".panels canvas")).painted > 0.01);
  for (const table of ["Bilinear games", "Analytic centres"]) assert.match((await cells(page, table, "Lights-out grid"))[4], /^\d+$/);
  await page.getByText("How to compare with the paper’s counts").click();
  assert.ok(await page.getByText("Our counts differ from the paper’s").isVisible());
});

test("a dropped .mps.gz fills its row in both tables, with a plot and a CSV", async (t) => {
  const page = await site.open(t, "experiments.html");
  await idle(page);
  let workers = 0;
  page.on("worker", () => workers++);
  await drop(page, "box.mps.gz", gzipSync(BOX));
  const { runs } = await page.evaluate(() => Saddlescope.solve({ problem: { kind: "bilinear", a: [[1, 2], [1, -1]] } }));
  assert.deepEqual(await cells(page, "Bilinear games", "box"), ["4", ...runs.map((run) => String(run.iterations))]);
  assert.match((await cells(page, "Analytic centres", "box"))[4], /^escaped at/);
  await page.getByLabel("Use each file’s own polytope").check();
  await settled(page);
  assert.match((await cells(page, "Analytic centres", "box"))[4], /^\d+$/);
  assert.ok(workers > 0 && (await pictureOf(page, "table canvas")).painted > 0.01);

  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "as CSV" }).click()]);
  const lines = readFileSync(await download.path(), "utf8").trimEnd().split("\n");
  assert.equal(lines.length, 10);
  assert.ok(lines[3].startsWith(`box,bilinear,4,jsymm,converged,${runs[2].iterations},`));
});

test("a dropped .mtx.gz is solved as its matrix, and has no analytic centre", async (t) => {
  const page = await site.open(t, "experiments.html");
  await drop(page, "sparse.mtx.gz", gzipSync(readFileSync(new URL("../files/coordinate.mtx", import.meta.url))));
  const { runs } = await page.evaluate(() => Saddlescope.solve({ problem: { kind: "bilinear", a: [[2, 0, -1], [0, 3, 0], [4, 0, 5], [0, -6, 0]] } }));
  const entries = runs.map((run) => ({ converged: String(run.iterations), limit: "–" })[run.verdict] ?? run.verdict);
  assert.deepEqual(await cells(page, "Bilinear games", "sparse"), ["7", ...entries]);
  assert.equal(await page.getByRole("table", { name: "Analytic centres" }).getByText("sparse").count(), 0);
  assert.equal(await page.getByText("sparse.mtx").count(), 0);
});

test("an instance of the paper's has its published counts beside ours", { skip: !process.env.SADDLESCOPE_DATA && "needs SADDLESCOPE_DATA" }, async (t) => {
  const page = await site.open(t, "experiments.html");
  await page.locator("[type=file]").setInputFiles(join(process.env.SADDLESCOPE_DATA, "miplib/b-ball.mps.gz"));
  assert.match((await cells(page, "Bilinear games", "b-ball")).join(), /^130,\d+ \(–\),\d+ \(231\),\d+ \(87\),\d+ \(24\),\d+ \(65\)$/);
  assert.match((await cells(page, "Analytic centres", "b-ball"))[4], /^escaped at \d+ \(214\)$/);
});

test("examples and a pasted matrix need no file, and a bad file leaves their rows alone", async (t) => {
  const page = await site.open(t, "experiments.html");
  for (const name of ["Lights-out grid", "Transportation", "Random polytope"]) {
    await page.getByRole("button", { name, exact: true }).click();
    assert.match((await cells(page, "Bilinear games", name))[4], /^\d+$/, name);
    assert.match((await cells(page, "Analytic centres", name))[4], /^\d+$/, name);
  }
  await page.getByLabel("A matrix").fill("[1 2 0; 0 1 3]");
  await page.getByRole("button", { name: "Add the matrix" }).click();
  assert.equal((await cells(page, "Bilinear games", "Pasted matrix 1"))[0], "5");

  const tables = await page.getByRole("table").allTextContents();
  await drop(page, "<b>cut.mps", BOX.slice(0, 50));
  await page.getByRole("alert").filter({ hasText: /<b>cut.mps: line 7/ }).waitFor();
  assert.deepEqual(await page.getByRole("table").allTextContents(), tables);
});

const previewOf = (page, name) => page.getByRole("group", { name: `Preview of ${name}` });

test("the keyboard alone rescues a refused table on a phone, and the table's text stays text", async (t) => {
  for (const colorScheme of ["light", "dark"]) {
    const page = await site.open(t, "experiments.html", { colorScheme, viewport: { width: 375, height: 700 } });
    await drop(page, "game.csv", ",a,b,c,Row min\n<img src=x>,(3),(1),(4),(4)\n<b>up,2,5,0,0\ndown,1,2,7,1");
    const preview = previewOf(page, "game.csv");
    await preview.getByRole("status").filter({ hasText: /line 2, cell 2.*set “Header rows” to 2/ }).waitFor();
    assert.ok(await preview.getByRole("cell", { name: "(3) (refused)" }).isVisible());
    assert.equal(await preview.locator("img, b").count(), 0);
    assert.ok(await preview.getByRole("cell", { name: "<img src=x>" }).isVisible());
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    const { y } = await preview.boundingBox();
    assert.ok(y >= 0 && y < 700, "the preview has been scrolled into view");
    await page.evaluate(axe.source);
    const found = await page.evaluate(() => globalThis.axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"] }));
    assert.deepEqual(found.violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);

    await preview.getByRole("spinbutton", { name: "Header rows" }).focus();
    for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
    await preview.getByText("size 2×4").waitFor();
    for (const key of [...Array(8).fill("Tab"), "1", "Enter"]) await page.keyboard.press(key);
    await preview.getByText("size 2×3").waitFor();
    await preview.getByText('Skipped column 5 (trailing): "0", "1"').waitFor();
    const { runs } = await page.evaluate(() => Saddlescope.solve({ problem: { kind: "bilinear", a: [[2, 5, 0], [1, 2, 7]] } }));
    assert.equal((await cells(page, "Bilinear games", "game.csv"))[3], String(runs[2].iterations));
    await page.getByRole("button", { name: "Remove game.csv" }).first().press("Enter");
    await page.getByText("game.csv").first().waitFor({ state: "detached" });
  }
});

test("a finger or a key takes the setting that a refusal suggests, and the keyboard keeps its place", async (t) => {
  for (const press of [(button) => button.tap(), (button) => button.press("Enter")]) {
    const page = await site.open(t, "experiments.html", { hasTouch: true, viewport: { width: 375, height: 700 } });
    await drop(page, "doses.csv", "Dose 10,5,6\nDose 20,7,8");
    const preview = previewOf(page, "doses.csv");
    await press(preview.getByRole("button", { name: "Set “Label columns” to 1" }));
    await preview.getByText("size 2×2").waitFor();
    await page.keyboard.press("Tab");
    assert.equal(await preview.locator(":focus").count(), 1);
  }
});

test("a phone shows the marked cell of a wide table, and a switch objects to a fraction", async (t) => {
  const page = await site.open(t, "experiments.html", { viewport: { width: 375, height: 700 } });
  const row = Array(30).fill("1000.25");
  await drop(page, "wide.csv", [row, row.with(20, "(3)"), row].join("\n"));
  const preview = previewOf(page, "wide.csv");
  const { x, width } = await preview.getByRole("cell", { name: "(3) (refused)" }).boundingBox();
  assert.ok(x >= 0 && x + width <= 375, `${x}`);
  assert.equal(await preview.getByRole("alert").count(), 0);
  const field = preview.getByRole("spinbutton", { name: "Header rows" });
  await field.fill("1.5");
  await field.press("Enter");
  await preview.getByRole("alert").filter({ hasText: "whole number" }).waitFor();
  await field.fill("2");
  await field.press("Enter");
  await preview.getByText("size 1×30").waitFor();
  assert.equal(await preview.getByRole("alert").count(), 0);
});

test("a large table gets a small preview", async (t) => {
  const page = await site.open(t, "experiments.html");
  const buffer = Buffer.from(`${"1,".repeat(999)}1\n`.repeat(1000));
  await page.locator("[type=file]").setInputFiles({ name: "large.csv", mimeType: "text/csv", buffer });
  await previewOf(page, "large.csv").getByText("size 1000×1000").waitFor();
  assert.ok((await previewOf(page, "large.csv").getByRole("cell").count()) < 100);
});

test("readFile gives the matrix of a scene's file and what was skipped, or names the fault", async (t) => {
  const page = await site.open(t, "experiments.html");
  const [fromText, fromBytes, ...errors] = await page.evaluate(() => {
    const read = (content) => Saddlescope.readFile({ problem: { kind: "bilinear", file: "a.txt", headerRows: 1 } }, content).catch((error) => error.message);
    return Promise.all(["1 2\n3 –1", new TextEncoder().encode("1 2\n3 –1"), "a b\n3 $1", undefined].map(read));
  });
  const skipped = 'line 1 (header): "1 2"';
  assert.deepEqual(fromText, { matrix: [[3, -1]], skipped: [skipped], notes: [], text: `a.txt: read a matrix of size 1×2\n  3  -1\nSkipped ${skipped}` });
  assert.deepEqual(fromBytes, fromText);
  assert.match(errors.join("|"), /^a\.txt: line 2, cell 2: .*\|content: must be/);
});

for (const [where, policy] of [["in workers", ""], ["on the page's thread where workers are forbidden", "worker-src 'none'"]]) {
  test(`the quadratic figure streams ${where}, and Cancel stops the work`, async (t) => {
    const headers = policy ? { "content-security-policy": policy } : {};
    const page = await site.host(t, "<saddle-lab></saddle-lab>", { headers, allowed: /worker/i });
    await idle(page);
    await page.getByRole("button", { name: "Run the figure" }).click();
    await page.getByRole("table", { name: "Verdicts on the quadratics" }).locator("tr", { hasText: /J-symm-Tr\d{2,}…/ }).first().waitFor();
    assert.equal(await page.locator(".panels canvas").count(), 4);
    assert.ok((await page.getByRole("progressbar").evaluate((bar) => bar.value)) > 0);
    assert.equal(page.workers().length > 0, !policy);

    const closed = page.workers().map((worker) => new Promise((gone) => worker.on("close", gone)));
    await page.getByRole("button", { name: "Cancel" }).click();
    await Promise.all(closed);
    await page.getByText(/cancelled at/).first().waitFor();
    await settled(page);
    const frames = await countFrames(page);
    await page.evaluate(() => (globalThis.MessageChannel = undefined));
    await page.waitForTimeout(500);
    assert.deepEqual([await frames(), page.workers().length], [0, 0]);
  });
}

test("the polygon has its barrier behind the paths, and a dragged start gets new slacks", async (t) => {
  const page = await site.open(t, "#preset=polygon");
  assert.ok((await pictureOf(page, ".scenery")).painted > 0.15);
  const [x, y] = await middleOf(page.locator(".handle"));
  await drag(page, [x, y], [x + 200, y - 200]);
  const [start] = (await sceneOf(page)).starts;
  assert.ok(start[0] > 2 && Math.abs(start[2] - start[0] - 0.01) < 1e-9);
  assert.match(await verdictOf(page, "J-symm-LS"), /^converged/);
});

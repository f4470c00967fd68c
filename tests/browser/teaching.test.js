// The step inspector, the paper's figure, the maps, formulas and the gallery.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { click, pick, pictureOf, sceneOf, setNumber, settled, useSite, verdictOf } from "./harness.js";

const site = useSite({ before, after });
const valueOf = (page, symbol) =>
  page.locator(".inspector dl").evaluate((list, symbol) => [...list.children].find((term) => term.textContent === symbol).nextSibling.textContent, symbol);

test("the inspector says why a radius changed or a step was null", async (t) => {
  const page = await site.open(t, "#problem=quartic&interaction=10&methods=jsymm-tr&v=1");
  await pick(page, "views", "step");
  assert.deepEqual([await valueOf(page, "Δ"), await valueOf(page, "Δ+")], ["0.1", "0.2"]);
  assert.match(await page.locator(".inspector").textContent(), /radius doubles/);
  await click(page, "To the end");
  await page.getByText("this is a null step").waitFor();
  assert.ok((await pictureOf(page, ".estimates")).painted > 0.01);
});

test("the paper's figure counts its verdicts, and a panel opens in the playground", async (t) => {
  const page = await site.open(t, "#preset=paper-figure");
  assert.equal(await page.locator(".panel").count(), 20);
  await page.getByRole("button", { name: "J-symm-LS at A = 1000: 8 converged, 4 undecided" }).click();
  await settled(page);
  const { problem, methods, starts, view } = await sceneOf(page);
  assert.deepEqual([problem.interaction, methods, starts.length, view], [1000, [{ kind: "jsymm-ls" }], 12, undefined]);
});

test("a basin map is there at once, and drops its work when a slider moves", async (t) => {
  const page = await site.open(t, "#problem=quartic&interaction=10&methods=jsymm&mode=basins&maxIterations=20000&v=1", { wait: false });
  await page.locator("[data-mode=basins][aria-busy=true]").waitFor();
  while ((await pictureOf(page, ".scenery")).painted < 0.4);
  assert.equal(await page.locator(".scope").getAttribute("aria-busy"), "true");
  await page.getByRole("slider", { name: "Quasi-Newton stepsize" }).fill("-0.3");
  await setNumber(page, "Interaction A", 1000);
  assert.match(await page.locator(".runs").getAttribute("aria-label"), /non-minimax point, 100%/);
});

test("a click on the regime map goes there, and leaves the map as it is", async (t) => {
  const page = await site.open(t, "#problem=quartic&methods=ppm&mode=regimes&v=1");
  const map = await page.locator(".runs").getAttribute("aria-label");
  assert.match(map, /limit cycle, \d+%/);
  await page.locator(".still").click({ position: { x: 560, y: 150 } });
  await page.getByText(/^converged in/).waitFor();
  const { problem, methods } = await sceneOf(page);
  assert.ok(problem.interaction > 300 && methods[0].step > 0.005);
  assert.equal(await page.locator(".runs").getAttribute("aria-label"), map);
});

test("a typed formula is typeset, its letters become sliders, and an error points at its character", async (t) => {
  const page = await site.open(t);
  await pick(page, "problems", "formula");
  assert.equal(await page.locator("summary:focus").textContent(), "Problem Your own formula");
  const field = page.getByLabel("Formula for L(x, y)");
  await field.fill(String.raw`L(x,y) = \frac{1}{2}x^{2} + b·xy − y²`);
  await setNumber(page, "Parameter b", 3);
  assert.deepEqual((await sceneOf(page)).problem.parameters, { b: 3 });
  assert.equal(await page.locator(".formula").textContent(), "L(x,y)=12x2+bxy−y2");
  assert.equal(await page.locator(".formula mfrac").count(), 1);
  assert.match(await verdictOf(page, "EGM"), /Nash point/);

  const good = await pictureOf(page);
  await field.fill("x^2 + # y");
  await settled(page);
  assert.equal(await page.locator(".culprit").textContent(), "#");
  assert.match(await page.getByRole("alert").textContent(), /at character 7/);
  assert.deepEqual([await field.inputValue(), await pictureOf(page)], ["x^2 + # y", good]);
});

test("where L is undefined the backdrop is blank", async (t) => {
  const page = await site.open(t, "#problem=formula&formula=ln(x)+xy&v=1");
  const { painted } = await pictureOf(page, ".scenery");
  assert.ok(painted > 0.35 && painted < 0.5, String(painted));
});

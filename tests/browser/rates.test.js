// The convergence plot's choices and the view of rates, as a reader works them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { click, descriptionOf, pick, pictureOf, recordTexts, save, sceneOf, settled, useSite } from "./harness.js";

const site = useSite({ before, after });
const XY = "#problem=formula&formula=xy&starts=1,0.5";

const notesOf = async (page) => (await settled(page), (await page.locator(".side .note").allTextContents()).join(" "));
const choose = async (holder, label, value) => holder.getByRole("combobox", { name: label, exact: true }).selectOption(value);
const reopened = async (t, page) => site.open(t, `#${await page.locator("saddle-scope").evaluate((figure) => figure.link)}`);

test("the options chart an average with its guide, which the link and every export keep", async (t) => {
  const page = await site.open(t, `${XY}&methods=alt-gda&alt-gda.step=0.25&mode=convergence&v=2`);
  const verdict = await page.locator(".verdict").first().textContent();
  await page.getByText("Options", { exact: true }).click();
  await choose(page, "Quantity", "distance");
  await choose(page, "Iterate", "both");
  for (const name of ["Logarithmic cost axis", "Guide 1/k"]) await page.getByRole("checkbox", { name, exact: true }).press("Space");
  assert.match(await notesOf(page), /Alt-GDA, average: sublinear, like 1\/k\. Distances are measured to the root at \(0, 0\)/);
  assert.equal(await page.locator(".verdict").first().textContent(), verdict);
  assert.match(await page.locator(".curves").getAttribute("aria-label"), /Alt-GDA: 1[.\d]* at 2,000\. Alt-GDA, average: 0\.00\d+ at 2,000\.$/);
  assert.deepEqual(await pictureOf(await reopened(t, page), ".curves"), await pictureOf(page, ".curves"));

  await click(page, "Share");
  const svg = readFileSync(await save(page, "SVG"), "utf8");
  for (const text of [">1/k<", ">distance to (0, 0)<", ">sublinear, like 1/k<"]) assert.ok(svg.includes(text), text);
  const rows = readFileSync(await save(page, "CSV"), "utf8").trimEnd().split("\n");
  assert.ok(rows[0].endsWith("work,last_distance,average_distance") && rows.length === 2002);
  assert.ok(readFileSync(await save(page, "PNG")).length > 20_000);
});

test("the small plot takes the same choices, also for runs that a worker computes", async (t) => {
  const page = await site.open(t, "#problem=random-quadratic&n=60&m=60&alpha=1&methods=newton,egm&v=2");
  await page.evaluate(recordTexts);
  await page.getByText("More parameters").click();
  await choose(page, "Quantity", "distance");
  await choose(page, "Cost", "work");
  await page.getByRole("checkbox", { name: "Measured rates" }).check();
  assert.match(await notesOf(page), /EGM: linear, factor 0\.\d+\. Distances are measured to the problem’s only root/);
  const plot = page.locator(".curves");
  assert.match(await plot.getAttribute("aria-label"), /Newton: \S+ at 122\./);
  await plot.hover();
  assert.match(await page.locator(".readout").textContent(), /^Distance at work \d+Newton/);
  assert.match(await plot.evaluate((canvas) => Object.keys(canvas.texts).join(" ")), /linear solves are not counted/);
});

test("a click, a finger or a key on the rates sets the parameter, and leaves the curves as they are", async (t) => {
  const page = await site.open(t, `${XY}&methods=egm,ogda&mode=rates&v=2`, { hasTouch: true });
  const notes = await notesOf(page);
  assert.match(notes, /EGM: attracted below 1, .* at 0\.7071\. OGDA: attracted below 0\.5774, .* at 0\.5\./);
  const step = async () => (await settled(page), (await sceneOf(page)).methods[0].step);
  const { width } = await page.locator(".runs").boundingBox();
  await page.locator(".still").click({ position: { x: 0.25 * width, y: 100 } });
  const clicked = await step();
  await page.locator(".still").tap({ position: { x: 0.35 * width, y: 100 } });
  const tapped = await step();
  await page.locator(".runs").press("ArrowRight");
  const pressed = await step();
  assert.ok(0.01 < clicked && clicked < tapped && tapped < pressed && pressed < 1, `${clicked} ${tapped} ${pressed}`);
  await page.locator(".still").click({ position: { x: 0.85 * width, y: 100 } });
  assert.equal(await step(), pressed, "the panel of eigenvalues is no axis of the parameter");
  const [, factor] = (await descriptionOf(page)).match(/EGM at \S+: factor (\S+)\. /);
  assert.ok(Math.abs(factor - Math.sqrt(1 - pressed ** 2 + pressed ** 4)) < 1e-3);
  assert.equal(await notesOf(page), notes);
  assert.deepEqual(await pictureOf(await reopened(t, page)), await pictureOf(page));

  await click(page, "Share");
  const marked = readFileSync(await save(page, "CSV"), "utf8").split("\n").filter((row) => /least|crossing/.test(row));
  assert.deepEqual(marked.map((row) => Number(row.split(",")[3]).toFixed(6)), ["0.707107", "1.000000", "0.500000", "0.577350"]);
});

test("the menu varies any parameter, and a range stays with its own parameter", async (t) => {
  const page = await site.open(t, "#problem=quartic&methods=ppm,jsymm-tr&mode=rates&v=2");
  assert.match(await notesOf(page), /PPM: repelled below 0\.003846, attracted above/);
  await page.getByText("Axes", { exact: true }).click();
  await choose(page, "Against", "radius");
  await choose(page, "Cost", "work");
  await page.getByLabel("Greatest value").fill("2");
  await page.getByLabel("Greatest value").press("Enter");
  assert.match(await notesOf(page), /J-symm-Tr: converges at all 65 values tried\. Least cost \d+.* measured, in work/);
  assert.match(await descriptionOf(page), /Trust-region radius, from 0\.01 to 2\./);
  await pick(page, "views", "bifurcation");
  await settled(page);
  assert.match(await descriptionOf(page), /Roots meet at 7\.071/);
});

test("a click moves the chosen root along its branch, so that the curve and the link stay true", async (t) => {
  const page = await site.open(t, "#problem=formula&formula=x^3/3-ax^2/2-y^2/2&methods=gda&gda.step=0.1&mode=rates&against=a&v=2");
  const notes = await notesOf(page);
  assert.match(notes, /GDA: repelled below 0, attracted above 0\./);
  await page.locator(".still").click({ position: { x: 170, y: 100 } });
  await settled(page);
  assert.match(await descriptionOf(page), /following the root \(−\d\.\d+, 0\)/);
  assert.ok((await notesOf(page)).includes(notes) && (await notesOf(await reopened(t, page))).includes(notes));

  const winding = await site.open(t, "#problem=formula&formula=-cos(x-10sin(5a))-5y^2&parameters=a:0&methods=gda&gda.step=0.1&mode=rates&against=a&root=0,0&v=2");
  await winding.locator(".still").click({ position: { x: 440, y: 100 } });
  await settled(winding);
  const { problem, view } = await sceneOf(winding);
  assert.ok(problem.parameters.a > 3 && Math.abs(view.root[0] - 10 * Math.sin(5 * problem.parameters.a)) < 1e-4);
  assert.match(await notesOf(winding), /GDA: attracted at every value shown/);
});

// The playground, used as a visitor would.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { click, countFrames, drag, middleOf, pick, pictureOf, sceneOf, setNumber, settled, swipe, useSite, verdictOf } from "./harness.js";

const site = useSite({ before, after });
const slider = (page, name) => page.getByRole("slider", { name, exact: true });
const counter = async (page) => Number((await page.locator(".counter").textContent()).replace(/\D/g, ""));

test("it opens playing the limit cycle, fits the screen, and contacts no other site", async (t) => {
  const page = await site.open(t, "", { reducedMotion: "no-preference" });
  await page.waitForFunction(() => /[1-9]/.test(document.querySelector("saddle-scope").shadowRoot.querySelector(".counter").textContent));
  assert.ok((await counter(page)) < 917);
  assert.equal(await verdictOf(page, "EGM"), "limit cycle, period 33.0");
  assert.match(await verdictOf(page, "J-symm-Tr"), /^converged in 16/);
  const { y, height } = await page.locator("saddle-scope").boundingBox();
  assert.ok(y + height <= 768);
  const fetched = await page.evaluate(() => performance.getEntriesByType("resource").map((entry) => entry.name));
  assert.deepEqual(fetched.filter((address) => !address.startsWith(site.server.url)), []);
});

test("under reduced motion it shows the finished picture and then does no work", async (t) => {
  const page = await site.open(t);
  assert.equal(await counter(page), 917);
  const frames = await countFrames(page);
  await page.mouse.move(150, 300);
  await page.waitForTimeout(300);
  assert.equal(await frames(), 0);
});

test("dragging A redraws on the way, snaps to powers of ten, and passes through the three regimes", async (t) => {
  const page = await site.open(t);
  const { x, y, width, height } = await slider(page, "Interaction A").boundingBox();
  await page.mouse.move(x + 0.75 * width, y + height / 2);
  await page.mouse.down();
  const [seen, scenery] = [[], new Set()];
  for (const share of [0.25, 0.5, 0.75, 1]) {
    await page.mouse.move(x + 9 + share * (width - 18) - 1, y + height / 2);
    await settled(page);
    seen.push([(await sceneOf(page)).problem.interaction, (await verdictOf(page, "PPM")).slice(0, 9)]);
    scenery.add((await pictureOf(page, ".scenery")).hash);
  }
  assert.deepEqual(seen, [[1, "converged"], [10, "limit cyc"], [100, "limit cyc"], [1000, "converged"]]);
  assert.equal(scenery.size, 4);
});

test("each slider sets what the solver runs, and auto and Reset undo it", async (t) => {
  const page = await site.open(t);
  const first = await sceneOf(page);
  await setNumber(page, "Stepsize", 0.025);
  await page.getByText("More parameters").click();
  await slider(page, "Quasi-Newton stepsize").fill("-1");
  await slider(page, "Trust-region radius").fill("0");
  await settled(page);
  const { methods } = await sceneOf(page);
  assert.deepEqual(methods.map((method) => method.step ?? method.maxRadius), [0.025, 0.025, 0.1, 0.1, undefined, 1]);
  assert.match(await verdictOf(page, "PPM"), /^converged in 22/);
  await click(page, "auto");
  assert.equal(await verdictOf(page, "PPM"), "limit cycle, period 34.0");
  await setNumber(page, "Stepsize", 0.06);
  assert.match(await page.locator(".note").textContent(), /several solutions/);
  await click(page, "Reset");
  assert.deepEqual(await sceneOf(page), first);
});

test("the timeline steps, scrubs, plays and pauses", async (t) => {
  const page = await site.open(t);
  await click(page, "To the start");
  const bare = await pictureOf(page);
  await click(page, "Step forward");
  await click(page, "Step forward");
  await click(page, "Step back");
  assert.equal(await counter(page), 1);
  assert.ok((await pictureOf(page)).painted > bare.painted);
  await slider(page, "Iteration").fill("500");
  await settled(page);
  assert.equal(await counter(page), 41);
  await page.getByLabel("Speed").selectOption("0.25");
  await click(page, "Play");
  await page.locator(".counter", { hasNotText: "41" }).waitFor();
  await click(page, "Pause");
  assert.equal((await sceneOf(page)).view.iteration, await counter(page));
});

test("starts are dragged, added and removed, and the paper's twelve take one click", async (t) => {
  const page = await site.open(t);
  const [x, y] = await middleOf(page.locator(".handle"));
  await drag(page, [x, y], [x - 150, y + 200]);
  const [movedX, movedY] = await middleOf(page.locator(".handle"));
  assert.ok(Math.hypot(movedX - x + 150, movedY - y - 200) < 1.5);
  await page.mouse.click(300, 250);
  assert.equal((await sceneOf(page)).starts.length, 2);
  await page.mouse.dblclick(movedX, movedY);
  assert.equal((await sceneOf(page)).starts.length, 1);
  await click(page, "Twelve starts");
  assert.equal(await verdictOf(page, "EGM"), "12 in a limit cycle");
});

test("the window pans, zooms about the pointer, and fits the paths", async (t) => {
  const page = await site.open(t, "#problem=quartic&interaction=1000&v=1");
  const handle = await middleOf(page.locator(".handle"));
  await page.mouse.move(...handle);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await settled(page);
  assert.ok((await sceneOf(page)).view.window[2] < 4);
  await drag(page, [300, 300], [260, 330]);
  const [x, y] = await middleOf(page.locator(".handle"));
  assert.ok(Math.hypot(x - handle[0] + 40, y - handle[1] - 30) < 3);
  await click(page, "Fit the paths");
  assert.ok((await sceneOf(page)).view.window[2] > 20, "J-symm leaps to about 42");
});

test("the convergence plot gives values under the pointer, and counts evaluations on request", async (t) => {
  const page = await site.open(t, "#problem=quartic&logAxis=true&v=2");
  await page.mouse.move(...(await middleOf(page.locator(".chart"))));
  await settled(page);
  assert.match(await page.locator(".readout").textContent(), /‖F‖ at iteration \d+EGM\d+/);
  await page.getByText("More parameters").click();
  await page.getByRole("combobox", { name: "Cost" }).selectOption("evaluations");
  await page.locator(".chart").hover();
  await settled(page);
  await page.mouse.down();
  await page.mouse.up();
  await settled(page);
  assert.match(await page.locator(".readout").textContent(), /at evaluation/);
  assert.ok((await counter(page)) < 100);
});

test("a scene too long for an address leaves no older one there", async (t) => {
  const page = await site.open(t, "#preset=stuck");
  await page.locator("saddle-scope").evaluate((figure) => {
    const a = Array.from({ length: 350 }, (_, i) => Array.from({ length: 350 }, (_, j) => Math.sin(350 * i + j)));
    figure.scene = { problem: { kind: "bilinear", a }, methods: [{ kind: "egm" }], maxIterations: 1 };
  });
  await page.waitForURL(site.server.url);
  assert.equal((await sceneOf(page)).problem.a.length, 350);
});

test("the address holds the scene, and a reload gives the same picture", async (t) => {
  const page = await site.open(t);
  await setNumber(page, "Interaction A", 12.5);
  await page.getByRole("checkbox", { name: "Broyden" }).click();
  await page.getByText("Options", { exact: true }).click();
  await page.getByLabel("Backdrop").selectOption("residual");
  await pick(page, "views", "compare");
  await click(page, "Zoom out");
  await click(page, "Step back");
  await page.waitForURL(/interaction=12.5&methods=egm,ppm,jsymm,.*mode=compare.*iteration=/);
  const shown = async () => [await sceneOf(page), await pictureOf(page), await pictureOf(page, ".scenery")];
  const earlier = await shown();
  await page.reload();
  await settled(page);
  assert.deepEqual(await shown(), earlier);
});

test("quadratics have their own sliders, and random ones a new seed", async (t) => {
  const page = await site.open(t);
  await pick(page, "problems", "quadratic");
  await slider(page, "Curvature D").fill("-0.1");
  await settled(page);
  assert.deepEqual((await sceneOf(page)).problem.d, [[-0.1]]);
  assert.match(await verdictOf(page, "J-symm-LS"), /\(minimax point/);
  await pick(page, "problems", "random-quadratic");
  for (const name of ["Size n", "Size m"]) await slider(page, name).fill("50");
  await slider(page, "Convexity α").fill("0");
  await settled(page);
  const curves = await pictureOf(page, ".curves");
  await click(page, "New seed");
  assert.notEqual((await pictureOf(page, ".curves")).hash, curves.hash);
  assert.match(await verdictOf(page, "J-symm-LS"), /^converged/);
});

test("bad input is named, the last good scene stays, and so does what was typed", async (t) => {
  const page = await site.open(t, "#problem=quadratic&d=1&a=2&c=1&v=1");
  const good = await sceneOf(page);
  const refused = async (message) => {
    await page.getByRole("alert").filter({ hasText: message }).waitFor();
    assert.deepEqual(await sceneOf(page), good);
  };
  await page.evaluate(() => (location.hash = "problem=quartic&inter"));
  await refused("link: is damaged");
  await page.evaluate(() => (document.querySelector("saddle-scope").scene = { problem: { kind: "quartic" }, sead: 1 }));
  await refused("sead: unknown key");
  await setNumber(page, "Stepsize", -1);
  await refused("Stepsize: must be greater than 0");

  await page.getByText("More parameters").click();
  const type = async (name, text) => {
    await page.getByRole("textbox", { name, exact: true }).fill(text);
    await page.keyboard.press("Tab");
    await settled(page);
  };
  await type("Curvature D", "1, 2\n3, 1");
  await refused("Curvature D: must be symmetric");
  assert.equal(await page.getByRole("textbox", { name: "Curvature D", exact: true }).inputValue(), "1, 2\n3, 1");
  await type("Curvature D", "3, 2\n2, 3");
  await page.getByText("A has one column for each row of D").waitFor();
  assert.deepEqual([await sceneOf(page), await page.locator("[role=alert], [aria-invalid=true]").count()], [good, 0]);
  await type("Interaction A", "1, 1");
  assert.deepEqual((await sceneOf(page)).problem, { kind: "quadratic", d: [[3, 2], [2, 3]], a: [[1, 1]], c: [[1]] });
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("no extreme scene blanks the canvas", async (t) => {
  const page = await site.open(t);
  for (const link of [
    "quartic&interaction=1000&egm.step=0.01",
    "quartic&starts=0,0",
    "quartic&starts=1e200,-1e200",
    "quartic&interaction=1e308",
    "quartic&methods=&mode=compare",
    "quartic&window=1e12,1e12,1e4&maxIterations=0",
    "quartic&window=0,0,1e-11&tolerance=1e300",
    "quadratic&a=0&tolerance=0",
    "quadratic&a=1&solution=1e300,-1e300&starts=1e308,1e308",
  ]) {
    await page.evaluate((link) => (document.querySelector("saddle-scope").link = `problem=${link}&v=1`), link);
    await settled(page);
    await click(page, "Fit the paths");
    assert.equal(await page.getByRole("alert").count(), 0, link);
    assert.ok((await pictureOf(page, ".scenery")).painted > 0.002, link);
  }
});

test("on a phone it is sharp, stacked and dark, and a finger moves the start", async (t) => {
  const phone = { viewport: { width: 375, height: 700 }, deviceScaleFactor: 3, hasTouch: true, isMobile: true, colorScheme: "dark" };
  const page = await site.open(t, "", phone);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
  assert.equal(await page.locator(".runs").evaluate((canvas) => canvas.width / canvas.clientWidth), 3);
  assert.equal(await page.locator(".scope").getAttribute("data-theme"), "dark");
  const [x, y] = await middleOf(page.locator(".handle"));
  await swipe(page, [x, y], [x, y + 90]);
  assert.ok((await sceneOf(page)).starts[0][1] < 0);
  await page.getByRole("button", { name: "Dark" }).click();
  await page.locator(".scope[data-theme=light]").waitFor();
});

// The element in the layouts, on the screens and on the paper of other people's pages.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, before, test } from "node:test";
import { VIEWS, click, middleOf, sceneOf, settled, swipe, useSite } from "./harness.js";

const site = useSite({ before, after });
const FIGURE = `<saddle-scope preset="limit-cycle"></saddle-scope>`;
const VIEWPORT = `<meta name="viewport" content="width=device-width">`;
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

test("the PDF has the backdrop and the axes under its paths", async (t) => {
  const page = await site.host(t, `<saddle-scope controls="none" link="problem=quartic&methods=egm&v=1"></saddle-scope>`);
  const pdf = await page.pdf();
  const [, , pixels] = /^P6\n(\d+ \d+)\n255\n(.*)$/s.exec(execFileSync("pdftoppm", ["-r", "50", "-l", "1"], { input: pdf, encoding: "latin1" }));
  const count = (matches) => pixels.match(/.../gs).filter((pixel) => matches(...[0, 1, 2].map((i) => pixel.charCodeAt(i)))).length;
  const [tinted, gold] = [count((red, _, blue) => blue > red + 6 && red > 200), count((red, _, blue) => red > blue + 120)];
  assert.ok(tinted > 5000 && gold > 200, `${tinted} pixels of backdrop, and ${gold} of path`);
  assert.match(execFileSync("pdftotext", ["-", "-"], { input: pdf, encoding: "utf8" }), /flow of −F/);
});

test("the playground prints its figure on the first page, with nothing that asks to be pressed", async (t) => {
  for (const [address, format] of [["", "A4"], ["#steps=tour&v=1", "Letter"]]) {
    const page = await site.open(t, address);
    const text = execFileSync("pdftotext", ["-l", "1", "-", "-"], { input: await page.pdf({ format }), encoding: "utf8" });
    assert.match(text, /flow of −F/);
    assert.doesNotMatch(text, /drag the start|Take the tour|Next/);
  }
});

test("it has a width in a flex box, a centred grid, a table and a float, and never more than there is", async (t) => {
  const parents = ["display: flex", "display: flex; flex-direction: column; align-items: center", "display: grid; place-items: center", "float: left", "display: inline-block"];
  const body = parents.map((style) => `<div style="${style}">${FIGURE}</div>`).join("") + `<table><tr><td>${FIGURE}</table>`;
  for (const [screen, least] of [[{}, 600], [PHONE, 340]]) {
    const page = await site.host(t, VIEWPORT + body, screen);
    const widths = await page.locator(".scope").evaluateAll((all) => all.map((scope) => scope.offsetWidth));
    assert.ok(widths.length === 6 && widths.every((width) => width >= least && width < page.viewportSize().width), `${widths}`);
  }
});

test("with `fill`, every view fits a slide, and in less room the figure scrolls and nothing covers the picture", async (t) => {
  const page = await site.host(t, `<saddle-scope fill></saddle-scope>`);
  for (const [width, height, hasParameters] of [[960, 600, false], [700, 300, false], [960, 600, true]]) {
    if (hasParameters) await page.getByText("More parameters").click();
    for (const view of VIEWS) {
      await page.locator("saddle-scope").evaluate((figure, [style, link]) => Object.assign(figure, { style, link }), [
        `width: ${width}px; height: ${height}px`,
        `problem=quartic&maxIterations=12&mode=${view}&v=2`,
      ]);
      const [stage, foot] = await Promise.all([".stage", ".foot"].map((part) => page.locator(part).boundingBox()));
      const scrolls = await page.locator(".scope").evaluate((scope) => scope.scrollHeight > scope.clientHeight);
      assert.ok(stage.y + stage.height <= foot.y, `${view} covers the parameters in ${height} px`);
      assert.ok(stage.height >= 240 && stage.width >= 150, `${view} is ${stage.width}×${stage.height} px`);
      assert.equal(scrolls, height < 600 || hasParameters, view);
    }
  }
});

test("a finger that scrolls from a slider's track leaves it alone, while one that taps or drags sets it", async (t) => {
  const page = await site.host(t, `${VIEWPORT}${FIGURE}<div style="height: 3000px"></div>`, PHONE);
  await page.evaluate(() => addEventListener("change", () => (globalThis.changes = (globalThis.changes ?? 0) + 1)));
  const slider = page.getByRole("slider", { name: "Interaction A" });
  const [x, y] = await middleOf(slider);
  await swipe(page, [x, y], [x + 3, y - 120]);
  await page.waitForFunction(() => scrollY > 50);
  assert.deepEqual([await page.evaluate("globalThis.changes"), await slider.inputValue()], [undefined, "2"]);

  await page.waitForTimeout(1000);
  await slider.tap();
  assert.equal((await sceneOf(page)).problem.interaction, 10);
  const from = await middleOf(slider);
  await swipe(page, from, [from[0] + 150, from[1] + 4]);
  assert.equal((await sceneOf(page)).problem.interaction, 1000);
});

test("on a touch screen, no field has text under the 16 px at which iOS zooms in", async (t) => {
  const page = await site.open(t, "#preset=forsaken", PHONE);
  for (const name of ["Make a tour", "Add as a step", "Share"]) await click(page, name);
  const sizes = await page.locator("select, textarea, input:not([type=range], [type=checkbox], [type=file])").evaluateAll((all) => all.map((one) => getComputedStyle(one).fontSize));
  assert.deepEqual([sizes.length > 20, new Set(sizes)], [true, new Set(["16px"])]);
});

test("the address follows a held key within Safari's limit, and recovers if that is passed all the same", async (t) => {
  const prepare = (page) =>
    page.addInitScript(() => {
      const replace = history.replaceState.bind(history);
      globalThis.calls = [];
      history.replaceState = (...given) => {
        if (globalThis.isRefusing) throw new DOMException("Attempt to use history.replaceState() more than 100 times per 10 seconds");
        globalThis.calls.push(performance.now());
        replace(...given);
      };
    });
  const page = await site.open(t, "", { prepare });
  const slider = page.getByRole("slider", { name: "Interaction A" });
  for (let i = 0; i < 20; i++) await slider.press("ArrowLeft", { delay: 70 });
  const calls = await page.evaluate("calls");
  assert.ok(calls.length > 2 && calls.slice(1).every((time, i) => time - calls[i] > 100), `${calls}`);
  await page.evaluate(() => (globalThis.isRefusing = true));
  await slider.press("Home");
  await page.waitForTimeout(400);
  await page.evaluate(() => (globalThis.isRefusing = false));
  await page.waitForURL(/interaction=0.1&/);
});

test("on a move to a sharper screen, with no resize, the canvas follows", async (t) => {
  const page = await site.host(t, `<script>addEventListener("resize", (event) => event.stopImmediatePropagation(), true)</script><div style="width: 700px">${FIGURE}</div>`);
  const session = await page.context().newCDPSession(page);
  for (const deviceScaleFactor of [2, 3]) {
    // Emulation reports a new pixel ratio only together with a new window size. The figure's own width stays fixed.
    await session.send("Emulation.setDeviceMetricsOverride", { width: 1366 + deviceScaleFactor, height: 768, deviceScaleFactor, mobile: false });
    await settled(page);
    assert.equal(await page.locator(".runs").evaluate((canvas) => canvas.width / canvas.clientWidth), deviceScaleFactor);
  }
});

test("a frame follows the white page round it under a dark system, where it may look", async (t) => {
  const page = await site.open(t, site.server.page(`<iframe src="${site.server.url}embed.html" width="700" height="600"></iframe>`), { wait: false, colorScheme: "dark" });
  assert.equal(await page.frameLocator("iframe").locator(".scope").getAttribute("data-theme"), "light");
});

// A lecturer's tools: Present, undo, and tours of their own.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { VIEWS, click, drag, middleOf, pick, recordTexts, save, sceneOf, setNumber, settled, useSite } from "./harness.js";

const site = useSite({ before, after });
const HALL = { viewport: { width: 1920, height: 1080 } };
const LISTENER = `<script>heard = []; addEventListener("keydown", (event) => heard.push(event.key))</script>`;
const caption = (scope) => scope.locator(".captions [aria-live]").first().textContent();
const interaction = async (page) => (await sceneOf(page)).problem.interaction;

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  await settled(page);
}

async function present(page) {
  await click(page, "Present");
  await page.locator(".frame:is(:fullscreen, :popover-open):focus").waitFor();
  await settled(page);
}

test("Present fills the screen with type of 24 px or more, and with only a lecturer's controls", async (t) => {
  const page = await site.open(t, "", { ...HALL, prepare: (page) => page.addInitScript(recordTexts) });
  await present(page);
  assert.ok(await page.evaluate(() => document.fullscreenElement?.localName === "saddle-scope"));
  assert.deepEqual(Object.values(await page.locator(".scope").boundingBox()).map(Math.round), [0, 0, 1920, 1080]);
  const sizes = await page.locator(".scenery, .runs").evaluateAll((all) => all.flatMap((canvas) => Object.values(canvas.texts)));
  assert.ok(sizes.length > 10 && Math.min(...sizes) >= 24, `${sizes}`);
  assert.ok((await page.locator(".verdict").first().boundingBox()).height > 30);
  assert.equal(await page.locator(".picker, .toolbar button, .parameters").count(), 0);

  await page.getByText("Controls", { exact: true }).click();
  const list = await page.locator(".checks").boundingBox();
  assert.ok(list.y + list.height <= 1080);
  await page.getByRole("checkbox", { name: "Stepsize", exact: true }).uncheck();
  await press(page, "Escape");
  assert.deepEqual(await page.locator(".slider label").allTextContents(), ["Interaction A", "Trust-region radius"]);
  await press(page, "Escape");
  await page.waitForFunction(() => !document.fullscreenElement);
  assert.equal(await page.locator(".slider").count(), 3);
});

test("in Present, every view fills the screen, and none needs scrolling", async (t) => {
  const page = await site.open(t, "", HALL);
  await present(page);
  for (const mode of VIEWS) {
    await page.evaluate((mode) => (document.querySelector("saddle-scope").link = `problem=quartic&maxIterations=20&mode=${mode}&v=1`), mode);
    await settled(page);
    assert.deepEqual(await page.locator(".scope, .side").evaluateAll((all) => all.map((one) => one.scrollHeight - one.clientHeight)), [0, 0], mode);
    assert.ok((await page.locator(".stage").boundingBox()).height > 900, mode);
  }
});

test("Space plays, arrows step, and a clicker turns the tour, even after a drag; the host hears none of it", async (t) => {
  const page = await site.host(t, `${LISTENER}<saddle-scope link="preset=tour&atStep=2"></saddle-scope>`, HALL);
  await present(page);
  await press(page, "PageDown", "PageDown", "PageUp");
  assert.match(await caption(page), /^But it can be trapped/);
  const [x, y] = await middleOf(page.getByRole("slider", { name: "Interaction A" }));
  await drag(page, [x, y], [x + 30, y]);
  const dragged = await interaction(page);
  await press(page, "Home", "ArrowRight", "Shift+ArrowRight", "ArrowLeft");
  assert.deepEqual([await page.locator(".counter").textContent(), await interaction(page)], ["k = 10", dragged]);
  await click(page, "Next");
  await press(page, " ");
  await page.getByRole("button", { name: "Pause" }).waitFor();
  await press(page, " ", "?");
  assert.match(await caption(page), /cuts through/);
  assert.match(await page.getByRole("dialog", { name: "Keys" }).textContent(), /Space.*PageDown/);
  assert.deepEqual(await page.evaluate("heard"), []);

  await click(page, "Leave Present");
  await press(page, "PageDown", "PageUp");
  assert.deepEqual([await page.evaluate("heard"), (await sceneOf(page)).view.atStep], [["PageDown", "PageUp"], 4]);
});

test("where full screen is refused, Present covers the window, even from inside a transform, and the page keeps its place", async (t) => {
  const refuse = `<script>Element.prototype.requestFullscreen = () => Promise.reject(new TypeError("refused"))</script>`;
  const page = await site.host(t, `${refuse}<div style="margin-top: 900px; scale: 0.8; overflow: hidden"><saddle-scope></saddle-scope></div>`);
  await page.evaluate(() => scrollTo(0, 1e4));
  const top = await page.evaluate("scrollY");
  await present(page);
  const { x, y, width, height } = await page.locator(".scope").boundingBox();
  assert.deepEqual([x, y, width, height].map(Math.round), [0, 0, 1366, 768]);
  await press(page, "Escape");
  assert.deepEqual([await page.locator("[data-presenting]").count(), await page.evaluate("scrollY")], [0, top]);
});

test("a drag, a held key and a typed formula are each undone in one step, by button or by key", async (t) => {
  const page = await site.open(t);
  const scenes = [await sceneOf(page)];
  const [x, y] = await middleOf(page.getByRole("slider", { name: "Interaction A" }));
  const changes = [
    () => drag(page, [x, y], [x - 60, y]),
    () => drag(page, [x, y], [x + 90, y]),
    async () => {
      for (let i = 0; i < 5; i++) await page.keyboard.down("ArrowLeft");
      await page.keyboard.up("ArrowLeft");
    },
    async () => drag(page, await middleOf(page.locator(".handle")), [400, 300]),
    () => pick(page, "problems", "formula"),
    () => page.getByRole("textbox", { name: "Formula" }).pressSequentially("2+3"),
  ];
  for (const change of changes) {
    await change();
    await settled(page);
    scenes.push(await sceneOf(page));
  }
  await press(page, "Control+z");
  await page.locator("h1").click();
  for (const scene of scenes.slice(0, -1).reverse()) {
    assert.deepEqual(await sceneOf(page), scene);
    await press(page, "Control+z");
  }
  await press(page, "Control+Shift+z", "Control+y");
  for (const name of ["Undo", "Redo", "Redo"]) await click(page, name);
  assert.deepEqual(await sceneOf(page), scenes[3]);
});

test("Reset returns to the link that was opened", async (t) => {
  const page = await site.open(t, "#problem=quartic&interaction=7&v=1");
  await setNumber(page, "Interaction A", 3);
  await click(page, "Reset");
  assert.equal(await interaction(page), 7);
});

test("a tour that is recorded in the playground is carried by its link, its element and its offline file", async (t) => {
  const page = await site.open(t);
  const captions = ["<img src=x onerror=alert(1)> 100% & 'more'", "</script> Then λ → 0"];
  await click(page, "Make a tour");
  for (const [index, text] of captions.entries()) {
    await setNumber(page, "Interaction A", 3 + index);
    await click(page, "Add as a step");
    await page.keyboard.type(text);
  }
  await click(page, "Done");
  await click(page, "Share");
  const snippet = (name) => page.getByRole("textbox", { name, exact: true }).inputValue();
  for (const address of [await snippet("Link"), site.server.page(await snippet("Element")), pathToFileURL(await save(page, "HTML")).href]) {
    const reader = await site.open(t, address);
    assert.deepEqual([await caption(reader), await interaction(reader)], [captions[0], 3]);
    await click(reader, "Next");
    assert.deepEqual([await caption(reader), await interaction(reader), await reader.locator("img[src=x]").count()], [captions[1], 4, 0]);
  }
});

test("events that come before the next frame do not meet a method or a step that has gone", async (t) => {
  const page = await site.open(t, "#steps=tour&atStep=6&v=1");
  await click(page, "Edit the tour");
  await page.getByRole("button", { name: "Delete the step" }).evaluate((button) => [button.click(), button.click()]);
  assert.equal((await sceneOf(page)).steps.length, 4);
  await page.getByRole("checkbox", { name: "J-symm-Tr" }).evaluate((box) => [box.click(), box.dispatchEvent(new PointerEvent("pointermove"))]);
  await settled(page);
  assert.deepEqual((await sceneOf(page)).methods, [{ kind: "egm" }]);
});

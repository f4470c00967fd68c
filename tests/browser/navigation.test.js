// What Reset, a reload and Back lead to on the site's pages.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { click, pick, sceneOf, setNumber, settled, useSite } from "./harness.js";

const site = useSite({ before, after });

async function reload(page) {
  await page.reload();
  await settled(page);
}

for (const [name, address] of [["the default scene", ""], ["an author's link", "#problem=quartic&interaction=7&v=1"]]) {
  test(`Reset returns to ${name} after a reload, and after the site's tour`, async (t) => {
    const page = await site.open(t, address);
    const opening = await sceneOf(page);
    await setNumber(page, "Interaction A", 3);
    await page.waitForURL(/interaction=3&/);
    await reload(page);
    assert.equal((await sceneOf(page)).problem.interaction, 3);
    await click(page, "Reset");
    assert.deepEqual(await sceneOf(page), opening);

    for (const reloads of [false, true]) {
      await page.getByRole("link", { name: "Take the tour" }).click();
      await click(page, "Next");
      await page.waitForURL(/atStep=2/);
      if (reloads) await reload(page);
      await click(page, "Leave the tour");
      await click(page, "Reset");
      assert.deepEqual(await sceneOf(page), opening);
      await page.waitForURL(/#problem=/);
    }
  });
}

test("Reset follows a new link and Back, and the site's name leads to the default scene", async (t) => {
  const page = await site.open(t, "index.html");
  const opening = await sceneOf(page);
  const shows = (interaction) => page.waitForFunction((value) => document.querySelector("saddle-scope").scene.problem.interaction === value, interaction);
  await setNumber(page, "Interaction A", 3);
  await page.waitForURL(/interaction=3&/);
  await page.evaluate(() => (location.hash = "preset=stuck"));
  await shows(10);
  await setNumber(page, "Interaction A", 4);
  await click(page, "Reset");
  await shows(10);
  await page.goBack();
  await shows(3);
  await click(page, "Reset");
  assert.deepEqual(await sceneOf(page), opening);

  await pick(page, "problems", "preset:forsaken");
  await page.waitForURL(/problem=formula/);
  await Promise.all([page.waitForEvent("load"), page.getByRole("link", { name: "Saddlescope", exact: true }).first().click()]);
  await settled(page);
  assert.deepEqual(await sceneOf(page), opening);
});

test("a reader who was sent the tour's address also gets from it to the default scene", async (t) => {
  const page = await site.open(t, "#atStep=6&steps=tour&v=1");
  await click(page, "Leave the tour");
  await click(page, "Reset");
  assert.deepEqual(await sceneOf(page), await sceneOf(await site.open(t)));
});

/** Changes the figure of lesson 5, leaves the page with `leave`, and checks that the place and the change are kept. */
async function returnsToLesson(page, leave) {
  const [figure, link] = [page.locator("#globalising saddle-scope"), page.locator("#globalising").getByRole("link", { name: "Open in the playground" })];
  const scene = () => figure.evaluate((element) => element.scene);
  await click(figure, "Step 2");
  const authored = await scene();
  await link.scrollIntoViewIfNeeded();
  const radius = figure.getByRole("spinbutton").first();
  await radius.fill("0.75");
  await radius.press("Enter");
  await settled(page);
  const changed = await scene();
  assert.notDeepEqual(changed, authored);
  const { y } = await link.boundingBox();
  await leave(link);
  await settled(page);
  assert.deepEqual(await scene(), changed);
  const moved = (await link.boundingBox()).y - y;
  assert.ok(Math.abs(moved) < 30, `the lesson has moved by ${moved} px`);
  await click(figure, "Reset");
  assert.deepEqual(await scene(), authored);
}

// Headless Chromium has no back-forward cache, so the page is loaded again. tests/hosts/webkit.test.js covers that cache.
for (const [address, viewport] of [["lessons.html", { width: 1366, height: 768 }], ["lessons.html#spirals", { width: 375, height: 700 }]]) {
  test(`Back from the playground returns to the lesson as the reader left it, ${viewport.width} px wide`, async (t) => {
    const page = await site.open(t, address, { viewport });
    await returnsToLesson(page, async (link) => {
      // A real click could scroll to the link first.
      await link.dispatchEvent("click");
      await page.getByRole("button", { name: "Share" }).waitFor();
      await page.goBack();
    });
  });
}

test("a reload returns to the lesson as the reader left it", async (t) => {
  const page = await site.open(t, "lessons.html");
  await returnsToLesson(page, async () => {
    await page.waitForFunction(() => JSON.stringify(history.state).includes(":0.75"));
    await page.reload();
  });
});

test("Back from a link in the lessons' contents returns to the contents", async (t) => {
  const page = await site.open(t, "lessons.html");
  const link = page.locator(".contents a").last();
  await link.scrollIntoViewIfNeeded();
  await settled(page);
  const { y } = await link.boundingBox();
  await link.click();
  await page.waitForFunction(() => Math.abs(document.querySelector(location.hash || "main").getBoundingClientRect().top) < 2);
  await page.goBack();
  await settled(page);
  assert.ok(Math.abs((await link.boundingBox()).y - y) < 2);
});

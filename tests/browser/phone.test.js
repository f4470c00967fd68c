// The playground on a phone, upright and on its side.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { VIEWS, click, middleOf, sceneOf, settled, useSite } from "./harness.js";

const site = useSite({ before, after });
const phone = (width, height) => ({ viewport: { width, height }, hasTouch: true, isMobile: true });
const boxesOf = (locator) => locator.evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));

for (const [width, height] of [[390, 844], [844, 390]]) {
  test(`at ${width}×${height} every view is on screen with its slider, and no slider moves during a drag`, async (t) => {
    for (const mode of VIEWS) {
      const page = await site.open(t, `#problem=quartic&mode=${mode}&maxIterations=60&v=2`, phone(width, height));
      const fixed = page.locator(".stage, .sliders [type=range]");
      const [stage, slider, ...others] = await boxesOf(fixed);
      assert.ok([stage, slider].every((box) => box.top >= 0 && box.bottom <= height), `${mode}: ${stage.bottom}, ${slider.bottom}`);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, mode);

      const touch = await page.context().newCDPSession(page);
      for (const [index, share] of [0.7, 0.5, 0.25, 0.95].entries()) {
        const touchPoints = [{ x: slider.x + share * slider.width, y: slider.y + slider.height / 2 }];
        await touch.send("Input.dispatchTouchEvent", { type: index ? "touchMove" : "touchStart", touchPoints });
        await settled(page);
        assert.deepEqual(await boxesOf(fixed), [stage, slider, ...others], `${mode} at ${share}`);
      }
      assert.match(JSON.stringify(await sceneOf(page)), /"(interaction|step)"/, mode);
      await page.close();
    }
  });
}

test("a stray tap adds no start, and the button that it offers does", async (t) => {
  const page = await site.open(t, "", phone(390, 844));
  const [x, y] = await middleOf(page.locator(".stage"));
  await page.touchscreen.tap(x - 110, y + 90);
  await settled(page);
  assert.equal((await sceneOf(page)).starts.length, 1);
  await page.getByRole("button", { name: "Add a start here" }).tap();
  assert.equal((await sceneOf(page)).starts.length, 2);
  assert.ok((await page.getByRole("button", { name: "Undo" }).boundingBox()).y < y);
});

test("“Make a tour” brings its editor on screen", async (t) => {
  const page = await site.open(t, "", phone(390, 844));
  await click(page, "Make a tour");
  const [editor] = await boxesOf(page.getByRole("button", { name: "Add as a step" }));
  assert.ok(editor.top >= 0 && editor.bottom <= 844, `${editor.top}`);
});

test("no page scrolls sideways at 320 px", async (t) => {
  for (const address of ["", "lessons.html", "experiments.html", "embedding.html"]) {
    const page = await site.open(t, address, phone(320, 640));
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320, address);
  }
});

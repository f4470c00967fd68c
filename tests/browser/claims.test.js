// What the page says of a run and of its problem, and that it stops saying so when that is no longer true.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { middleOf, sceneOf, settled, useSite, verdictOf } from "./harness.js";

const site = useSite({ before, after });

test("an undecided run runs on, at a click or a tap", async (t) => {
  const phone = { viewport: { width: 375, height: 700 }, hasTouch: true, isMobile: true };
  for (const [press, screen] of [["click", {}], ["tap", phone]]) {
    const page = await site.open(t, "#problem=quadratic&a=1&methods=egm&egm.step=0.1&v=1", screen);
    assert.match(await verdictOf(page, "EGM"), /^undecided after 2,000.*still falling/);
    assert.ok((await page.locator(".verdict").first().boundingBox()).height < 50, "the button leaves the verdict room");
    await page.getByRole("button", { name: "Continue" })[press]();
    await settled(page);
    assert.match(await verdictOf(page, "EGM"), /^converged in 3,0\d\d.*Nash point/);
    assert.deepEqual([(await sceneOf(page)).maxIterations, await page.getByRole("button", { name: "Continue" }).count()], [8000, 0]);
  }
});

test("the keyboard can run on again and again", async (t) => {
  const page = await site.open(t, "#problem=quadratic&a=1&methods=egm&egm.step=1e-4&maxIterations=20000&v=1");
  await page.getByRole("button", { name: "Continue" }).focus();
  for (const iterations of ["80,000", "320,000"]) {
    await page.keyboard.press("Enter");
    await settled(page);
    assert.ok((await verdictOf(page, "EGM")).startsWith(`undecided after ${iterations}`));
  }
});

test("a drag takes away a preset's caption and menu entry, and the slider stays under the pointer", async (t) => {
  const page = await site.open(t, "#preset=weak-interaction");
  const [caption, menu] = [page.getByText("Nine stationary points"), page.locator(".problems .chosen")];
  const slider = page.getByRole("slider", { name: "Interaction A" });
  assert.deepEqual([await caption.isVisible(), await menu.textContent()], [true, "Quartic, A = 1"]);
  const [x, y] = await middleOf(slider);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 40, y, { steps: 4 });
  await settled(page);
  assert.deepEqual([await caption.isVisible(), await menu.textContent(), await middleOf(slider)], [false, "The paper’s quartic", [x, y]]);
  await page.mouse.up();
  await settled(page);
  assert.deepEqual([await caption.count(), (await sceneOf(page)).view?.caption], [0, undefined]);
});

// A reader never takes another scene for one that could not be shown.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { sceneOf, settled, useSite } from "./harness.js";

const site = useSite({ before, after });

async function assertOnlyError(figure, message) {
  assert.match(await figure.getByRole("alert").textContent(), message);
  assert.equal(await figure.locator("canvas, input, button").count(), 0);
  assert.doesNotMatch(await figure.locator(".scope").textContent(), /EGM|Interaction/);
}

test("an element whose scene is refused shows the error in place of the picture", async (t) => {
  for (const [attributes, message] of [
    [`scene='{"problem": {"kind": "quartic", "interation": 10}}'`, /^problem\.interation: unknown key/],
    [`controls="all" scene='{"problem": {"kind": "quartic"}, "starts": [[1]]}'`, /^starts\[0\]: must have/],
    [`fill link="problem=quartic&interaction=10"`, /^link: is cut short/],
    [`controls="none" preset="stcuk"`, /^preset: unknown preset/],
  ]) {
    await assertOnlyError(await site.host(t, `<saddle-scope ${attributes}></saddle-scope>`), message);
  }
});

test("so does an iframe whose link is cut short", async (t) => {
  await assertOnlyError(await site.open(t, "embed.html#problem=quartic&interaction=1"), /^link: is cut short/);
});

test("the error stays while the element is moved, and gives way to a good scene", async (t) => {
  const page = await site.host(t, "<saddle-scope></saddle-scope>");
  const figure = await page.locator("saddle-scope").elementHandle();
  await figure.evaluate((figure) => (figure.scene = { problem: { kind: "sextic" } }));
  await assertOnlyError(page, /unknown problem "sextic"/);
  await figure.evaluate((figure) => figure.remove());
  await figure.evaluate((figure) => (document.body.append(figure), figure.ready));
  await assertOnlyError(page, /unknown problem "sextic"/);

  await figure.evaluate((figure) => figure.setAttribute("preset", "stuck"));
  await settled(page);
  assert.deepEqual([(await sceneOf(page)).problem.interaction, await page.getByRole("alert").count()], [10, 0]);
  assert.ok(await page.locator(".runs").isVisible());
});

test("the playground says which scene it shows instead of a damaged link's", async (t) => {
  const page = await site.open(t, "#problem=quartic&interaction=1");
  assert.match(await page.getByRole("alert").textContent(), /cut short.* The default scene is shown instead$/);
  await page.evaluate(() => (location.hash = "preset=stuck"));
  await page.waitForURL(/interaction=10.*&v=2$/);
  assert.equal(await page.getByRole("alert").count(), 0);
  await page.evaluate(() => (location.hash = "preset=stcuk"));
  assert.match(await page.getByRole("alert").textContent(), /unknown preset.* The previous scene is still shown$/);
});

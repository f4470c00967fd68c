// WCAG 2.2 AA by axe, and use without a pointer.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import axe from "axe-core";
import { VIEWS, middleOf, sceneOf, settled, useSite } from "./harness.js";

const site = useSite({ before, after });

async function violations(page) {
  await page.evaluate(axe.source);
  const found = await page.evaluate(() => globalThis.axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"] }));
  return found.violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 120)}`));
}

const PAGES = [
  ...["experiments.html", "lessons.html", "embedding.html", "embed.html"],
  ...["#preset=forsaken&mode=step&method=1", "#preset=tour&interaction=3&atStep=4", "#problem=random-quadratic&mode=convergence&v=1"],
  // A low iteration limit makes the maps quick. It also adds the Continue button to what is checked.
  ...VIEWS.map((mode) => `#preset=stuck&mode=${mode}&method=5&maxIterations=30`),
];

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no violation in the ${colorScheme} theme`, async (t) => {
    for (const address of PAGES) assert.deepEqual(await violations(await site.open(t, address, { colorScheme })), [], address);
    assert.deepEqual(await violations(await site.open(t, "", { colorScheme, viewport: { width: 375, height: 700 } })), []);

    const galleries = await site.open(t, "#problem=formula&formula=xy&verdicts=false&v=2", { colorScheme });
    for (const name of ["views", "problems"]) {
      await galleries.locator(`.${name} > summary`).click();
      await galleries.locator(`.${name} .card`).first().waitFor();
      assert.deepEqual(await violations(galleries), [], name);
      await galleries.keyboard.press("Escape");
    }

    const page = await site.open(t, "#damaged", { colorScheme });
    await page.getByText("More parameters").click();
    for (const name of ["Make a tour", "Add as a step"]) await page.getByRole("button", { name }).click();
    await page.locator(".handle").press("?");
    assert.deepEqual(await violations(page), []);
    await page.getByRole("button", { name: "Share" }).click();
    await page.locator("dialog .scope").waitFor();
    assert.deepEqual(await violations(page), []);
  });
}

test("the keyboard moves, adds and removes starts", async (t) => {
  const page = await site.open(t);
  await page.getByText("Options", { exact: true }).focus();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    await settled(page);
    return (await sceneOf(page)).starts;
  };
  assert.deepEqual(await press("Tab", "Tab", "ArrowLeft", "Shift+ArrowDown"), [[3.9, 1.5]]);
  assert.deepEqual(await press("a", "ArrowUp"), [[3.9, 1.5], [3.6, 1.9]]);
  assert.deepEqual(await press("Enter", "Delete"), [[3.6, 1.9]]);
});

test("verdicts are announced when a drag ends, not during it", async (t) => {
  const page = await site.open(t);
  const [x, y] = await middleOf(page.getByRole("slider", { name: "Interaction A" }));
  await page.mouse.move(x + 40, y);
  await page.mouse.down();
  await page.mouse.move(x, y, { steps: 4 });
  await settled(page);
  assert.equal(await page.getByRole("status").textContent(), "");
  await page.mouse.up();
  await settled(page);
  assert.match(await page.getByRole("status").textContent(), /^EGM: limit cycle, period 345\. PPM:.* J-symm-Tr: stalled/);
});

// The surface, the stability view, the bifurcation diagram and the heat maps, as a reader works them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { click, descriptionOf, drag, middleOf, pictureOf, sceneOf, setNumber, settled, swipe, useSite, verdictOf } from "./harness.js";

const site = useSite({ before, after });
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

const press = async (page, ...keys) => {
  for (const key of keys) await page.locator(".runs").press(key);
  await settled(page);
};

test("the surface turns by mouse and by keys, and its link shows the same picture", async (t) => {
  const page = await site.open(t, "#problem=quartic&interaction=1&mode=surface&v=2");
  const first = await pictureOf(page, ".scenery");
  assert.ok(first.painted > 0.2);
  assert.match(await descriptionOf(page), /^Surface of L, compressed .* convex: a valley; .* concave: a ridge/);
  const [x, y] = await middleOf(page.locator(".runs"));
  await drag(page, [x, y], [x + 96, y + 48]);
  assert.deepEqual((await sceneOf(page)).view, { mode: "surface", turn: -8, tilt: 54 });
  await press(page, "ArrowLeft", "ArrowUp");
  assert.deepEqual((await sceneOf(page)).view, { mode: "surface", turn: -2, tilt: 48 });

  const again = await site.open(t, `#${await page.locator("saddle-scope").evaluate((figure) => figure.link)}`);
  assert.deepEqual(await pictureOf(again, ".scenery"), await pictureOf(page, ".scenery"));
  assert.notEqual((await pictureOf(page, ".scenery")).hash, first.hash);
  await press(page, "+", "0");
  assert.deepEqual(await pictureOf(page, ".scenery"), first);
});

test("a finger turns the surface sideways, and scrolls the page upright", async (t) => {
  const page = await site.open(t, "#problem=quartic&mode=surface&v=1", PHONE);
  const [x, y] = await middleOf(page.locator(".runs"));
  await swipe(page, [x, y], [x - 80, y]);
  const { view } = await sceneOf(page);
  assert.ok(Math.abs(view.turn - 58) < 1);
  await swipe(page, [x, y], [x, y - 150]);
  assert.ok((await page.evaluate("scrollY")) > 50);
  assert.deepEqual((await sceneOf(page)).view, view);
});

test("a path behind a ridge is hidden, and shows from the other side", async (t) => {
  const paths = async (turn, methods) => {
    const scene = `problem=formula&formula=-y^2&methods=${methods}&starts=0,3.5&maxIterations=1&mode=surface&height=value&tilt=10&turn=${turn}&v=1`;
    const page = await site.host(t, `<saddle-scope controls="none" link="${scene}"></saddle-scope>`);
    // Only the upper left is counted, because the charts on the right and the key below show the method from every side.
    return page.locator(".runs").evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, 0.7 * canvas.width, canvas.height - 45);
      return new Uint32Array(data.buffer).filter((pixel) => pixel === 0xff0092e0).length;
    });
  };
  assert.equal(await paths(0, "egm"), 0);
  assert.ok((await paths(180, "egm")) > 20);
});

test("a root is chosen from the menu or in the small portrait, and is followed as A moves", async (t) => {
  const page = await site.open(t, "#problem=quartic&interaction=1&methods=egm&mode=stability&v=1");
  await page.getByLabel("Root", { exact: true }).selectOption({ label: "(2.18, 2.29), Nash point" });
  await setNumber(page, "Interaction A", 3);
  assert.match(await descriptionOf(page), /At \(2\.03, 2\.38\), Nash point.*attracted/);
  const { width, height } = await page.locator(".runs").boundingBox();
  await page.locator(".still").click({ position: { x: 0.76 * width, y: 0.8 * height } });
  await settled(page);
  assert.match(await descriptionOf(page), /At \(−2\.03, −2\.38\)/);
});

test("a click, a finger or a key on the bifurcation diagram sets A, and leaves the diagram as it is", async (t) => {
  const page = await site.open(t, "#problem=quartic&methods=egm,ppm&mode=bifurcation&v=1", { hasTouch: true });
  const diagram = await descriptionOf(page);
  assert.match(diagram, /Roots meet at 7\.071\. EGM: converged: Nash point from 0\.1 to 7\.1; limit cycle from 7\.1 to 18\d; .* above 184\.3\. PPM: .* above 162\.3/);
  const interaction = async () => (await settled(page), (await sceneOf(page)).problem.interaction);
  const { width } = await page.locator(".runs").boundingBox();
  await page.locator(".still").click({ position: { x: 0.3 * width, y: 200 } });
  const clicked = await interaction();
  assert.ok(clicked > 0.8 && clicked < 1.6, String(clicked));
  await press(page, "Shift+ArrowRight");
  assert.ok(Math.abs((await interaction()) / clicked - 10 ** 0.2) < 0.02);
  await page.locator(".still").tap({ position: { x: 0.92 * width, y: 200 } });
  assert.ok((await interaction()) > 400);
  assert.match(await verdictOf(page, "EGM"), /^converged/);
  assert.equal(await descriptionOf(page), diagram);
});

test("the diagram of a typed formula varies the chosen parameter over the chosen span", async (t) => {
  const page = await site.open(t, "#problem=formula&formula=x^3/3+(b-a)x-y^2&parameters=a:2,b:1&methods=newton&mode=bifurcation&v=1");
  assert.match(await descriptionOf(page), /against Parameter b\. Roots meet at 2\./);
  await page.getByText("Axes", { exact: true }).click();
  await page.getByLabel("Against", { exact: true }).selectOption("a");
  await settled(page);
  assert.match(await descriptionOf(page), /against Parameter a\. Roots meet at 1\./);
  await page.getByLabel("Least value").fill("7");
  await page.getByLabel("Least value").press("Enter");
  assert.match(await page.getByRole("alert").textContent(), /^From … to: must be two numbers, the smaller first/);
  await page.getByLabel("Least value").fill("1.5");
  await page.getByLabel("Least value").press("Enter");
  await settled(page);
  assert.deepEqual((await sceneOf(page)).view.span, [1.5, 5]);
  assert.doesNotMatch(await descriptionOf(page), /meet/);
});

test("the heat maps fill in along the timeline", async (t) => {
  const page = await site.open(t, "#problem=quartic&mode=jacobian&v=1");
  await page.getByText("Examples", { exact: true }).click();
  await page.getByRole("button", { name: "Try 16 variables" }).click();
  await settled(page);
  const errors = async () => [...(await descriptionOf(page)).matchAll(/error (\d+)%/g)].map((found) => Number(found[1]));
  const [last, picture] = [await errors(), await pictureOf(page)];
  await click(page, "To the start");
  await settled(page);
  const first = await errors();
  assert.ok(last.length === 2 && last[0] < first[0] && last[1] < first[1] / 2, `${first} to ${last}`);
  assert.notEqual((await pictureOf(page)).hash, picture.hash);
});

test("each view's SVG and PNG show the same picture", async (t) => {
  for (const scene of ["surface", "stability", "bifurcation", "jacobian", "portrait&swarm=true&nullclines=true&average=true"]) {
    const page = await site.open(t, `#problem=quartic&methods=egm,broyden,jsymm&mode=${scene}&v=1`);
    await page.getByRole("button", { name: "Share" }).click();
    const save = async (name) => {
      const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name, exact: true }).click()]);
      return readFileSync(await download.path()).toString("base64");
    };
    const files = [`data:image/svg+xml;base64,${await save("SVG")}`, `data:image/png;base64,${await save("PNG")}`];
    const { inked, differing } = await page.evaluate(async (files) => {
      const pixels = async (src) => {
        const image = Object.assign(new Image(), { src });
        await image.decode();
        const context = new OffscreenCanvas(120, 60).getContext("2d");
        context.drawImage(await createImageBitmap(image, { resizeWidth: 120, resizeHeight: 60, resizeQuality: "high" }), 0, 0);
        return context.getImageData(0, 0, 120, 60).data;
      };
      const [svg, png] = await Promise.all(files.map(pixels));
      const share = (holds) => svg.filter(holds).length / svg.length;
      return { inked: share((value) => value < 240), differing: share((value, i) => Math.abs(value - png[i]) > 50) };
    }, files);
    assert.ok(inked > 0.08 && differing < 0.02, `${scene}: ${inked}, ${differing}`);
  }
});

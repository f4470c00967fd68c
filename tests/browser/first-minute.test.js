// What a stranger meets: the first screen, the names on the picture, and the tour.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { click, drag, middleOf, pictureOf, recordTexts, sceneOf, setNumber, settled, useSite, verdictOf } from "./harness.js";

const site = useSite({ before, after });
const prepare = (page) => page.addInitScript(recordTexts);
const written = (page) => page.locator(".runs").evaluate((canvas) => Object.keys(canvas.texts));
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

async function assertOnScreen(page, locators) {
  for (const one of (await Promise.all(locators.map((locator) => locator.all()))).flat()) {
    const { y, height } = await one.boundingBox();
    assert.ok(y >= 0 && y + height <= page.viewportSize().height, `${one} ends at ${y + height}`);
  }
}

test("the first screen says why it matters, links the paper, and has six methods, their sliders and their names", async (t) => {
  const page = await site.open(t, "", { prepare });
  assert.match(await page.locator(".lead").textContent(), /GAN.*robust/);
  const paper = page.locator("main").getByRole("link", { name: "J-symmetric quasi-Newton method" });
  assert.equal(await paper.getAttribute("href"), "https://doi.org/10.1007/s10107-023-01957-1");
  assert.equal(await page.locator(".legend :checked").count(), 6);
  await assertOnScreen(page, [paper, page.locator(".legend li"), page.getByRole("slider")]);
  assert.deepEqual(await written(page), ["stationary, but not", "a minimax point", "J-symm-Tr", "J-symm-LS", "J-symm", "Broyden", "PPM", "limit cycle", "EGM", "drag the start"]);
  const controls = page.locator(".scope").locator("button, summary, select, input, textarea").filter({ visible: true });
  assert.ok((await controls.count()) <= 26, `${await controls.count()} controls`);
  assert.ok((await page.locator(".chart").boundingBox()).height >= 200);
  const [x, y] = await middleOf(page.locator(".handle"));
  await drag(page, [x, y], [x, y + 40]);
  assert.ok(!(await written(page)).includes("drag the start"));
});

test("on a phone, the picture with its names and the three sliders share the first screen", async (t) => {
  const page = await site.open(t, "", { ...PHONE, prepare });
  await assertOnScreen(page, [page.locator(".stage"), page.getByRole("slider")]);
  for (const text of ["EGM", "J-symm-Tr", "limit cycle", "not minimax"]) assert.ok((await written(page)).includes(text), text);
  assert.ok(await page.locator(".formula").evaluate((formula) => formula.scrollWidth <= formula.clientWidth));
});

test("a mouse, a finger or the keyboard on a row lifts that method, and spells out its name", async (t) => {
  const row = (page) => page.locator(".legend li", { hasText: "PPM" });
  const ways = [(page) => row(page).hover(), (page) => row(page).locator(".verdict").tap(), (page) => row(page).locator("input").focus()];
  for (const point of ways) {
    const page = await site.open(t, "", { hasTouch: true, prepare });
    await point(page);
    await settled(page);
    assert.equal(await row(page).locator(".spelled").textContent(), "Proximal point");
    assert.deepEqual(await written(page), ["stationary, but not", "a minimax point", "PPM", "limit cycle"]);
  }
});

test("a path is lifted by a mouse over it until that leaves, and by a tap, which adds no start", async (t) => {
  const page = await site.open(t, "#problem=quartic&methods=egm,jsymm-tr&v=1", { hasTouch: true });
  const [plain, [x, y], lifted] = [await pictureOf(page), await middleOf(page.locator(".handle")), page.locator("[data-lifted] .spelled")];
  // The trust region's path sets off to the left, and a little down.
  await page.mouse.move(x - 40, y + 10);
  assert.equal(await lifted.textContent(), "Quasi-Newton, trust region");
  await page.mouse.move(5, 5);
  await settled(page);
  assert.deepEqual(await pictureOf(page), plain);
  await page.touchscreen.tap(x - 40, y + 10);
  await lifted.waitFor();
  assert.equal((await sceneOf(page)).starts, undefined);
});

test("the track shows the regimes, and the sentence follows the slider without moving it", async (t) => {
  const page = await site.open(t);
  assert.deepEqual((await page.locator(".whose, .regimes > span").allTextContents()).filter((word) => word !== "undecided"), ["EGM", "Nash point", "limit cycle", "non-minimax point"]);
  const [x, y] = await middleOf(page.locator(".regimes [data-verdict=cycle]"));
  const slider = page.getByRole("slider", { name: "Interaction A" });
  const places = () => Promise.all([slider, page.locator(".legend"), page.locator(".transport")].map(async (one) => (await one.boundingBox()).y));
  const before = await places();
  await page.mouse.click(x, y - 10);
  await settled(page);
  assert.match(await verdictOf(page, "EGM"), /^limit cycle/);
  await setNumber(page, "Interaction A", 10);
  assert.match(await page.locator(".summary").textContent(), /^At A = 10, EGM and PPM cycle with this stepsize;.*J-symm-Tr stall\.$/);
  assert.deepEqual(await places(), before);
  await setNumber(page, "Interaction A", 170);
  assert.deepEqual([await page.locator(".regimes [data-current]").textContent(), (await places())[2]], ["undecided", before[2]]);
});

test("a settled cycle still turns after its run has ended", async (t) => {
  const page = await site.open(t, "#problem=quartic&methods=egm,broyden&iteration=790&window=0,-2,0.8&v=1");
  const hashes = new Set();
  for (let i = 0; i < 33; i++) {
    await click(page, "Step back");
    hashes.add((await pictureOf(page)).hash);
  }
  assert.ok(hashes.size > 3);
});

test("PPM's approach stays as strong near its critical step as far from it", async (t) => {
  const opaque = async (step) => {
    const page = await site.open(t, `#problem=quartic&methods=ppm&ppm.step=${step}&names=false&v=1`);
    return page.locator(".runs").evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height / 4);
      return data.filter((alpha, i) => i % 4 === 3 && alpha > 200).length;
    });
  };
  assert.ok((await opaque(0.0038)) > 0.5 * (await opaque(0.003)));
});

test("the tour takes a click a beat, nothing moves between beats, and its address can be passed on", async (t) => {
  const page = await site.open(t);
  await page.getByRole("link", { name: "Take the tour" }).click();
  const caption = page.locator(".captions [aria-live]");
  await caption.waitFor();
  await page.waitForFunction(() => !document.querySelector("saddle-scope").style.pointerEvents);
  const [beats, place] = [[], await page.getByRole("button", { name: "Next" }).boundingBox()];
  for (let beat = 0; beat < 6; beat++) {
    if (beat) await click(page, "Next");
    beats.push(await caption.textContent());
    assert.deepEqual(await page.getByRole("button", { name: beat < 5 ? "Next" : "Finish" }).boundingBox(), place);
    await assertOnScreen(page, [page.locator(".stage, .transport")]);
  }
  assert.match(beats.join("|"), /spiral out.*\|Looking ahead.*\|But it can be trapped.*\|.*cuts through.*\|.*A = 10.*\|.*no solution/);
  await page.waitForURL(/#atStep=6&steps=tour&v=2$/);
  assert.equal(await (await site.open(t, page.url())).locator(".captions [aria-live]").textContent(), beats[5]);
  await setNumber(page, "Interaction A", 1);
  assert.equal(await page.locator("[data-changed]").count(), 1);
});

test("a double click begins the tour, the keyboard carries it on, and it ends with the opening scene and the lessons", async (t) => {
  const page = await site.open(t);
  const opening = await sceneOf(page);
  await page.getByRole("link", { name: "Take the tour" }).dblclick({ delay: 60 });
  await page.locator(".steps .button:focus").waitFor();
  assert.deepEqual([(await sceneOf(page)).view.atStep, (await sceneOf(page)).starts.length], [1, 1]);
  for (let beat = 0; beat < 6; beat++) await page.keyboard.press("Enter");
  assert.deepEqual(await sceneOf(page), opening);
  await assertOnScreen(page, [page.getByRole("link", { name: "go on to the lessons" })]);
  assert.ok(await page.getByRole("link", { name: "go on to the lessons" }).isVisible());
  assert.equal(await page.evaluate(() => document.activeElement.localName), "saddle-scope");
});

test("the first Tab offers to skip to the slider for A", async (t) => {
  const page = await site.open(t);
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await page.locator("[id^=interaction]:focus").waitFor();
});

test("the inspector shows where it has zoomed in, and says what g is", async (t) => {
  const page = await site.open(t, "#problem=quartic&mode=step&method=5&iteration=3&v=1", { prepare });
  assert.match((await written(page)).join(" "), /whole run/);
  assert.match(await page.locator(".inspector").textContent(), /g is the gradient of ½‖F‖²/);
});

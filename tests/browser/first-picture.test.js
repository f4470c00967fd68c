// What the home page shows before its wasm has arrived, held against what it shows afterwards.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { DIST, gzippedSize, sceneOf, serveFor, settled, useSite } from "./harness.js";

const site = useSite({ before, after });
const firstPicture = (page) => page.getByRole("img", { name: /circle the origin/ });

/** Runs in the page: stops the clock of animations, and adds up layout shifts. */
function watchStill() {
  const request = requestAnimationFrame;
  globalThis.requestAnimationFrame = (callback) => request(() => callback(0));
  globalThis.shifted = 0;
  new PerformanceObserver((list) => list.getEntries().forEach((shift) => (globalThis.shifted += shift.value))).observe({ type: "layout-shift" });
}

/** Opens the home page with its wasm held back. Gives the page, and a function that lets the figure start. */
async function openHeld(t, address, options) {
  let release;
  const held = new Promise((released) => (release = released));
  const prepare = async (page) => {
    await page.addInitScript(watchStill);
    await page.route("**/*.wasm", (route) => held.then(() => route.continue()));
  };
  const page = await site.open(t, address, { ...options, prepare, wait: false });
  const start = async () => {
    release();
    await page.locator("[data-first-picture]").waitFor({ state: "detached" });
    await settled(page);
  };
  return [page, start];
}

/** A screenshot with the page scrolled as near as it goes to each of these heights. */
async function screens(page, tops) {
  const shots = [];
  for (const wanted of tops) {
    const top = await page.evaluate((top) => (scrollTo(0, top), scrollY), wanted);
    shots.push({ top, png: (await page.screenshot()).toString("base64") });
  }
  await page.evaluate(() => scrollTo(0, 0));
  return shots;
}

/**
 * Runs in a page. Compares two screenshots within a box. `ink` is what stands out from the paper, as paths and text
 * do and the backdrop does not; it is `astray` where the other picture has nothing like it within two pixels.
 */
async function compare([shots, [x, y, width, height]]) {
  const pixels = async (shot) => {
    const context = new OffscreenCanvas(width, height).getContext("2d");
    context.drawImage(await createImageBitmap(await (await fetch(`data:image/png;base64,${shot}`)).blob()), -x, -y);
    return context.getImageData(0, 0, width, height).data;
  };
  const [first, second] = await Promise.all(shots.map(pixels));
  const paper = getComputedStyle(document.documentElement).backgroundColor.match(/\d+/g).map(Number);
  const distance = (a, i, b, j) => Math.max(...[0, 1, 2].map((channel) => Math.abs(a[4 * i + channel] - b[4 * j + channel])));
  const around = [-2, -1, 0, 1, 2].flatMap((row) => [-2, -1, 0, 1, 2].map((column) => row * width + column));
  let [ink, astray, difference] = [0, 0, 0];
  for (let i = 0; i < width * height; i++) {
    difference += distance(first, i, second, i) / (width * height);
    for (const [own, other] of [[first, second], [second, first]]) {
      if (distance(own, i, paper, 0) < 140) continue;
      ink++;
      if (!around.some((step) => distance(own, i, other, i + step) < 90)) astray++;
    }
  }
  return { ink, astray: astray / ink, difference };
}

const SCREENS = [
  [1366, 768, "light", "no-preference"],
  [1366, 625, "dark", "reduce"],
  [1920, 1080, "dark", "no-preference"],
  [1920, 760, "light", "reduce"],
  [1024, 1300, "light", "no-preference"],
  [1024, 768, "light", "reduce"],
  [768, 1024, "dark", "reduce"],
  [600, 900, "light", "reduce"],
  [390, 844, "light", "no-preference"],
  [340, 700, "dark", "reduce"],
];

for (const [width, height, colorScheme, reducedMotion] of SCREENS) {
  test(`at ${width}×${height}, ${colorScheme}, motion ${reducedMotion}, the live figure begins as the first picture, and nothing moves`, async (t) => {
    const [page, start] = await openHeld(t, "", { viewport: { width, height }, colorScheme, reducedMotion });
    const [axes, footer] = await Promise.all(["[data-first-picture] .axes", "footer"].map((part) => page.locator(part).boundingBox()));
    // A screenshot of the full page would resize it, so this scrolls to the picture and to what is under it.
    const tops = [Math.floor(axes.y), Math.floor(axes.y + axes.height)];
    const stills = await screens(page, tops);
    await start();
    const verdicts = await page.locator(".verdict").first().boundingBox();
    const lives = await screens(page, tops);
    assert.deepEqual([await page.locator("footer").boundingBox(), await page.evaluate("shifted")], [footer, 0]);

    for (const box of [axes, { ...verdicts, height: 120 }]) {
      const at = box.y < tops[1] ? 0 : 1;
      const inView = [box.x, box.y - stills[at].top, box.width, box.height].map(Math.round);
      const found = await page.evaluate(compare, [[stills[at].png, lives[at].png], inView]);
      assert.ok(found.ink > 1000 && found.astray < 0.02 && found.difference < 10, JSON.stringify({ box, found }));
    }
  });
}

test("the first picture takes at most 50 kB gzipped, and needs no script", async (t) => {
  const server = await serveFor(t);
  const prepare = (page) => page.route(/element\.js|playground\.js/, (route) => route.abort());
  const page = await site.open(t, server.url, { prepare, wait: false, allowed: /Failed to load/ });
  assert.ok(await firstPicture(page).isVisible());
  assert.ok(gzippedSize(server.sent) <= 50, `${gzippedSize(server.sent)} kB`);
  assert.ok(await firstPicture(await site.open(t, "", { javaScriptEnabled: false, wait: false })).isVisible());
});

test("half of the first picture, as a slow connection gives it, is not shown", async (t) => {
  const html = readFileSync(join(DIST, "index.html"), "utf8");
  const prepare = (page) => page.route(site.server.url, (route) => route.fulfill({ contentType: "text/html", body: html.slice(0, html.length / 2) }));
  const picture = (await site.open(t, "", { prepare, wait: false })).locator("[data-first-picture]");
  assert.deepEqual([await picture.count(), await picture.isVisible()], [1, false]);
});

test("where a policy forbids inline styles, the first picture is left out, and the figure starts", async (t) => {
  const headers = { "content-security-policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };
  const [page, start] = await openHeld(t, (await serveFor(t, DIST, { headers })).url, { allowed: /Content Security Policy/ });
  assert.equal(await page.locator("[data-first-picture]").isVisible(), false);
  await start();
  assert.equal((await sceneOf(page)).problem.kind, "quartic");
});

test("a link to another scene never shows the default one, however late the page's own script is", async (t) => {
  const prepare = async (page) => {
    await page.route(/playground\.js/, (route) => setTimeout(() => route.continue(), 700));
    await page.addInitScript(() => {
      globalThis.seen = new Set();
      (function look() {
        const shows = (selector) => document.querySelector(selector)?.checkVisibility({ visibilityProperty: true });
        if (shows("[data-first-picture]")) globalThis.seen.add("the default scene");
        const scene = document.querySelector("saddle-scope")?.scene;
        if (scene) globalThis.seen.add(scene.problem.kind);
        requestAnimationFrame(look);
      })();
    });
  };
  const page = await site.open(t, "#problem=quadratic&a=1&v=1", { prepare });
  assert.deepEqual(await page.evaluate("[...seen]"), ["quadratic"]);
});

test("the address that the default scene writes shows the first picture, until it is changed", async (t) => {
  const written = await site.open(t);
  await written.waitForURL(/v=1$/);
  const [page, start] = await openHeld(t, written.url(), { reducedMotion: "no-preference" });
  assert.ok(await firstPicture(page).isVisible());
  await page.evaluate(() => (location.hash = "preset=stuck"));
  await firstPicture(page).waitFor({ state: "hidden" });
  await start();
  assert.deepEqual([(await sceneOf(page)).problem.interaction, await page.locator(".counter").textContent()], [10, "k = 0"]);
});

for (const [what, files] of [["wasm", /\.wasm$|saddlescope\.js/], ["script", /element\.js/]]) {
  test(`where the ${what} cannot be had, the first picture stays, with the reason in sight`, async (t) => {
    const options = { prepare: (page) => page.route(files, (route) => route.abort()), allowed: /Failed to load/, wait: false };
    for (const [address, pictures] of [["", 1], ["#preset=stuck", 0]]) {
      const page = await site.open(t, address, options);
      assert.match(await page.getByRole("note").textContent(), /could not be loaded; check the connection/);
      assert.ok((await page.getByRole("note").boundingBox()).y < 200);
      assert.equal(await page.locator("[data-first-picture]").count(), pictures);
    }
  });
}

test("a scene that is dropped before the figure's script has arrived opens when it does", async (t) => {
  const prepare = (page) =>
    page.route(/element\.js/, async (route) => {
      await page.waitForFunction(() => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([`{ "problem": { "kind": "quartic", "interaction": 7 } }`], "scene.json"));
        return !dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
      });
      await route.continue();
    });
  await (await site.open(t, "", { prepare })).waitForURL(/interaction=7/);
});

// The picture that the home page shows until its wasm has arrived.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { DIST, gzippedSize, sceneOf, serveFor, settled, useSite } from "./harness.js";

const site = useSite({ before, after });
const firstPicture = (page) => page.getByRole("img", { name: /circle the origin/ });

/** Opens the home page with its wasm held back. Returns the page, and a function that lets the figure start. */
async function openHeld(t, address, options) {
  let release;
  const held = new Promise((released) => (release = released));
  const prepare = (page) => page.route("**/*.wasm", (route) => held.then(() => route.continue()));
  const page = await site.open(t, address, { ...options, prepare, wait: false });
  const start = async () => {
    release();
    await page.locator("[data-first-picture]").waitFor({ state: "detached" });
    await settled(page);
  };
  return [page, start];
}

/** Counts the pixels of the window that have this colour. `decoder` is a page in which scripts can run. */
async function countPixels(page, colour, decoder = page) {
  const count = async ([png, colour]) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob());
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    let found = 0;
    for (let i = 0; i < data.length; i += 4) found += ((data[i] << 16) | (data[i + 1] << 8) | data[i + 2]) === colour;
    return found;
  };
  return decoder.evaluate(count, [(await page.screenshot()).toString("base64"), colour]);
}

/** The colour of the extragradient method's path. */
const EGM = { light: 0xe09200, dark: 0xffc247 };

for (const [width, height] of [[1366, 768], [768, 1024], [375, 667]]) {
  test(`at ${width}×${height} the first picture shows in either theme, within 50 kB gzipped`, async (t) => {
    for (const colorScheme of ["light", "dark"]) {
      const server = await serveFor(t);
      const prepare = (page) => page.route(/element\.js|playground\.js/, (route) => route.abort());
      const options = { prepare, viewport: { width, height }, colorScheme, wait: false, allowed: /Failed to load/ };
      const page = await site.open(t, server.url, options);
      assert.ok(await firstPicture(page).isVisible());
      assert.ok((await countPixels(page, EGM[colorScheme])) > 500, colorScheme);
      assert.ok(gzippedSize(server.sent) <= 50, `${gzippedSize(server.sent)} kB`);
    }
  });
}

test("the first picture shows without JavaScript", async (t) => {
  const page = await site.open(t, "", { javaScriptEnabled: false, wait: false });
  const decoder = await site.open(t, "about:blank", { wait: false });
  assert.ok(await firstPicture(page).isVisible());
  assert.ok((await countPixels(page, EGM.light, decoder)) > 500);
});

test("the text under the figure stays in place when the live figure arrives, on every size of screen", async (t) => {
  const [page, start] = await openHeld(t, "");
  const screens = [[320, 700], [375, 667], [430, 900], [600, 900], [900, 700], [930, 700], [1024, 1300], [1280, 720], [1920, 1080], [1366, 768]];
  const glossaryTops = async () => {
    const tops = {};
    for (const [width, height] of screens) {
      await page.setViewportSize({ width, height });
      tops[`${width}×${height}`] = (await page.locator(".glossary").boundingBox()).y;
    }
    return tops;
  };
  const withPicture = await glossaryTops();
  await start();
  assert.deepEqual(await glossaryTops(), withPicture);
});

test("where a policy forbids inline scripts, the first picture is left out, and the figure starts", async (t) => {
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
  await written.waitForURL(/v=2$/);
  const [page, start] = await openHeld(t, written.url());
  assert.ok(await firstPicture(page).isVisible());
  await page.evaluate(() => (location.hash = "preset=stuck"));
  await firstPicture(page).waitFor({ state: "hidden" });
  await start();
  assert.equal((await sceneOf(page)).problem.interaction, 10);
});

for (const [what, files] of [["wasm", /\.wasm$|saddlescope\.js/], ["script", /element\.js/]]) {
  test(`if the ${what} cannot be loaded, the first picture stays and the reason is in sight`, async (t) => {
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

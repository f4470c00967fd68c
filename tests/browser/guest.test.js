// The element on other people's pages.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { DIST, countFrames, middleOf, pictureOf, recordInstances, sceneOf, serveFor, setNumber, settled, swipe, useSite, verdictOf } from "./harness.js";

const site = useSite({ before, after });
const FIGURE = `<saddle-scope preset="limit-cycle"></saddle-scope>`;
const CYCLE = "limit cycle, period 33.0";

const SPY = `<script>(${recordInstances})()</script>`;

test("two lines work from disk, also when the script is there twice", async (t) => {
  const file = join(mkdtempSync(join(tmpdir(), "notes-")), "notes.html");
  const script = `<script src="${pathToFileURL(join(DIST, "saddlescope.js"))}"></script>`;
  writeFileSync(file, script + FIGURE + script);
  assert.equal(await verdictOf(await site.open(t, pathToFileURL(file).href), "EGM"), CYCLE);
});

test("the script works from another origin, under a strict policy", async (t) => {
  const other = await serveFor(t);
  const policy = `default-src 'none'; script-src ${other.url} 'wasm-unsafe-eval'; require-trusted-types-for 'script'`;
  const address = site.server.page(`<script src="${other.url}saddlescope.js"></script>${FIGURE}`, { "content-security-policy": policy });
  const page = await site.open(t, address);
  assert.equal(await verdictOf(page, "EGM"), CYCLE);
  assert.ok((await pictureOf(page, ".scenery")).painted > 0.5);
});

test("embed.html works in a sandbox and fits the frame that it is given", async (t) => {
  for (const [width, height] of [[600, 520], [900, 400], [340, 600]]) {
    const address = `${site.server.url}embed.html?theme=dark#problem=quartic&methods=egm,jsymm-tr&controls=interaction,timeline&v=1`;
    const frame = `<iframe sandbox="allow-scripts" width="${width}" height="${height}" src="${address}"></iframe>`;
    const page = await site.open(t, site.server.page(frame), { wait: false });
    const inner = page.frameLocator("iframe");
    await inner.getByText(CYCLE).waitFor();
    const spare = await inner.locator(".scope[data-theme=dark]").evaluate((scope) => [
      scope.scrollHeight - scope.clientHeight,
      innerHeight - scope.offsetHeight,
      document.documentElement.scrollHeight - innerHeight,
    ]);
    assert.deepEqual(spare, [0, 0, 0], `${width}×${height}`);
    assert.equal(await inner.locator("nav").count(), 0);
  }
});

test("twenty figures share one module, keep their own state, and rest while off screen", async (t) => {
  const page = await site.host(t, `${SPY}${FIGURE.repeat(20)}<div style="height: 3000px"></div>`, { reducedMotion: "no-preference" });
  await setNumber(page, "Interaction A", 7);
  const interactions = await page.locator("saddle-scope").evaluateAll((all) => all.map((one) => one.scene.problem.interaction));
  assert.deepEqual(interactions, [7, ...Array(19).fill(100)]);
  assert.equal(await page.evaluate("instances.length"), 1);
  assert.equal((await pictureOf(page, "saddle-scope:last-of-type .runs")).painted, 0);
  assert.equal(new URL(page.url()).hash, "");

  await page.evaluate(() => scrollTo(0, 1e6));
  await settled(page);
  const frames = await countFrames(page);
  await page.waitForTimeout(300);
  assert.equal(await frames(), 0);
});

test("mounting and removing 200 times leaves memory, nodes and listeners flat", async (t) => {
  const page = await site.host(t, SPY, { viewport: { width: 500, height: 300 } });
  const session = await page.context().newCDPSession(page);
  const cycle = async (times) => {
    const wasm = await page.evaluate(async (times) => {
      for (let i = 0; i < times; i++) {
        const figure = document.body.appendChild(document.createElement("saddle-scope"));
        await figure.ready;
        while (figure.shadowRoot.querySelector("[aria-busy=true]")) await new Promise(requestAnimationFrame);
        figure.remove();
      }
      await new Promise(requestAnimationFrame);
      return globalThis.instances[0].exports.memory.buffer.byteLength;
    }, times);
    for (let i = 0; i < 3; i++) await session.send("HeapProfiler.collectGarbage");
    return { wasm, ...(await session.send("Memory.getDOMCounters")), heap: (await session.send("Runtime.getHeapUsage")).usedSize };
  };
  const [first, last] = [await cycle(20), await cycle(200)];
  assert.ok(last.wasm <= first.wasm + 2 * 65536, JSON.stringify([first, last]));
  assert.ok(last.nodes <= first.nodes && last.jsEventListeners <= first.jsEventListeners, JSON.stringify([first, last]));
  assert.ok(last.heap < first.heap + 500_000, JSON.stringify([first, last]));
});

test("no style leaks in or out", async (t) => {
  const look = (page) =>
    page.locator(".verdict").first().evaluate((verdict) => {
      const { font, color, letterSpacing, textTransform, direction } = getComputedStyle(verdict);
      return [font, color, letterSpacing, textTransform, direction, document.styleSheets.length - document.querySelectorAll("style").length];
    });
  const loud = `<style>* { font: italic 40px/3 serif !important; color: red; letter-spacing: 9px; text-transform: uppercase; direction: rtl }</style>`;
  assert.deepEqual(await look(await site.host(t, loud + FIGURE)), await look(await site.host(t, FIGURE)));
});

test("the theme is the attribute's, else the background's, else that of the page's own colours", async (t) => {
  const page = await site.host(t, `<style>.night { background: oklch(0.2 0.02 250) }</style>${FIGURE}`);
  const becomes = (theme) => page.locator(`.scope[data-theme=${theme}]`).waitFor();
  await becomes("light");
  await page.evaluate(() => (document.body.className = "night"));
  await becomes("dark");
  await page.locator("saddle-scope").evaluate((figure) => figure.setAttribute("theme", "light"));
  await becomes("light");
  await page.locator("saddle-scope").evaluate((figure) => figure.removeAttribute("theme"));
  await becomes("dark");
  // A page with no colours of its own stays white under a dark system, unless it says that it follows that.
  await page.emulateMedia({ colorScheme: "dark" });
  await page.evaluate(() => (document.body.className = ""));
  await becomes("light");
  await page.evaluate(() => (document.documentElement.style.colorScheme = "light dark"));
  await becomes("dark");
});

test("the wheel and a finger scroll the page", async (t) => {
  const page = await site.host(t, `${FIGURE}<div style="height: 3000px"></div>`, { hasTouch: true });
  const scene = await sceneOf(page);
  const [x, y] = await middleOf(page.locator(".surface"));
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, 50);
  await page.waitForFunction(() => scrollY === 50);
  await swipe(page, [x, y], [x, y - 120]);
  await page.waitForFunction(() => scrollY > 100);
  assert.deepEqual(await sceneOf(page), scene);
});

test("it keeps the keys that it handles, and lets PageUp and PageDown through", async (t) => {
  const page = await site.host(t, `<script>heard = []; addEventListener("keydown", (event) => heard.push(event.key))</script>${FIGURE}`);
  for (const [control, key] of [["[id^=interaction]", "ArrowRight"], [".handle", "ArrowUp"], [".number", "n"], [".runs", "+"]]) {
    await page.locator(control).first().press(key);
    const scene = await sceneOf(page);
    await page.keyboard.press("PageDown");
    await settled(page);
    assert.deepEqual(await sceneOf(page), scene);
  }
  assert.deepEqual(await page.evaluate("heard"), Array(4).fill("PageDown"));
  assert.equal((await sceneOf(page)).problem.interaction, 102);
});

test("it starts hidden, is moved, is taken out and put back, and reports changes", async (t) => {
  const page = await site.host(t, `<div hidden>${FIGURE}</div>`);
  await page.evaluate(() => {
    document.querySelector("div").hidden = false;
    document.addEventListener("change", (event) => (globalThis.reported = event.detail.problem.interaction));
  });
  await setNumber(page, "Interaction A", 3);
  assert.equal(await page.evaluate("reported"), 3);
  const picture = await pictureOf(page);
  await page.locator("saddle-scope").evaluate(async (figure) => {
    figure.remove();
    await new Promise(requestAnimationFrame);
    document.body.append(figure);
  });
  await settled(page);
  assert.ok(picture.painted > 0);
  assert.deepEqual(await pictureOf(page), picture);
});

test("it prints its finished picture in light colours, even from off screen", async (t) => {
  const page = await site.host(t, `<div style="height: 3000px"></div><saddle-scope theme="dark"></saddle-scope>`, { reducedMotion: "no-preference" });
  const input = await page.pdf();
  const text = execFileSync("pdftotext", ["-", "-"], { input, encoding: "utf8" });
  assert.ok(text.includes("period 33.0") && !/Shown at|drag the start/.test(text), text);
  const greys = execFileSync("pdftoppm", ["-gray", "-r", "20"], { input });
  assert.ok(greys.filter((grey) => grey < 100).length < 0.005 * greys.length);
  await page.locator("saddle-scope").scrollIntoViewIfNeeded();
  await page.locator(".scope[data-theme=dark]").waitFor();
});

test("where wasm is blocked it shows its own children, and says why", async (t) => {
  const headers = { "content-security-policy": "script-src 'self'" };
  const page = await site.host(t, "<saddle-scope><p>A still picture</p></saddle-scope>", { headers });
  assert.ok(await page.getByText("A still picture").isVisible());
  assert.match(await page.getByRole("note").textContent(), /needs WebAssembly.*Content Security/is);
});

test("one figure's bad scene, or its crash, does not stop the others", async (t) => {
  const page = await site.host(t, `<saddle-scope scene="{" controls="none"></saddle-scope><saddle-scope controls="zoon"></saddle-scope>${FIGURE}`, {
    viewport: { width: 1000, height: 2600 },
  });
  assert.deepEqual((await page.getByRole("alert").allTextContents()).map((text) => text.split(":")[0]), ["scene", "controls"]);
  await page.locator("saddle-scope").first().evaluate((figure) => {
    figure.setAttribute("preset", "stuck");
    figure.shadowRoot.querySelector(".runs").getBoundingClientRect = () => {
      throw new Error("broken");
    };
    figure.setAttribute("preset", "forsaken");
  });
  await page.getByRole("note").waitFor();
  await page.locator("saddle-scope").nth(1).evaluate((figure) => figure.remove());
  await setNumber(page, "Interaction A", 1000);
  assert.match(await verdictOf(page, "EGM"), /^converged/);
});

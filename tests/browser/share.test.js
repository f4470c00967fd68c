// The Share panel: snippets that work, and files that hold what they should.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { DIST, click, save, sceneOf, serveFor, settled, useSite, verdictOf } from "./harness.js";

const site = useSite({ before, after });
const TITLE = `=1+1, "</title></script><img src=x onerror=alert(1)>' & <!-- <script>`;

async function openPanel(t) {
  const page = await site.open(t, `#problem=quartic&interaction=10&methods=egm,jsymm-tr&title=${encodeURIComponent(TITLE)}&v=1`);
  await page.getByRole("button", { name: "Share" }).click();
  await page.locator("dialog .scope").waitFor();
  return page;
}

async function assertShowsTheScene(scope) {
  await scope.getByText("limit cycle, period 345").waitFor();
  assert.equal(await scope.locator("p.title").textContent(), TITLE);
  assert.equal(await scope.locator("img[src=x]").count(), 0);
}

test("the preview and every snippet show the scene with the chosen controls", async (t) => {
  const page = await openPanel(t);
  await page.getByRole("button", { name: "None" }).click();
  await page.getByRole("checkbox", { name: "Interaction A" }).check();
  assert.equal(await page.locator("dialog .scope").locator("input, button, select").count(), 2);

  const snippet = (name) => page.getByRole("textbox", { name, exact: true }).inputValue();
  const withLink = await site.open(t, await snippet("Link"));
  const withElement = await site.open(t, site.server.page(await snippet("Element")));
  const withFrame = await site.open(t, site.server.page(await snippet("Iframe")), { wait: false });
  for (const scope of [withLink, withElement, withFrame.frameLocator("iframe")]) {
    await assertShowsTheScene(scope);
    assert.equal(await scope.getByRole("slider").count(), 1);
  }
  await page.keyboard.press("Escape");
  await page.locator("dialog").waitFor({ state: "detached" });
  assert.equal((await sceneOf(page)).view.controls, undefined);
  await click(withLink, "Show them all");
  assert.equal(await withLink.getByRole("slider").count(), 4);
});

test("with the default boxes, the link, the snippets and the saved page have neither Share nor the tour editor", async (t) => {
  const page = await openPanel(t);
  const snippet = (name) => page.getByRole("textbox", { name, exact: true }).inputValue();
  const withFrame = await site.open(t, site.server.page(await snippet("Iframe")), { wait: false });
  const addresses = [await snippet("Link"), site.server.page(await snippet("Element")), pathToFileURL(await save(page, "HTML")).href];
  for (const scope of [withFrame.frameLocator("iframe"), ...(await Promise.all(addresses.map((address) => site.open(t, address))))]) {
    await assertShowsTheScene(scope);
    await scope.getByRole("button", { name: "Share", exact: true }).waitFor({ state: "detached" });
    const counts = ["Present", "Make a tour"].map((name) => scope.getByRole("button", { name, exact: true }).count());
    assert.deepEqual(await Promise.all(counts), [1, 0]);
  }
});

/** Runs in a page: the shape of an image, or else of the preview, and its greys on a coarse grid. */
async function inspect(base64) {
  const source = base64 ? new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]) : document.querySelector("saddle-scope").shadowRoot.querySelector(".saved canvas");
  const image = await createImageBitmap(source);
  const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  const [width, height] = [image.width / 10, image.height / 10];
  const meanGreen = (_, cell) => {
    const { data } = context.getImageData((cell % 10) * width, Math.floor(cell / 10) * height, width, height);
    return data.reduce((sum, value, index) => (index % 4 === 1 ? sum + value : sum), 0) / (data.length / 4);
  };
  return { shape: image.width / image.height, greys: Array.from({ length: 100 }, meanGreen) };
}

test("after a zoom, saved pictures hold the start, have the page's theme, and match their preview", async (t) => {
  const page = await site.open(t, "#problem=quartic&methods=egm&v=1", { colorScheme: "dark" });
  for (const name of ["Zoom in", "Share"]) await click(page, name);
  const ticks = [...readFileSync(await save(page, "SVG"), "utf8").matchAll(/text-anchor="middle"[^>]*>(−?\d)</g)].map((match) => match[1]);
  assert.ok(ticks.includes("4"), `the start is at x = 4, but the axis has ${ticks}`);
  const [png, gif] = [await save(page, "PNG"), await save(page, "GIF")].map((path) => readFileSync(path, "base64"));
  const [saved, animated, preview] = await Promise.all([png, gif, null].map((file) => page.evaluate(inspect, file)));
  assert.ok(Math.abs(saved.shape - preview.shape) < 0.01 && saved.greys.every((grey, index) => Math.abs(grey - preview.greys[index]) < 6), `${saved.greys}\n${preview.greys}`);
  assert.ok([saved, animated].every(({ greys, shape }) => greys.at(-1) < 40 && shape > 1.7));
});

test("the panel keeps its choices when it is closed", async (t) => {
  const page = await openPanel(t);
  await click(page, "None");
  await page.getByRole("checkbox", { name: "Timeline" }).check();
  await page.locator("dialog").getByLabel("Title").fill("Week 3");
  await page.getByLabel("Width on paper").fill("12cm");
  for (const [label, value] of [["Theme", "dark"], ["PNG scale", "3"], ["What the GIF shows", "step"]]) await page.getByLabel(label).selectOption(value);
  const choices = () => page.locator(".options").locator("input, select, textarea").evaluateAll((all) => all.map((one) => [one.value, one.checked]));
  const chosen = await choices();
  await page.keyboard.press("Escape");
  await page.locator("dialog").waitFor({ state: "detached" });
  await click(page, "Share");
  assert.deepEqual(await choices(), chosen);
});

test("at a width on paper, the SVG's labels measure 9 pt, and the PNG is that wide", async (t) => {
  const page = await openPanel(t);
  await page.getByLabel("Width on paper").fill("12");
  await click(page, "SVG");
  assert.match(await page.locator(".options [role=status]").textContent(), /such as 12cm, not "12"/);
  await page.getByLabel("Width on paper").fill("12 cm");
  const shown = await site.open(t, pathToFileURL(await save(page, "SVG")).href, { wait: false });
  const [centimetres, points, text] = await shown.locator("svg").evaluate((svg) => {
    const label = [...svg.querySelectorAll("text")].find((text) => text.textContent === "−2");
    return [(svg.getBoundingClientRect().width / 96) * 2.54, 0.75 * parseFloat(getComputedStyle(label).fontSize) * label.getScreenCTM().a, svg.textContent];
  });
  assert.ok(Math.abs(centimetres - 12) < 0.01 && Math.abs(points - 9) < 0.01, `${centimetres} cm, ${points} pt`);
  assert.match(text, /L\(x, y\) = \(x² − 1\).*A\s=\s10\./s);
  const png = readFileSync(await save(page, "PNG"));
  assert.ok(Math.abs(png.readUInt32BE(16) / png.readUInt32BE(png.indexOf("pHYs") + 4) - 0.12) < 1e-4);
  assert.ok(await page.evaluate(async (bytes) => (await createImageBitmap(new Blob([new Uint8Array(bytes)]))).width, [...png]));
});

/** Runs in a page: what the browser's own decoder makes of a GIF, with the colour of EGM's path in three of its frames. */
async function decodeGif(base64) {
  const decoder = new ImageDecoder({ type: "image/gif", data: Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)) });
  await Promise.all([decoder.tracks.ready, decoder.completed]);
  const { frameCount, repetitionCount } = decoder.tracks.selectedTrack;
  const gold = [];
  for (const frameIndex of [0, frameCount >> 1, frameCount - 1]) {
    const { image } = await decoder.decode({ frameIndex });
    const context = new OffscreenCanvas(image.displayWidth, image.displayHeight).getContext("2d");
    context.drawImage(image, 0, 0);
    gold.push(new Uint32Array(context.getImageData(0, 0, image.displayWidth, image.displayHeight).data.buffer).filter((pixel) => pixel === 0xff0092e0).length);
    image.close();
  }
  return { frameCount, loops: repetitionCount === Infinity, gold };
}

test("a GIF of the timeline, or of a sweep, loops and moves", async (t) => {
  const page = await openPanel(t);
  const made = async () => page.evaluate(decodeGif, readFileSync(await save(page, "GIF"), "base64"));
  const timeline = await made();
  assert.ok(timeline.frameCount === 72 && timeline.loops && timeline.gold[0] < timeline.gold[1] && timeline.gold[1] < timeline.gold[2], JSON.stringify(timeline));
  await page.getByLabel("What the GIF shows").selectOption("interaction");
  const sweep = await made();
  assert.ok(sweep.frameCount === 72 && sweep.loops && sweep.gold[1] > 2 * sweep.gold[0], JSON.stringify(sweep));
});

test("a GIF shows its progress, and Cancel saves nothing", async (t) => {
  const page = await openPanel(t);
  page.on("download", () => assert.fail("a file was saved"));
  await page.getByRole("button", { name: "GIF" }).click();
  await page.locator("progress:not([value='0'])").waitFor();
  await click(page, "Cancel");
  await page.getByText("Cancelled.").waitFor();
  assert.deepEqual([await page.getByRole("progressbar").count(), await page.getByRole("button", { name: "GIF" }).count()], [0, 1]);
});

test("in a frame that forbids downloads, it does not say that a file was sent", async (t) => {
  const frame = `<iframe sandbox="allow-scripts" width="1300" height="740" src="${site.server.url}embed.html?controls=all"></iframe>`;
  const inner = (await site.open(t, site.server.page(frame), { wait: false, allowed: /sandbox/i })).frameLocator("iframe");
  for (const name of ["Share", "JSON"]) await inner.getByRole("button", { name }).click();
  await inner.getByText(/^Asked the browser to save saddlescope.json. If it has not, this frame forbids/).waitFor();
});

test("a link and an iframe are offered only where their pages are", async (t) => {
  const bare = await serveFor(t, DIST, { only: ["saddlescope.js"] });
  for (const [server, count] of [[bare, 0], [site.server, 2]]) {
    const html = `<script src="${server.url}saddlescope.js"></script><saddle-scope controls="share"></saddle-scope>`;
    const page = await site.open(t, server.page(html), { allowed: /404/ });
    await Promise.all([page.waitForResponse(/embed\.html/), click(page, "Share")]);
    await page.getByText("none were found here").waitFor({ state: count ? "detached" : "visible" });
    assert.equal(await page.getByRole("textbox", { name: /^(Link|Iframe)$/ }).count(), count);
  }
});

test("the saved HTML opens offline, as does the one in the build", async (t) => {
  const saved = await save(await openPanel(t), "HTML");
  const page = await site.open(t, pathToFileURL(saved).href, { offline: true });
  await assertShowsTheScene(page);
  assert.equal(await page.title(), TITLE);
  const built = await site.open(t, pathToFileURL(join(DIST, "saddlescope.html")).href, { offline: true });
  assert.equal(await verdictOf(built, "EGM"), "limit cycle, period 33.0");
});

test("the SVG is all vectors and text, and the PNG has the chosen scale", async (t) => {
  const page = await openPanel(t);
  const svg = await page.evaluate((text) => {
    const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
    const tags = [...new Set([...parsed.querySelectorAll("*")].map((element) => element.localName))].sort();
    return { tags, width: +parsed.documentElement.getAttribute("width"), texts: [...parsed.querySelectorAll("text")].map((text) => text.textContent) };
  }, readFileSync(await save(page, "SVG"), "utf8"));
  assert.deepEqual(svg.tags, ["clipPath", "g", "path", "rect", "svg", "text", "title"]);
  assert.ok(svg.texts.includes(TITLE) && svg.texts.includes("limit cycle, period 345"));
  await page.getByLabel("PNG scale").selectOption("3");
  assert.equal(readFileSync(await save(page, "PNG")).readUInt32BE(16), 3 * svg.width);
});

test("the CSV has every iterate exactly, and a title that a spreadsheet will not run", async (t) => {
  const page = await openPanel(t);
  const [heading, ...rows] = readFileSync(await save(page, "CSV"), "utf8").trimEnd().split("\n");
  assert.equal(heading, "method,label,start,verdict,iteration,evaluations,residual,x,y,title");
  const { runs } = await page.evaluate((scene) => Saddlescope.solve(scene), await sceneOf(page));
  const expected = runs.flatMap((run) => run.path.map((z, k) => [run.residuals[k], ...z]));
  assert.deepEqual(rows.map((row) => row.split(",").slice(6, 9).map(Number)), expected);
  assert.ok(rows[0].endsWith(`,"'${TITLE.replaceAll('"', '""')}"`));
});

test("the saved scene can be dropped back, also as UTF-16; a damaged one leaves the page as it is", async (t) => {
  const first = await openPanel(t);
  const json = readFileSync(await save(first, "JSON"), "utf8");
  const drop = async (page, bytes) => {
    await page.evaluate((bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], "scene.json"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, [...bytes]);
    await settled(page);
  };
  for (const bytes of [Buffer.from(json), Buffer.from(`\ufeff${json}`), Buffer.from(`\ufeff${json}`, "utf16le")]) {
    const page = await site.open(t);
    await drop(page, bytes);
    await assertShowsTheScene(page);
    await drop(page, bytes.subarray(0, 60));
    await page.getByRole("alert").filter({ hasText: "line" }).waitFor();
    assert.deepEqual(await sceneOf(page), await sceneOf(first));
  }
});

test("Share states the height that the saved picture has on paper", async (t) => {
  const page = await site.open(t, "#problem=quartic&mode=stability&v=1");
  await click(page, "Share");
  for (const [width, isTooTall] of [["7cm", true], ["17cm", false]]) {
    await page.getByRole("textbox", { name: "Width on paper" }).fill(width);
    const [, millimetres] = /<svg[^>]* height="([\d.]+)mm"/.exec(readFileSync(await save(page, "SVG"), "utf8"));
    const note = await page.getByText("Height on paper").textContent();
    assert.ok(Math.abs(/[\d.]+/.exec(note)[0] - millimetres / 10) < 0.06, `${note} ${millimetres}`);
    assert.equal(note.includes("may not fit"), isTooTall, note);
  }
});

test("a shared exercise hides its verdicts until Reveal, which leaves the keyboard's focus in the figure", async (t) => {
  const page = await openPanel(t);
  await page.getByRole("checkbox", { name: "Hide the verdicts until Reveal" }).check();
  const exercise = await site.open(t, await page.getByRole("textbox", { name: "Link", exact: true }).inputValue());
  assert.equal(await exercise.getByText("limit cycle, period 345").count(), 0);
  await exercise.getByRole("button", { name: "Reveal" }).press("Enter");
  await exercise.getByText("limit cycle, period 345", { exact: true }).waitFor();
  assert.equal(await exercise.locator(".methods:focus-visible").count(), 1);
});

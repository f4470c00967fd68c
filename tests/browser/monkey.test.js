// Two thousand seeded, random interactions with the playground.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { VIEWS, recordInstances, settled, useSite } from "./harness.js";

const site = useSite({ before, after });

const KEYS = ["Tab", "ArrowLeft", "ArrowUp", "Enter", " ", "Delete", "a", "+", "-", "0", "Escape", "End"];
const TEXTS = ["", "0", "-1", "1", "3", "0.5", "1e-300", "1e300", "NaN", "abc", "1, 2", "1 0\n0 1", "x^2-ay^2", "ln(x)/y", "<b>(", "a:2"];
/** Chance alone may miss a view, so each stretch of interactions begins in another. The last shows a notice in place of its view. */
const OPENINGS = [...VIEWS.map((mode) => `problem=quartic&mode=${mode}&v=2`), "problem=bilinear&mode=figure&v=2"];
const STRETCH = Math.floor(1000 / OPENINGS.length);

/** Runs in the page: operates one of the visible controls, chosen by the two random numbers. */
function poke([first, second, texts]) {
  const root = document.querySelector("saddle-scope").shadowRoot;
  const all = [...(root.querySelector("dialog") ?? root).querySelectorAll("button, select, summary, input, textarea")];
  // “Continue” is there only once a run has ended, so with it the two passes would depend on the machine's speed.
  const left = ":disabled, [type=file], [data-save], [data-copy], .handle, .result .button";
  const usable = all.filter((one) => one.checkVisibility() && !one.matches(left));
  // A menu or a gallery has many more possible outcomes than a button, so it is chosen more often.
  const weight = (one) => (one.matches(".views:not([open]) > summary, .views .card") ? 12 : one.matches("select") ? 4 : 1);
  const weighted = usable.flatMap((one) => Array(weight(one)).fill(one));
  const control = weighted[Math.floor(first * weighted.length)];
  const pick = (choices) => choices[Math.floor(second * choices.length)];
  if (!control || control.matches("button, summary, [type=checkbox]")) return control?.click();
  control.focus({ preventScroll: true });
  if (control.matches("select")) control.value = pick([...control.options].filter((option) => !option.disabled)).value;
  else control.value = control.type === "range" ? +control.min + second * (control.max - control.min) : pick(texts);
  for (const type of ["input", "change"]) control.dispatchEvent(new Event(type, { bubbles: true }));
}

/**
 * Runs in the page: how many bytes of the wasm's memory are in use. The memory's size is only the peak so far, which
 * depends on the machine's speed. So this finds the free part, by allocating small blocks until the memory has to grow.
 */
function wasmBytesInUse() {
  const { memory, __wbindgen_malloc: allocate, __wbindgen_free: free } = globalThis.instances[0].exports;
  // The allocator adds a header of four bytes to each block.
  const [size, blocks, BLOCK] = [memory.buffer.byteLength, [], 60];
  while (memory.buffer.byteLength === size) blocks.push(allocate(BLOCK, 1));
  for (const block of blocks) free(block, BLOCK, 1);
  return size - blocks.length * (BLOCK + 4);
}

/**
 * Types into a field of the page's own. Chromium remembers the user's last edit, and with it every node of the figure
 * that the edit was made in, even after that figure has been removed. This edit takes its place.
 */
async function editElsewhere(page) {
  await page.evaluate(() => document.body.prepend(Object.assign(document.createElement("input"), { id: "elsewhere" })));
  await page.locator("#elsewhere").fill("text");
  await page.evaluate(() => document.querySelector("#elsewhere").remove());
}

test("2,000 random interactions log no error and leave memory flat", async (t) => {
  const page = await site.host(t, `<saddle-scope controls="all"></saddle-scope>`, {
    viewport: { width: 1000, height: 640 },
    prepare: (page) => page.addInitScript(recordInstances),
  });
  const session = await page.context().newCDPSession(page);
  const modes = new Set();

  // The same thousand interactions run twice, so any memory that the second pass adds is a leak and not a larger scene.
  const pass = async () => {
    let state = 2022;
    const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
    const place = () => [20 + 560 * random(), 50 + 440 * random()];
    for (let i = 0; i < 1000; i++) {
      const [kind, link] = [random(), OPENINGS[i / STRETCH]];
      if (link) await page.locator("saddle-scope").first().evaluate((figure, link) => void (figure.link = link), link);
      else if (kind < 0.72) await page.evaluate(poke, [random(), random(), TEXTS]);
      else if (kind < 0.88) await page.keyboard.press(KEYS[Math.floor(random() * KEYS.length)]);
      else if (kind < 0.94) await page.mouse.click(...place());
      else {
        await page.mouse.move(...place());
        await page.mouse.down();
        await page.mouse.move(...place());
        await page.mouse.up();
      }
      const mode = await page.evaluate(async () => {
        await new Promise(requestAnimationFrame);
        return document.querySelector("saddle-scope").shadowRoot.querySelector(".scope")?.dataset.mode;
      });
      assert.ok(mode, `the figure stopped at interaction ${i}: ${mode ?? (await page.locator("saddle-scope").evaluate((one) => one.shadowRoot.textContent))}`);
      modes.add(mode);
    }
    await page.evaluate(() => {
      document.querySelector("saddle-scope").replaceWith(Object.assign(document.createElement("saddle-scope")));
      document.querySelector("saddle-scope").setAttribute("controls", "all");
      scrollTo(0, 0);
    });
    await editElsewhere(page);
    await settled(page);
    await page.mouse.click(2, 2);
    for (let i = 0; i < 3; i++) await session.send("HeapProfiler.collectGarbage");
    const [counters, heap] = [await session.send("Memory.getDOMCounters"), await session.send("Runtime.getHeapUsage")];
    return { ...counters, heap: heap.usedSize, wasm: await page.evaluate(wasmBytesInUse) };
  };

  const [first, second] = [await pass(), await pass()];
  t.diagnostic(JSON.stringify([first, second]));
  assert.deepEqual(modes, new Set([...VIEWS, "notice"]));
  assert.ok(second.jsEventListeners <= first.jsEventListeners && second.nodes <= first.nodes + 50);
  assert.ok(second.heap < first.heap + 1e6 && second.wasm < first.wasm + 50_000);
});

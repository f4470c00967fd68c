// The playground's weight, and its frame rate while A is dragged.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { DIST, countFrames, settled } from "../tests/browser/harness.js";

/** Frames a second over three seconds; with `sweep`, the slider for A moves in every one of them. */
export const frameRate = (page, sweep = false) =>
  page.evaluate(async (sweep) => {
    const slider = document.querySelector("saddle-scope").shadowRoot.querySelector("[type=range][id^=interaction]");
    const first = await new Promise(requestAnimationFrame);
    for (let frames = 1; ; frames++) {
      if (sweep) {
        slider.value = 3 - Math.abs(3 - ((frames * 0.04) % 6));
        slider.dispatchEvent(new Event("input", { bubbles: true }));
      }
      const elapsed = (await new Promise(requestAnimationFrame)) - first;
      if (elapsed > 3000) return (1000 * frames) / elapsed;
    }
  }, sweep);

export default async function ({ server, browser, report }) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const bodies = [];
  page.on("response", (response) => bodies.push(response.body()));
  await page.goto(server.url, { waitUntil: "networkidle" });
  const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  report("first load, gzipped", bytes / 1000, { atMost: 250, unit: "kB" });
  report("saddlescope.js, gzipped", gzipSync(readFileSync(`${DIST}/saddlescope.js`)).length / 1000, { atMost: 400, unit: "kB" });

  await page.getByRole("button", { name: "To the end" }).click();
  await settled(page);
  const idle = await frameRate(page);
  report("frame rate, idle", idle, { unit: "/s" });
  report("frame rate while A is dragged from 1 to 1000 and back, over idle", (await frameRate(page, true)) / idle, { atLeast: 0.9 });

  await settled(page);
  const frames = await countFrames(page);
  await page.waitForTimeout(1000);
  report("frames asked for in an idle second", await frames(), { atMost: 0 });
  await page.close();
}

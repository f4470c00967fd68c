// The playground's weight and time to load, and its frame rate while A is dragged.
import { readFileSync } from "node:fs";
import { DIST, countFrames, gzippedSize, serve, settled } from "../tests/browser/harness.js";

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

/** Seconds until the first picture has been painted, and until the figure is live, on a slow line with gzip. */
async function loadingTimes(browser) {
  const server = await serve(DIST, { gzip: true });
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const session = await page.context().newCDPSession(page);
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", { offline: false, latency: 150, downloadThroughput: 1.6e6 / 8, uploadThroughput: -1 });
  await page.addInitScript(() => {
    const nextFrame = () => new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    const when = async (happened) => {
      while (!happened()) await nextFrame();
      await nextFrame();
      return performance.now() / 1000;
    };
    // The glossary follows the picture, so once it is there, all of that is.
    globalThis.times = Promise.all([when(() => document.querySelector(".glossary")), when(() => document.querySelector("saddle-scope")?.link)]);
  });
  await page.goto(server.url);
  const times = await page.evaluate("times");
  await page.close();
  server.close();
  return times;
}

export default async function ({ server, browser, report }) {
  const [pictured, live] = await loadingTimes(browser);
  report("first picture, at 1.6 Mbit/s with 150 ms of latency", pictured, { unit: "s" });
  report("live figure, on the same line", live, { unit: "s" });

  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const earlier = server.sent.length;
  await page.goto(server.url, { waitUntil: "networkidle" });
  const sent = server.sent.slice(earlier);
  const forPicture = sent.filter(({ name }) => !/^(element\.js|playground\.js|.*\.wasm)$/.test(name));
  report("what the first picture needs, gzipped", gzippedSize(forPicture), { atMost: 50, unit: "kB" });
  report("the home page's whole load, gzipped", gzippedSize(sent), { atMost: 520, unit: "kB" });
  report("saddlescope.js, gzipped", gzippedSize([{ body: readFileSync(`${DIST}/saddlescope.js`) }]), { atMost: 520, unit: "kB" });

  await page.getByRole("button", { name: "To the end" }).click();
  await settled(page);
  const idle = await frameRate(page);
  report("frame rate, idle", idle, { unit: "/s" });
  report("frame rate while A is dragged from 1 to 1000 and back, over idle", (await frameRate(page, true)) / idle, { atLeast: 0.9 });

  await settled(page);
  const frames = await countFrames(page);
  await page.waitForTimeout(1000);
  report("frames asked for in an idle second", await frames(), { atMost: 0 });

  for (const view of ["surface", "stability", "bifurcation", "jacobian", "portrait&swarm=true"]) {
    await page.goto(`${server.url}#problem=quartic&mode=${view}&v=1`);
    await settled(page);
    report(`frame rate while A is dragged in ${view}, over idle`, (await frameRate(page, true)) / idle);
  }
  await page.close();
}

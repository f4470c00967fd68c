// The playground's size and time to load, and whether it stops requesting frames when idle.
import { readFileSync } from "node:fs";
import { DIST, click, countFrames, gzippedSize, serve, settled } from "../tests/browser/harness.js";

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
    const hasPicture = () => performance.getEntriesByType("resource").some(({ name }) => name.includes("first-picture-"));
    globalThis.times = Promise.all([when(hasPicture), when(() => document.querySelector("saddle-scope")?.link)]);
  });
  await page.goto(server.url);
  const times = await page.evaluate("times");
  await page.close();
  server.close();
  return times;
}

/** The files that the home page fetches if the live figure's own files never arrive. */
async function sentWithoutFigure(server, browser) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const earlier = server.sent.length;
  await page.route(/element\.js|playground\.js|\.wasm/, (route) => route.abort());
  await page.goto(server.url, { waitUntil: "networkidle" });
  const sent = server.sent.slice(earlier);
  await page.close();
  if (!sent.some(({ name }) => name.includes("first-picture-"))) throw new Error("The first picture was not fetched.");
  return sent;
}

export default async function ({ server, browser, report }) {
  const [pictured, live] = await loadingTimes(browser);
  report("first picture, at 1.6 Mbit/s with 150 ms of latency", pictured, { unit: "s" });
  report("live figure, on the same line", live, { unit: "s" });

  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const earlier = server.sent.length;
  await page.goto(server.url, { waitUntil: "networkidle" });
  const sent = server.sent.slice(earlier);
  report("what the first picture needs, gzipped", gzippedSize(await sentWithoutFigure(server, browser)), { atMost: 50, unit: "kB" });
  report("the home page's whole load, gzipped", gzippedSize(sent), { unit: "kB" });
  report("saddlescope.js, gzipped", gzippedSize([{ body: readFileSync(`${DIST}/saddlescope.js`) }]), { unit: "kB" });

  await click(page, "To the end");
  await settled(page);
  const frames = await countFrames(page);
  await page.waitForTimeout(1000);
  report("frames asked for in an idle second", await frames(), { atMost: 0 });
  await page.close();
}

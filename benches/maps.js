// The time to a finished map, against a bare loop over as many starts.
import { settled } from "../tests/browser/harness.js";

export const MAPS = {
  "EGM's basins at A = 100": "interaction=100&methods=egm&mode=basins",
  "J-symm's basins at A = 1": "interaction=1&methods=jsymm&mode=basins",
  "PPM's regimes": "methods=ppm&mode=regimes",
};

/** Runs in the page: 500 steps of EGM from each of 256×256 starts. Gives the milliseconds that they took. */
function bareLoop() {
  const [A, s, began] = [100, 0.5 / 272, performance.now()];
  let sum = 0;
  for (let cell = 0; cell < 256 * 256; cell++) {
    let [x, y] = [((cell % 256) + 0.5) / 32 - 4, ((cell >> 8) + 0.5) / 32 - 4];
    for (let k = 0; k < 500; k++) {
      const u = x - s * (4 * x * (x * x - 5) + A * y), v = y - s * (4 * y * (y * y - 5) - A * x);
      x -= s * (4 * u * (u * u - 5) + A * v);
      y -= s * (4 * v * (v * v - 5) - A * u);
    }
    sum += x + y;
  }
  return Number.isFinite(sum) ? performance.now() - began : NaN;
}

/** Runs in the page. Gives the milliseconds from setting a link until its map is finished, and until its borders are sharp. */
export async function timeMap(link) {
  const [figure, began] = [document.querySelector("saddle-scope"), performance.now()];
  figure.link = link;
  const until = (selector) =>
    new Promise((found) => {
      const look = () => figure.shadowRoot.querySelector(selector) && found(performance.now() - began);
      new MutationObserver(look).observe(figure.shadowRoot, { subtree: true, attributes: true });
      look();
    });
  // A map's description includes percentages only once they are final.
  return { finished: await until(".runs[aria-label*='%']"), sharp: await until("[aria-busy=false]") };
}

export default async function ({ server, browser, report }) {
  /** The best of three rounds, each in a new page, so that a map's time includes starting its workers. */
  const measure = async (settings, hasWorkers) => {
    const best = { bare: Infinity, finished: Infinity, sharp: Infinity };
    for (let round = 0; round < (hasWorkers ? 3 : 1); round++) {
      const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, reducedMotion: "reduce" });
      if (!hasWorkers) await page.addInitScript("delete globalThis.Worker");
      await page.goto(server.url);
      await settled(page);
      const bare = Math.min(await page.evaluate(bareLoop), await page.evaluate(bareLoop));
      const times = { bare, ...(await page.evaluate(timeMap, `problem=quartic&${settings}&v=2`)) };
      for (const key in best) best[key] = Math.min(best[key], times[key]);
      await page.close();
    }
    return best;
  };
  for (const [name, settings] of Object.entries(MAPS)) {
    const [{ bare, finished, sharp }, alone] = [await measure(settings, true), await measure(settings, false)];
    report(`${name}, over the bare loop (${(bare / 1000).toFixed(2)} s)`, finished / bare, { atMost: 3 });
    report("  with its borders sharp", sharp / bare);
    report("  finished without workers", alone.finished / alone.bare);
  }
}

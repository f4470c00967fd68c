// The playground and the solvers in Firefox.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import puppeteer from "puppeteer-core";
import { findProgram, settled, useSite } from "../browser/harness.js";
import { SCENES, solveAll } from "./support.js";

const site = useSite({ before, after });

test("Firefox shows the playground and gets the same numbers as Chromium", async (t) => {
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath: findProgram("FIREFOX", "firefox-esr", "firefox") });
  t.after(() => firefox.close());
  const page = await firefox.newPage();
  await page.goto(site.server.url);
  await page.waitForFunction(() => document.querySelector("saddle-scope").shadowRoot?.textContent.includes("limit cycle, period 33.0"));
  // The verdicts can be on show a few frames before the backdrop.
  await settled(page);
  const painted = await page.evaluate(() => {
    const canvas = document.querySelector("saddle-scope").shadowRoot.querySelector(".scenery");
    return canvas.getContext("2d").getImageData(canvas.width / 2, canvas.height / 3, 1, 1).data[3];
  });
  assert.equal(painted, 255);
  assert.ok((await page.evaluate(solveAll, SCENES)) === (await (await site.open(t)).evaluate(solveAll, SCENES)));
});

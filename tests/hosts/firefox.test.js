// A second browser engine.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import puppeteer from "puppeteer-core";
import { METHODS, findProgram, useSite } from "../browser/harness.js";

const site = useSite({ before, after });

const SCENES = [
  { problem: { kind: "quartic", interaction: 10 }, methods: METHODS.map((kind) => ({ kind })) },
  { problem: { kind: "random-quadratic", n: 30, m: 21 }, seed: 9, maxIterations: 300 },
  { problem: { kind: "formula", formula: "sin(x)y + exp(-x^2) - ln(1 + y^2) + x^2/9" } },
];

test("Firefox shows the playground and gets the same numbers as Chromium", async (t) => {
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath: findProgram("FIREFOX", "firefox-esr", "firefox") });
  t.after(() => firefox.close());
  const page = await firefox.newPage();
  await page.goto(site.server.url);
  await page.waitForFunction(() => document.querySelector("saddle-scope").shadowRoot?.textContent.includes("limit cycle, period 33.0"));
  const painted = await page.evaluate(() => {
    const canvas = document.querySelector("saddle-scope").shadowRoot.querySelector(".scenery");
    return canvas.getContext("2d").getImageData(canvas.width / 2, canvas.height / 3, 1, 1).data[3];
  });
  assert.equal(painted, 255);
  const solveAll = async (scenes) => JSON.stringify(await Promise.all(scenes.map(Saddlescope.solve)));
  assert.ok((await page.evaluate(solveAll, SCENES)) === (await (await site.open(t)).evaluate(solveAll, SCENES)));
});

// Runs each lesson's own scenes, and checks what its text claims.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { click, descriptionOf, sceneOf, settled, useSite } from "./harness.js";

const site = useSite({ before, after });

/** Gives a function that runs a lesson's figure, with the changes that the text asks the reader to make. */
async function lesson(t, id, questions = 1) {
  const page = await site.open(t, "lessons.html");
  assert.equal(await page.getByRole("alert").count(), 0);
  assert.deepEqual([await page.locator(`#${id} .try`).count(), await page.locator(`#${id} details`).count()], [1, questions]);
  const figures = page.locator(`#${id} saddle-scope`);
  const run = async ({ figure = 0, step, interaction, method = {}, ...rest } = {}) => {
    if (step) await click(figures.nth(figure), `Step ${step}`);
    const scene = await figures.nth(figure).evaluate((element) => element.scene);
    if (interaction) scene.problem.interaction = interaction;
    for (const one of scene.methods) Object.assign(one, method.maxRadius && one.kind !== "jsymm-tr" ? {} : method);
    return (await page.evaluate((scene) => Saddlescope.solve(scene), { ...scene, ...rest })).runs;
  };
  const text = (await page.locator(`#${id}`).textContent()).replace(/\s+/g, " ");
  return Object.assign(run, {
    /** Asserts that the lesson has each of these phrases. */
    says: (...phrases) => phrases.forEach((phrase) => assert.ok(text.includes(phrase), phrase)),
    /** The verdicts that a reader sees at a step. */
    async legend(step, figure = 0) {
      await click(figures.nth(figure), `Step ${step}`);
      return (await figures.nth(figure).locator(".verdict").allTextContents()).map((verdict) => verdict.replace(/ \(.*/, ""));
    },
    shows: (figure) => finishedDescription(page, figures.nth(figure)),
  });
}

/** What a figure tells a screen reader, once its work is done. */
async function finishedDescription(page, figure) {
  await figure.scrollIntoViewIfNeeded();
  await settled(page);
  return descriptionOf(figure);
}

test("the opening figure ends in a valley for x and on a ridge for y", async (t) => {
  const page = await site.open(t, "lessons.html");
  assert.match(await finishedDescription(page, page.locator("#saddle")), /convex: a valley.*concave: a ridge/);
});

const verdicts = (runs) => runs.map((run) => run.verdict).join(" ");
const grid = (count, half) => Array.from({ length: count ** 2 }, (_, i) => [i % count, Math.floor(i / count)].map((k) => half * ((2 * k + 0.7) / count - 1)));

test("GDA spirals out of xy, and EGM and PPM in, by the stated factors", async (t) => {
  const run = await lesson(t, "spirals");
  assert.equal(verdicts(await run()), "converged converged diverged");
  assert.equal(verdicts(await run({ method: { step: 1.2 } })), "diverged converged diverged");
  for (const s of [0.01, 0.3, 1.2]) {
    const factors = (await run({ method: { step: s } })).map(({ path }) => (Math.hypot(...path[1]) / Math.hypot(...path[0])) ** 2);
    [1 - s ** 2 + s ** 4, 1 / (1 + s ** 2), 1 + s ** 2].forEach((expected, i) => assert.ok(Math.abs(factors[i] - expected) < 1e-12));
  }
});

test("there are three regimes, and the cycle appears between 7 and 7.5", async (t) => {
  const run = await lesson(t, "regimes");
  for (const [interaction, verdict] of [[1, "converged"], [7, "converged"], [7.5, "cycle"], [10, "cycle"], [100, "cycle"], [1000, "converged"]]) {
    assert.equal(verdicts(await run({ interaction })), `${verdict} ${verdict}`, `A = ${interaction}`);
  }
  const [outside, inside] = await run();
  assert.ok(Math.abs(outside.period - inside.period) < 0.1);
  assert.match(await run.shows(0), /swarm of 400 points takes the steps of EGM/);
  assert.match(await run.shows(1), /Roots meet at 7\.071\. EGM: .* above 184\.3\. PPM: .* above 162\.3\./);
  run.says("400 points", "√50 ≈ 7.07", "184.3 for EGM, and at 162.3 for PPM", "under 0.00004");
  const atStep = async (step) => verdicts(await run({ interaction: 1000, method: { step }, starts: [[1, 0]], maxIterations: 900_000 }));
  assert.deepEqual([await atStep(0.000035), await atStep(0.000045)], ["cycle", "converged"]);
});

test("PPM's cycle shrinks, and is gone past the critical stepsize", async (t) => {
  const run = await lesson(t, "stepsize");
  const ppm = async (changes) => (await run(changes)).slice(1);
  const [[given], [longer], [past]] = [await ppm(), await ppm({ method: { step: 0.0033 } }), await ppm({ method: { step: 0.005 } })];
  assert.equal(verdicts([given, longer, past]), "cycle cycle converged");
  assert.ok(Math.hypot(...longer.point) < 0.6 * Math.hypot(...given.point));
  const growth = async (step) => Math.hypot(...(await ppm({ method: { step }, starts: [[1e-3, 0]], maxIterations: 1 }))[0].point) / 1e-3;
  assert.ok((await growth(0.00384)) > 1 && (await growth(0.00386)) < 1);
  assert.match(await run.shows(0), /λ = −20 ± 100i\. EGM factor \S+: repelled\. PPM factor \S+: repelled/);

  const methods = Array.from({ length: 32 }, (_, i) => ({ kind: "egm", step: 0.0003 * (i + 1) }));
  const saved = async (interaction) => (await run({ interaction, methods, starts: [[1e-3, 0]], maxIterations: 1 })).some(({ point }) => Math.hypot(...point) < 1e-3);
  assert.deepEqual([await saved(100), await saved(145), await saved(147)], [false, false, true]);
  assert.match((await run.legend(2)).join(), /^limit cycle[^,]*,[^,]*,converged/);
  assert.match(await run.shows(0), /EGM factor \S+: repelled\. PPM factor \S+: attracted/);
  run.says("cycles with stepsize 0.002 and converges with 0.005", "0.00385", "about 146");
});

test("J-symm needs fewer iterations than Broyden, and converges with B still wrong", async (t) => {
  const run = await lesson(t, "jacobian", 2);
  const [small, large] = [await run(), await run({ figure: 1 })];
  assert.equal(verdicts([...small, ...large]), "converged converged converged converged");
  assert.equal(large[0].point.length, 40);
  const [random] = await run({ figure: 1, step: 2 });
  run.says(`Broyden needs ${large[0].iterations} and J-symm ${large[1].iterations}.`, `experiments, Broyden needs ${random.iterations}.`);
  // Both methods begin with the same estimate, so their first steps must agree.
  for (const [broyden, jsymm] of [small, large]) assert.ok(Math.abs(broyden.residuals[1] / jsymm.residuals[1] - 1) < 1e-12);
  const [, error] = (await run.shows(0)).match(/Broyden .* off J-symmetry.* J-symm at iteration \d+: error (\d+)%, J-symmetric/);
  run.says(`with ${small[0].point.length} variables, which both begin as the identity. Broyden needs ${small[0].iterations} iterations, and J-symm ${small[1].iterations}.`);
  run.says(`still ${error}% wrong`, `${(40 * 40).toLocaleString("en")} against ${(40 * 41) / 2}`);
});

test("Newton, Broyden and J-symm converge superlinearly, and GDA at its best stepsize only linearly", async (t) => {
  const run = await lesson(t, "jacobian", 2);
  const [gda, newton, broyden, jsymm] = await run({ figure: 2 });
  assert.equal(verdicts([gda, newton, broyden, jsymm]), "converged converged converged converged");
  assert.equal(broyden.iterations, jsymm.iterations);
  run.says(`Newton’s method takes ${newton.iterations} iterations, and Broyden and J-symm take ${jsymm.iterations}.`);
  const lastRatio = ({ residuals }) => residuals.at(-1) / residuals.at(-2);
  run.says(`stays at ${lastRatio(gda).toFixed(3)}, and it takes ${gda.iterations}.`);
  for (const step of [0.78, 0.82]) assert.ok(lastRatio((await run({ figure: 2, methods: [{ kind: "gda", step }], view: {} }))[0]) > lastRatio(gda));
  assert.match(await run.shows(2), /J-symm at iteration 12: .* along the step d \S+×10⁻⁷, distance to the root, new\/old \S+×10⁻⁷/);
});

test("the line search is faster, but not from the axis; a smaller radius is slower", async (t) => {
  const run = await lesson(t, "globalising");
  assert.deepEqual([await run.legend(1), await run.legend(2)], [["converged in 6 iterations", "converged in 15 iterations"], ["undecided after 2,000 iterations", "converged in 14 iterations"]]);
  run.says("by 6 iterations to 15", "has not arrived after 2,000", "takes 14");
  for (const step of [1, 2]) {
    const [[, given], [, halved]] = [await run({ step }), await run({ method: { maxRadius: 0.25 } })];
    assert.ok(halved.verdict === "converged" && halved.iterations > given.iterations);
  }
  assert.equal((await run({ starts: [[4, 1.5]] }))[0].verdict, "converged");
});

test("EGM has four basins, all of Nash points, and J-symm-Tr nine", async (t) => {
  const run = await lesson(t, "roots");
  assert.deepEqual((await run()).map((one) => one.pointKind), ["nash", "other"]);
  const runs = await run({ starts: grid(12, 4) });
  const ends = (method) => [...new Set(runs.filter((one) => one.method === method).map((one) => `${one.pointKind} ${one.point.map((z) => Math.round(z * 100))}`))];
  assert.deepEqual(ends("egm").map((end) => end.split(" ")[0]), Array(4).fill("nash"));
  assert.equal(ends("jsymm-tr").length, 9);
  assert.equal((await run({ interaction: 100 }))[1].pointKind, "other");
  assert.match(await run.shows(0), /convex: a valley.*convex here: not a ridge/);
});

test("at A = 10 only the homotopy arrives, and it goes uphill to do so", async (t) => {
  const run = await lesson(t, "stuck");
  const [egm, trust, homotopy] = await run({ step: 3 });
  assert.equal(verdicts([egm, trust, homotopy]), "cycle stalled converged");
  assert.equal(trust.residuals.at(-1).toFixed(2), "7.68");
  const rises = ({ residuals }) => residuals.some((residual, k) => residual > residuals[k - 1]);
  assert.deepEqual([rises(trust), rises(homotopy)], [false, true]);
  assert.ok((await run({ methods: [{ kind: "homotopy" }], starts: grid(15, 4) })).every((one) => one.verdict === "converged"));
});

test("each cure takes the iterations that the lesson gives, and at A = 10 all fail", async (t) => {
  const run = await lesson(t, "cures");
  const cured = [...(await run()), ...(await run({ step: 2 }))];
  assert.ok(cured.every(({ pointKind, point }) => pointKind === "other" && Math.hypot(...point) < 1e-6));
  const [damped, curvature, consensus, cgd, ppm, trust, ...others] = cured.map((one) => one.iterations.toLocaleString("en"));
  run.says(`escapes in ${damped} iterations`, `∇F, and takes ${curvature}.`, `‖F‖², and takes ${consensus}.`, `it takes ${cgd}.`, `J-symm-Tr takes ${trust}.`);
  run.says(`takes ${others[0]} with stepsize 0.01 and damping 0.3`, `consensus ${others[1]} with stepsize 0.0005 and weight 0.05`);
  run.says(`CGD ${others[2]} with stepsize 0.02`, `takes ${ppm} with stepsize 0.025`, `trust region takes ${others[3]}.`);
  for (const changes of [{ step: 1 }, { step: 2 }]) {
    assert.ok((await run({ interaction: 10, ...changes })).every((one) => one.verdict !== "converged"));
  }

  const [equal, faster, ridge] = await run({ figure: 1 });
  assert.deepEqual([equal.verdict, faster.pointKind, ridge.pointKind], ["diverged", "minimax", "minimax"]);
  run.says(`arrives here in ${ridge.iterations} iterations`);
  const methods = [{ kind: "ridge" }, { kind: "gda", ratio: 5 }];
  for (const interaction of [10, 100]) assert.ok((await run({ interaction, methods })).every((one) => one.verdict !== "converged"));
  const atRatio = async (ratio) => verdicts(await run({ figure: 1, methods: [{ kind: "gda", step: 0.002, ratio }], maxIterations: 200_000 }));
  assert.deepEqual([await atRatio(2.9), await atRatio(3.1)], ["diverged", "converged"]);
});

test("every figure has Reset, and opens in the playground as the reader has left it", async (t) => {
  const page = await site.open(t, "lessons.html");
  const counts = [page.locator("saddle-scope"), page.getByRole("button", { name: "Reset" }), page.getByRole("link", { name: "Open in the playground" })];
  assert.deepEqual(new Set(await Promise.all(counts.map((all) => all.count()))).size, 1);
  const figure = page.locator("#stepsize saddle-scope");
  await click(figure, "Step 2");
  const scene = () => figure.evaluate((element) => element.scene);
  const second = await scene();
  await figure.getByLabel("Interaction A, as a number").fill("150");
  await page.keyboard.press("Enter");
  const playground = await site.open(t, await page.locator("#stepsize").getByRole("link").getAttribute("href"));
  assert.deepEqual([await sceneOf(playground), (await scene()).problem.interaction], [await scene(), 150]);
  await playground.getByRole("button", { name: "Share" }).waitFor();
  await click(figure, "Reset");
  assert.deepEqual(await scene(), second);
});

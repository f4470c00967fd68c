// `make bench` measures speeds, each against a peer in the same run, and reports the sizes of the built files.
// `make bench ONLY=page` runs one part.
import { cpus } from "node:os";
import { launch, serve } from "../tests/browser/harness.js";

const PARTS = ["page", "frames", "maps", "freezes", "plane", "large", "own"];

const [server, browser] = await Promise.all([serve(), launch()]);
console.log(`${cpus()[0].model}, ${cpus().length} cores; Chromium ${browser.version()}, headless\n`);

/** Prints a figure, and whether it meets its target, if it has one. */
function report(name, value, { atLeast, atMost, unit = "" } = {}) {
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  const target = atLeast ?? atMost;
  const verdict = target === undefined ? "" : `${met ? "meets" : "MISSES"} ${atLeast === undefined ? "≤" : "≥"} ${target}`;
  const shown = typeof value === "number" ? Number(value.toPrecision(3)) : value;
  console.log(`${name.padEnd(66)} ${`${shown} ${unit}`.padEnd(14)} ${verdict}`);
}

try {
  for (const part of process.argv.length > 2 ? process.argv.slice(2) : PARTS) {
    await (await import(`./${part}.js`)).default({ server, browser, report });
    console.log();
  }
} finally {
  await browser.close();
  server.close();
}

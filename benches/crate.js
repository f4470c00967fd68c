// The crate's own exports in a page, so that a benchmark can time the iterations alone.
import { join } from "node:path";
import { ROOT, serve } from "../tests/browser/harness.js";

/** Starts the site's wasm again in `page`, and gives it the globals `Solver` and `memory`. */
export async function exposeCrate(page) {
  const server = await serve(join(ROOT, "target/bindings"), { headers: { "access-control-allow-origin": "*" } });
  await page.evaluate(async (address) => {
    const { default: start, Solver } = await import(address);
    Object.assign(globalThis, { Solver, memory: (await start()).memory });
  }, `${server.url}saddlescope-web.js`);
  server.close();
}

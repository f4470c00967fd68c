// A React page that imports the npm package, with its types.
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { build } from "esbuild";
import { ROOT, click, sceneOf, serveFor, setNumber, useSite } from "../browser/harness.js";
import { folderWith, run } from "./support.js";

const site = useSite({ before, after });

const PAGE = `import "saddlescope";
  import { StrictMode, useState } from "react";
  import { createRoot } from "react-dom/client";

  function Notes() {
    const [kind, setKind] = useState("");
    return <>
      <saddle-scope link="problem=quartic&interaction=10&v=1" controls="interaction reset" className="wide" onchange={(event) => setKind(JSON.stringify(event.detail.problem))} />
      <output>{kind}</output>
    </>;
  }
  // @ts-expect-error There is no such preset.
  export const wrong = <saddle-scope preset="stuk" />;
  createRoot(document.querySelector("main")!).render(<StrictMode><Notes /></StrictMode>);`;

test("React: the element has JSX types, reports changes, and resets to its link", async (t) => {
  const folder = folderWith(t, { "page.tsx": PAGE, "index.html": `<!doctype html><main></main><script src="page.js"></script>`, "node_modules/.keep": "" });
  for (const name of ["react", "react-dom", "@types"]) symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name));
  symlinkSync(ROOT, join(folder, "node_modules/saddlescope"));
  run(folder, join(ROOT, "node_modules/.bin/tsc"), "--noEmit", "--strict", "--module", "preserve", "--target", "es2022", "--jsx", "react-jsx", "page.tsx");
  await build({ absWorkingDir: folder, entryPoints: ["page.tsx"], outfile: "page.js", bundle: true, jsx: "automatic" });

  const page = await site.open(t, (await serveFor(t, folder)).url);
  await setNumber(page, "Interaction A", 3);
  assert.equal(await page.locator("output").textContent(), `{"kind":"quartic","interaction":3}`);
  await click(page, "Reset");
  assert.equal((await sceneOf(page)).problem.interaction, 10);
});

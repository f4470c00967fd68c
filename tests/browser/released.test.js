// Snippets that course notes hold, and the snippets in our own docs.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { ROOT, useSite } from "./harness.js";

const site = useSite({ before, after });
const read = (path) => readFileSync(join(ROOT, path), "utf8");

async function show(t, html) {
  const page = await site.open(t, site.server.page(html), { wait: false });
  return html.includes("<iframe") ? page.frameLocator("iframe") : page;
}

test("version 1 snippets show what they showed", async (t) => {
  const stored = ["v1-snippets", "v1-later-snippets"].flatMap((name) => JSON.parse(read(`tests/released/${name}.json`)));
  for (const { html, text, corrected = text, sliders, disabled = [], theme = "light" } of stored) {
    const scope = await show(t, html.replace("{site}", site.server.url));
    await scope.locator(`.scope[data-theme=${theme}][aria-busy=false]`).getByText(corrected).first().waitFor();
    const labels = await scope.getByRole("slider").evaluateAll((all) => all.map((one) => one.ariaLabel ?? one.labels[0].textContent));
    // A slider that was disabled, since it set nothing, is not shown.
    assert.deepEqual([labels, await scope.getByRole("alert").count()], [sliders.filter((label) => !disabled.includes(label)), 0], html);
  }
});

test("a scene from a newer version gets a clear message", async (t) => {
  const page = await site.open(t, "#problem=sextic&warp=9&v=3");
  assert.match(await page.getByRole("alert").textContent(), /version 3, from a newer Saddlescope/);
});

test("every HTML snippet, scene and link in the README and the docs works", async (t) => {
  const docs = ["README.md", "docs/embedding.md", "docs/scene.md"].map(read).join("\n");
  const blocks = (language) => [...docs.matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "gs"))].map((match) => match[1]);
  const scene = `<script src="saddlescope.js"></script><saddle-scope scene='${blocks("json")[0]}'></saddle-scope>`;
  const link = `<iframe width="100%" height="700" src="${/^index\.html#.*$/m.exec(docs)[0]}"></iframe>`;
  const snippets = [...blocks("\\{?=?html\\}?"), scene, link];
  assert.ok(snippets.length >= 7);
  for (const html of snippets) {
    const scope = await show(t, html.replaceAll('src="', `src="${site.server.url}`));
    if (html.includes('"verdicts": false')) await scope.getByRole("button", { name: "Reveal" }).click();
    await scope.getByText(/limit cycle|cycled|diverged/).first().waitFor();
    assert.equal(await scope.getByRole("alert").count(), 0, html);
  }
});

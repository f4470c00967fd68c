// The Python package: installed as its users would install it, and shown in JupyterLab and marimo.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT, setNumber, useSite } from "../browser/harness.js";
import { folderWith, run } from "./support.js";

const site = useSite({ before, after });
const pythonIn = (page) => [...readFileSync(join(ROOT, "docs", page), "utf8").matchAll(/```python\n(.*?)```/gs)].map((block) => block[1]);
const [FIGURE, OWN_CLASS] = pythonIn("embedding.md");

/** Starts a notebook server, opens `path` on it, and gives the page to `use`. */
async function withServer(t, [program, ...words], options, path, use) {
  const server = spawn(program, words, { ...options, env: { ...process.env, ...options.env }, stdio: ["ignore", "pipe", "pipe"] });
  try {
    const origin = await new Promise((found, failed) => {
      let log = "";
      for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => /http:\/\/(127\.0\.0\.1|localhost):\d+/.exec((log += text))?.forEach(found));
      server.on("exit", () => failed(new Error(log)));
    });
    // These hosts log errors of their own, so the page is judged by what it shows.
    const page = await site.open(t, origin + path, { wait: false, allowed: /./, viewport: { width: 1500, height: 1400 } });
    page.setDefaultTimeout(120_000);
    await use(page);
  } finally {
    if (server.kill()) await once(server, "exit");
  }
}

/** Opens a notebook with these cells. `use` gets the page, and a function that runs a cell. */
function inJupyter(t, sources, files, use) {
  const cells = sources.map((source, i) => ({ cell_type: "code", id: `cell-${i}`, metadata: {}, outputs: [], execution_count: null, source }));
  const notebook = { cells, metadata: { kernelspec: { name: "python3", display_name: "Python 3" } }, nbformat: 4, nbformat_minor: 5 };
  const cwd = folderWith(t, { ...files, "notes.ipynb": JSON.stringify(notebook) });
  const flags = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--IdentityProvider.token=test", "--expose-app-in-browser"];
  const offline = ["--LabApp.news_url=", "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate", "--LabApp.extension_manager=readonly"];
  const env = { JUPYTER_CONFIG_DIR: join(cwd, ".config"), JUPYTER_DATA_DIR: join(cwd, ".data"), IPYTHONDIR: join(cwd, ".ipython") };
  return withServer(t, ["jupyter-lab", ...flags, ...offline], { cwd, env }, "/lab/tree/notes.ipynb?token=test", async (page) => {
    await page.waitForFunction(() => globalThis.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === "idle");
    const runCell = (index) => {
      globalThis.jupyterapp.shell.currentWidget.content.activeCellIndex = index;
      return globalThis.jupyterapp.commands.execute("notebook:run-cell");
    };
    await use(page, (index) => page.evaluate(runCell, index));
  });
}

const PRINT_A = `print("A is", figure.scene["problem"]["interaction"])`;

/** Shows the figure in the first cell, changes A, and runs the second until Python has seen that. */
async function changeReachesPython(page, runCell) {
  const cells = await page.locator(".jp-CodeCell").count();
  await runCell(0);
  await page.getByText("limit cycle, period 345").first().waitFor();
  await setNumber(page, "Interaction A", 12.5);
  assert.equal(await page.locator(".jp-CodeCell").count(), cells, "the digits were not taken for shortcuts");
  for (let tries = 0; !(await page.getByText("A is 12.5").count()); tries++) {
    assert.ok(tries < 40, "Python never saw the change");
    await runCell(1);
    await page.waitForTimeout(250);
  }
}

test("JupyterLab: a widget class of one's own shows a scene and sends changes back to Python", (t) => {
  const files = { "saddlescope-widget.js": readFileSync(join(ROOT, "dist/saddlescope-widget.js")) };
  return inJupyter(t, [OWN_CLASS, PRINT_A], files, async (page, runCell) => {
    await changeReachesPython(page, runCell);
    await page.evaluate(() => globalThis.jupyterapp.commands.execute("apputils:change-theme", { theme: "JupyterLab Dark" }));
    await page.locator(".scope[data-theme=dark]").waitFor();
  });
});

test("JupyterLab: a Figure follows its reader, and each of its traits", (t) => {
  const traits = `figure.link = "problem=quartic&methods=egm&v=1"\nfigure.controls, figure.theme = "none", "dark"\nfigure.fill, figure.layout.height = True, "333px"`;
  return inJupyter(t, [FIGURE, PRINT_A, `figure.preset = "stuck"`, traits], {}, async (page, runCell) => {
    await changeReachesPython(page, runCell);
    await runCell(2);
    await page.waitForFunction(() => document.querySelector("saddle-scope").scene.problem.interaction === 10);
    await runCell(3);
    await page.locator(".scope[data-theme=dark]").getByText("limit cycle, period 33.0").first().waitFor();
    await page.waitForFunction(() => document.querySelector("saddle-scope").offsetHeight === 333);
    assert.equal(await page.getByRole("slider", { name: "Interaction A" }).count(), 0);
  });
});

/** Shows a Figure with the `marimo` at this path, and has a cell solve the scene that its reader sets. */
function inMarimo(t, marimo) {
  const app = `import marimo
app = marimo.App()

@app.cell
def _():
    import marimo as mo
    import saddlescope
    figure = mo.ui.anywidget(saddlescope.Figure(preset="stuck", controls="interaction"))
    figure
    return figure, mo, saddlescope

@app.cell
def _(figure, mo, saddlescope):
    mo.md(f"Python finds a period of {saddlescope.solve(figure.scene).runs[0].period:.0f}")
`;
  const cwd = folderWith(t, { "app.py": app });
  const env = { XDG_CONFIG_HOME: cwd, XDG_STATE_HOME: cwd, MARIMO_SKIP_UPDATE_CHECK: "1", PYTHONUNBUFFERED: "1" };
  return withServer(t, [marimo, "run", "app.py", "--headless"], { cwd, env }, "/", async (page) => {
    await page.getByText("limit cycle, period 345").first().waitFor();
    await page.getByText("Python finds a period of 345").waitFor();
    await setNumber(page, "Interaction A", 100);
    await page.getByText("Python finds a period of 33", { exact: true }).waitFor();
  });
}

const SOURCES = {
  "its wheel": () => join(ROOT, "target/wheels", readdirSync(join(ROOT, "target/wheels"))[0]),
  git: () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`,
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name} into an empty environment, the package solves, and shows a Figure in marimo`, async (t) => {
    const folder = folderWith(t);
    run(folder, "python", "-m", "venv", "env");
    const [pip, python, marimo] = ["pip", "python", "marimo"].map((program) => join(folder, "env/bin", program));
    run(folder, pip, "install", source());
    assert.match(run(folder, python, "-c", `${pythonIn("library.md")[0]}\nsaddlescope.Figure()`), /^converged/);
    run(folder, pip, "install", "marimo==0.26.1");
    await inMarimo(t, marimo);
  });
}

test("the Python in the README and the manual runs, with JAX too, and prints what it says", (t) => {
  const code = [...pythonIn("../README.md"), ...pythonIn("library.md")].join("\n");
  const expected = [...code.matchAll(/^print.*# (.*\n)/gm)].map((line) => line[1]);
  assert.equal(run(folderWith(t), "python", "-W", "error", "-c", code), expected.join(""));
});

// The Python package: installed as its users would install it, and shown in JupyterLab and marimo.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT, click, setNumber, useSite } from "../browser/harness.js";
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

function notebookOf(sources) {
  const cells = sources.map((source, i) => ({ cell_type: "code", id: `cell-${i}`, metadata: {}, outputs: [], execution_count: null, source }));
  return JSON.stringify({ cells, metadata: { kernelspec: { name: "python3", display_name: "Python 3" } }, nbformat: 4, nbformat_minor: 5 });
}

const kernelIsIdle = (page) => page.waitForFunction(() => globalThis.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === "idle");

/** Opens a notebook with these cells. `use` gets the page, and a function that runs a cell or gives it another command. */
function inJupyter(t, sources, files, use) {
  const cwd = folderWith(t, { ...files, "notes.ipynb": notebookOf(sources) });
  const flags = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--IdentityProvider.token=test", "--expose-app-in-browser"];
  const offline = ["--LabApp.news_url=", "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate", "--LabApp.extension_manager=readonly"];
  const env = { JUPYTER_CONFIG_DIR: join(cwd, ".config"), JUPYTER_DATA_DIR: join(cwd, ".data"), IPYTHONDIR: join(cwd, ".ipython") };
  return withServer(t, ["jupyter-lab", ...flags, ...offline], { cwd, env }, "/lab/tree/notes.ipynb?token=test", async (page) => {
    await kernelIsIdle(page);
    const runCell = ([index, command]) => {
      globalThis.jupyterapp.shell.currentWidget.content.activeCellIndex = index;
      return globalThis.jupyterapp.commands.execute(command);
    };
    await use(page, (index, command = "notebook:run-cell") => page.evaluate(runCell, [index, command]));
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

/** Waits until the page's figures, in order, have these values of A. */
const showing = (page, ...values) =>
  page.waitForFunction((values) => `${[...document.querySelectorAll("saddle-scope")].map((figure) => figure.link && figure.scene.problem.interaction)}` === values, `${values}`);

const SMALL = `import saddlescope\nfigure = saddlescope.Figure(preset="stuck", controls="interaction reset", fill=True)\nfigure.layout.height = "330px"\nfigure`;

test("JupyterLab: in every view of a Figure, Reset returns to the scene that Python set last", (t) => {
  const edit = `scene = figure.scene\nscene["problem"]["interaction"] = 77\nfigure.scene = scene`;
  return inJupyter(t, [SMALL, "figure", "figure", edit], {}, async (page, runCell) => {
    const view = (index) => page.locator("saddle-scope").nth(index);
    const change = async (value) => {
      await view(0).getByLabel("Interaction A, as a number").fill(String(value));
      await page.keyboard.press("Enter");
    };
    for (const cell of [0, 1]) await runCell(cell);
    await showing(page, 10, 10);
    await change(12);
    await showing(page, 12, 12);
    await click(view(1), "Reset");
    await showing(page, 10, 10);
    await change(13);
    await showing(page, 13, 13);
    await runCell(2);
    await showing(page, 13, 13, 13);
    await click(view(2), "Reset");
    await showing(page, 10, 10, 10);
    await runCell(3);
    await showing(page, 77, 77, 77);
    await change(14);
    await showing(page, 14, 14, 14);
    await click(view(1), "Reset");
    await showing(page, 77, 77, 77);
  });
});

test("JupyterLab: Figures share their script, which outlasts a cleared cell, a reload and being closed", (t) => {
  const another = (interaction) => `saddlescope.Figure(link="problem=quartic&interaction=${interaction}&v=1", controls="none")`;
  // The second line stands for a front end that has never been sent the script.
  const lost = `late = ${another(4)}\nlate._script.close()\nlate`;
  return inJupyter(t, [SMALL, another(2), another(3), lost, another(5)], {}, async (page, runCell) => {
    const requested = [];
    page.on("request", (request) => requested.push(new URL(request.url()).hostname));
    for (const cell of [0, 1]) await runCell(cell);
    await showing(page, 10, 2);
    await runCell(0, "notebook:clear-cell-output");
    await page.evaluate(() => globalThis.jupyterapp.commands.execute("docmanager:save"));
    await page.reload();
    await showing(page, 2);
    await kernelIsIdle(page);
    for (const cell of [2, 3, 4]) await runCell(cell);
    await showing(page, 2, 3, 4, 5);
    assert.deepEqual(requested.filter((host) => host && host !== "127.0.0.1"), []);
  });
});

test("nbconvert: a notebook stores the script once, and its Markdown has a picture of each Figure", (t) => {
  const cells = ["import saddlescope", ...["stuck", "limit-cycle", "bilinear"].map((preset) => `saddlescope.Figure(preset="${preset}")`)];
  const folder = folderWith(t, { "notes.ipynb": notebookOf(cells) });
  const read = (name) => readFileSync(join(folder, name), "utf8");
  run(folder, "jupyter-nbconvert", "--execute", "--inplace", "notes.ipynb");
  const copies = read("notes.ipynb").length / readFileSync(join(ROOT, "dist/saddlescope-widget.js")).length;
  assert.equal(Math.floor(copies), 1);
  run(folder, "jupyter-nbconvert", "--to", "markdown", "notes.ipynb");
  const pictures = read("notes.md").match(/notes_files\/.*\.svg/g).map(read);
  assert.deepEqual(pictures.map((picture) => picture.match(/period [\d.]+/)?.[0]), ["period 345", "period 33.0", "period 25.1"]);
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
  // Git on Windows has these settings, and the archive keeps neither links nor permissions.
  "a zip archive of a Windows checkout": (folder) => {
    run(folder, "git", "clone", "--quiet", "--config", "core.autocrlf=true", "--config", "core.symlinks=false", ROOT, "checkout");
    run(folder, "chmod", "-R", "a-x+X", "checkout");
    run(folder, "python", "-m", "zipfile", "--create", "source.zip", "checkout");
    return "./source.zip";
  },
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name} into an empty environment, the package solves, and shows a Figure in marimo`, async (t) => {
    const folder = folderWith(t);
    run(folder, "python", "-m", "venv", "env");
    const [pip, python, marimo] = ["pip", "python", "marimo"].map((program) => join(folder, "env/bin", program));
    run(folder, pip, "install", source(folder));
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

// What a checkout and its set-up must survive. Git is asked for the committed files, so only committed work is tested.
import assert from "node:assert/strict";
import { existsSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../browser/harness.js";
import { folderWith, run } from "./support.js";

test("a checkout with the settings of Git on Windows has exactly the committed bytes, and needs no symbolic link", (t) => {
  const folder = folderWith(t);
  run(folder, "git", "clone", "--quiet", "--config", "core.autocrlf=true", ROOT, ".");
  const entries = run(folder, "git", "ls-files", "--stage").trim().split("\n").map((line) => line.split(/[ \t]/));
  const onDisk = run(folder, "git", "hash-object", "--no-filters", ...entries.map((entry) => entry[3])).split("\n");
  assert.deepEqual(entries.filter(([mode, hash], index) => mode === "120000" || hash !== onDisk[index]), []);
});

test("a Python environment is kept, but is made again after Python has been upgraded or removed", (t) => {
  const cache = folderWith(t);
  const inside = (path) => join(cache, "python-lint", path);
  const isMadeAgain = () => {
    run(ROOT, "env", `SADDLESCOPE_CACHE=${cache}`, "scripts/setup.sh", "lint", "pip", "show", "ruff");
    const isNew = !existsSync(inside("mark"));
    writeFileSync(inside("mark"), "");
    return isNew;
  };
  assert.deepEqual([isMadeAgain(), isMadeAgain()], [true, false]);

  const version = run(ROOT, "python3", "-c", "import sysconfig; print(sysconfig.get_python_version())").trim();
  renameSync(inside(`lib/python${version}`), inside("lib/python3.9"));
  writeFileSync(inside("pyvenv.cfg"), readFileSync(inside("pyvenv.cfg"), "utf8").replace(/^version = .*/m, "version = 3.9.2"));
  assert.ok(isMadeAgain());

  for (const name of ["python", "python3", `python${version}`]) {
    rmSync(inside(`bin/${name}`));
    symlinkSync(join(cache, "removed"), inside(`bin/${name}`));
  }
  assert.ok(isMadeAgain());
});

// The last step of Trunk's build. From the wasm and its bindings in Trunk's staging folder, it makes the rest of dist/.
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { OLDEST_BROWSERS } from "../www/element/browsers.js";
import { wholeScript } from "../www/element/script.js";
import { writeFonts } from "./fonts.js";

/** The folder in which esbuild and the type checker find the module `#crate`; see tsconfig.json. */
const BINDINGS = "target/bindings";
/** The widths of the home page's first picture, in pixels. The wide picture has the export's default size. */
const FIRST_PICTURE_WIDTHS = { narrow: 360, medium: 700, wide: undefined };
const TARGET = Object.entries(OLDEST_BROWSERS).map(([name, version]) => name.toLowerCase() + version);
const OUT = process.env.TRUNK_STAGING_DIR ?? "";
if (!OUT) throw new Error("Trunk runs this script; use `make dist`");

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8");

/** @param {string | Buffer} content */
const hash = (content) => createHash("sha256").update(content).digest("hex").slice(0, 10);

/**
 * Replaces `mark` in `text` by `content`. Unlike in a plain `replace`, a `$` in the content has no special meaning.
 * @param {string} text
 * @param {string} mark
 * @param {string} content
 */
const filled = (text, mark, content) => text.replace(mark, () => content);

/**
 * A script or a style sheet with all that it imports, minified.
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} [options]
 */
async function bundled(entry, options) {
  const { outputFiles } = await build({ ...options, entryPoints: [entry], target: TARGET, bundle: true, minify: true, write: false });
  return outputFiles[0].text.trim();
}

/** @type {import("esbuild").Plugin} */
const cssAsText = {
  name: "css-as-text",
  setup: ({ onLoad }) => onLoad({ filter: /\.css$/ }, async ({ path }) => ({ contents: await bundled(path), loader: "text" })),
};

/** Moves the wasm and its JavaScript bindings from the site's folder to `BINDINGS`, and returns the wasm. */
function takeBindings() {
  mkdirSync(BINDINGS, { recursive: true });
  for (const name of readdirSync(OUT).filter((name) => name.startsWith("saddlescope-web"))) {
    cpSync(join(OUT, name), join(BINDINGS, name));
    rmSync(join(OUT, name));
  }
  return readFileSync(join(BINDINGS, "saddlescope-web_bg.wasm"));
}

/**
 * Writes the wasm and the scripts that run it.
 * @param {Buffer} wasm
 */
async function writeScripts(wasm) {
  const wasmFile = `saddlescope-${hash(wasm)}.wasm`;
  // The bindings use `import.meta.url` only to fetch the wasm, and our script always passes the wasm to them.
  const define = { WASM_FILE: JSON.stringify(wasmFile), "import.meta.url": '""' };
  const code = await bundled("www/element/main.js", { format: "iife", define, plugins: [cssAsText] });
  const standalone = wholeScript(code, gzipSync(wasm).toString("base64"));
  const files = {
    [wasmFile]: wasm,
    "element.js": wholeScript(code),
    "saddlescope.js": standalone,
    "saddlescope-module.js": read("www/package/module.js"),
    "saddlescope.cjs": standalone + read("www/package/require.cjs"),
    "saddlescope-widget.js": standalone + read("www/package/widget.js"),
    "saddlescope.html": filled(read("www/partials/standalone.html"), "<script>", `<script>${standalone}`),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(OUT, name), content);
}

/**
 * Adds a hash of each script and style sheet to its address, so that a cache cannot give a new page an old file.
 * @param {string} page
 */
const versioned = (page) =>
  page.replace(/(?<=<script src="|<link rel="stylesheet" href=")[^"]+/g, (file) => `${file}?${hash(read(join(OUT, file)))}`);

/**
 * Writes the site's pages, and inserts the shared parts from www/partials in place of the comments that name them.
 * @param {Record<string, string>} parts Further markup to insert, by the text of the comment that it replaces.
 */
async function writePages(parts) {
  for (const folder of ["static", "www/site"]) cpSync(folder, OUT, { recursive: true });
  for (const name of readdirSync("www/site").filter((name) => /\.(js|css)$/.test(name))) {
    writeFileSync(join(OUT, name), await bundled(join("www/site", name), { external: ["*.svg", "*.woff2"] }));
  }
  for (const name of ["saddlescope.d.ts", "scene.d.ts"]) cpSync(join("www/package", name), join(OUT, name));
  const partials = ["head", "navigation", "footer"].map((name) => [name, read(`www/partials/${name}.html`)]);
  for (const name of ["index.html", ...readdirSync("www/site").filter((name) => name.endsWith(".html"))]) {
    let page = read(join(OUT, name));
    for (const [part, content] of [...partials, ...Object.entries(parts)]) page = filled(page, `<!-- ${part} -->`, content);
    writeFileSync(join(OUT, name), versioned(page));
  }
}

/**
 * Writes the default scene as SVG for each theme and size of screen. site.css chooses among the files.
 * @param {Buffer} wasm
 * @returns {Promise<string>} A script for the home page, which hides the picture if the address is another scene's.
 */
async function writeFirstPictures(wasm) {
  const { defaultLink, defaultSvg, initSync } = await import("../target/bindings/saddlescope-web.js");
  initSync({ module: wasm });
  for (const theme of ["light", "dark"]) {
    for (const [size, width] of Object.entries(FIRST_PICTURE_WIDTHS)) {
      writeFileSync(join(OUT, `first-picture-${size}-${theme}.svg`), defaultSvg(theme === "dark", width));
    }
  }
  const link = defaultLink().replaceAll("&", "&amp;");
  return `<script data-link="${link}">${await bundled("www/first-picture/choose.js")}</script>`;
}

const wasm = takeBindings();
await writeScripts(wasm);
await writeFonts(OUT);
await writePages({ "first picture's script": await writeFirstPictures(wasm) });

// Writes the site's typefaces, cut down to the characters that its pages use. A browser takes any other character from
// the system's fonts. Both families are under the SIL Open Font Licence, whose text is written beside them.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
// @ts-expect-error The package has no type declarations.
import subsetFont from "subset-font";

/**
 * The characters of some inclusive ranges of code points.
 * @param {[number, number][]} ranges
 */
const characters = (...ranges) =>
  ranges.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, offset) => String.fromCodePoint(first + offset))).join("");

const LATIN = characters([0x20, 0x7e], [0xa0, 0xff]) + "‘’“”–—…";
const GREEK = characters([0x391, 0x3c9]);
const SYMBOLS = "−×·≈≤≥≠±∂∇√∞→←∑⊤ℓ⌘ᵀ\u0304" + characters([0x2070, 0x208e]);
/** Inter's norm bars are too tall for running text, so text takes them from the mathematical font. */
const NORM = "‖";
/** MathML sets a variable with these characters: the mathematical italic Latin and Greek letters. */
const MATH_ITALICS = "ℎ" + characters([0x1d434, 0x1d467], [0x1d6e2, 0x1d71b]);

const INTER = "node_modules/inter-ui";
const STIX_TEXT = "node_modules/@fontsource/stix-two-text";
const STIX_MATH = "node_modules/@fontsource/stix-two-math";

/** The files that www/site/fonts.css names. */
const FONTS = [
  {
    name: "inter.woff2",
    source: `${INTER}/variable/InterVariable.woff2`,
    text: LATIN + GREEK + SYMBOLS,
    options: { variationAxes: { opsz: 14, wght: { min: 400, max: 600 } }, keepFeatures: ["kern", "tnum", "mark", "ccmp"] },
  },
  { name: "stix-heading.woff2", source: `${STIX_TEXT}/files/stix-two-text-latin-600-normal.woff2`, text: LATIN },
  { name: "stix-italic.woff2", source: `${STIX_TEXT}/files/stix-two-text-latin-400-italic.woff2`, text: LATIN },
  {
    name: "stix-math.woff2",
    source: `${STIX_MATH}/files/stix-two-math-latin-400-normal.woff2`,
    text: characters([0x20, 0x7e]) + GREEK + SYMBOLS + NORM + MATH_ITALICS,
    options: { keepFeatures: ["kern", "ssty", "mark", "ccmp"] },
  },
];

/** @param {string} folder */
export async function writeFonts(folder) {
  for (const { name, source, text, options } of FONTS) {
    writeFileSync(join(folder, name), await subsetFont(readFileSync(source), text, { targetFormat: "woff2", ...options }));
  }
  const licences = [`${INTER}/LICENSE.txt`, `${STIX_TEXT}/LICENSE`].map((path) => readFileSync(path, "utf8"));
  writeFileSync(join(folder, "font-licences.txt"), licences.join("\n\n"));
}

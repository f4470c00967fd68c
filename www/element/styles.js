// The style sheet of both elements.
import css from "./styles/index.css";

/** @type {CSSStyleSheet | undefined} */
let sheet;

/** One for all elements. Unlike a style tag, no security policy forbids it. */
export function styleSheet() {
  if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(css);
  return sheet;
}

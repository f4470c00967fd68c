// The style sheet of both elements.
import css from "./styles/index.css";

/** @type {CSSStyleSheet | undefined} */
let sheet;

/** The style sheet that all elements share. A content security policy can forbid a style tag, but not such a sheet. */
export function styleSheet() {
  if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(css);
  return sheet;
}

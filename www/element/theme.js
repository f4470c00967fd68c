// Decides whether an element should be light or dark, and watches for changes of the host's theme.

/** @type {CanvasRenderingContext2D | null} */
let palette = null;

/**
 * A CSS colour's red, green, blue and alpha, from 0 to 255. A notation other than rgb() is read by painting the colour.
 * @param {string} colour
 */
function channels(colour) {
  const plain = /^rgba?\((\d+), (\d+), (\d+)(?:, ([\d.]+))?\)$/.exec(colour);
  if (plain) return [+plain[1], +plain[2], +plain[3], 255 * +(plain[4] ?? 1)];
  palette ??= document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  if (!palette) return [0, 0, 0, 0];
  palette.clearRect(0, 0, 1, 1);
  palette.fillStyle = colour;
  palette.fillRect(0, 0, 1, 1);
  return [...palette.getImageData(0, 0, 1, 1).data];
}

/** @param {number[]} colour Its channels. */
const isDarkColour = ([red, green, blue]) => 0.299 * red + 0.587 * green + 0.114 * blue < 128;

/**
 * Whether the element should be dark. Its `theme` attribute decides if it is set. Otherwise the nearest opaque
 * background decides, and failing that the colour of the text, since light text means a dark page.
 * @param {Element} element
 * @returns {boolean}
 */
export function isDark(element) {
  const asked = element.getAttribute("theme");
  if (asked === "dark" || asked === "light") return asked === "dark";
  for (let /** @type {Node | null} */ node = element; node; ) {
    if (node.nodeType === Node.ELEMENT_NODE) {
      const background = channels(getComputedStyle(/** @type {Element} */ (node)).backgroundColor);
      if (background[3] > 127) return isDarkColour(background);
    }
    node = node instanceof ShadowRoot ? node.host : node.parentNode;
  }
  // Inside an iframe, the surrounding page can be inspected only if it has the same origin.
  const frame = element.ownerDocument.defaultView?.frameElement;
  return frame ? isDark(frame) : !isDarkColour(channels(getComputedStyle(element).color));
}

/**
 * Calls `changed` whenever the host may have switched its theme, until `signal` aborts.
 * @param {() => void} changed
 * @param {AbortSignal} signal
 */
export function watchTheme(changed, signal) {
  const observer = new MutationObserver(changed);
  for (const root of [document.documentElement, document.body]) {
    if (root) observer.observe(root, { attributes: true });
  }
  signal.addEventListener("abort", () => observer.disconnect());
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", changed, { signal });
  // Some hosts fade to the new background, or fetch a style sheet for it.
  /** @param {TransitionEvent} event */
  const faded = (event) => event.propertyName === "background-color" && changed();
  document.addEventListener("transitionend", faded, { signal });
  document.addEventListener("load", changed, { signal, capture: true });
}

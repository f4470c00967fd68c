// Hands over from the home page's first picture, a child of its element, to the live figure.
// It is part of the site, and no public interface.

/**
 * The first picture that `host` is showing, if any. One that is hidden, being of another scene, is removed.
 * @param {HTMLElement} host
 */
export function firstPictureOf(host) {
  const picture = host.querySelector(":scope > [data-first-picture]");
  if (document.documentElement.dataset.opens === "default") return picture;
  picture?.remove();
  return null;
}

/**
 * Has the widget take up the scene where its first picture stands, and keeps that on top until the widget has painted.
 * @param {HTMLElement} host
 * @param {import("./mount.js").Mount} mount
 */
export function coverWithFirstPicture(host, mount) {
  const picture = firstPictureOf(host);
  if (!picture) return;
  const cover = document.createElement("slot");
  cover.style.cssText = "display: block; position: absolute; inset: 0; pointer-events: none";
  host.shadowRoot?.append(cover);
  mount.call((widget) => widget.followFirstPicture());
  mount.painted.then(async () => {
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches) await cover.animate({ opacity: 0 }, 250).finished;
    // Both are only hidden. Removing either makes WebKit lay the host out anew, with blank canvases.
    cover.style.display = "none";
    picture.removeAttribute("data-first-picture");
  });
}

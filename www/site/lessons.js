// Gives each figure in the lessons a link to the playground, and keeps the reader's place and changes in the browser's
// history, so that Back and a reload return to them.
{
  /**
   * @typedef {object} Visit What is stored with this page's entry in the history.
   * @property {Record<string, import("../package/scene.js").Scene>} scenes The scenes that the reader has changed.
   * @property {[landmark: number, top: number]} place The first landmark on screen, and its distance from the top.
   */

  /** The visit is stored after this many quiet milliseconds. Safari throws if it is stored 100 times in 10 seconds. */
  const REST = 400;

  const figures = [...document.querySelectorAll("saddle-scope")];
  const defined = customElements.whenDefined("saddle-scope");
  const started = defined.then(() => Promise.all(figures.map((figure) => figure.ready)));
  /** @type {Visit | null} */
  const earlier = history.state;
  const scenes = earlier?.scenes ?? {};

  // The figures grow when they start, so a distance from the top of the page would not lead back to the same lesson.
  history.scrollRestoration = "manual";
  const landmarks = [...document.querySelectorAll("header, main > :not(section), section > *")];
  /** @param {Visit | null} visit */
  const goToPlace = (visit) => {
    const [landmark, top] = visit?.place ?? [-1, 0];
    if (landmarks[landmark]) scrollBy(0, landmarks[landmark].getBoundingClientRect().top - top);
    else document.getElementById(location.hash.slice(1))?.scrollIntoView();
  };

  let timer = 0;
  const store = () => {
    clearTimeout(timer);
    const landmark = landmarks.findIndex((element) => element.getBoundingClientRect().bottom > 0);
    history.replaceState({ scenes, place: [landmark, landmarks[landmark]?.getBoundingClientRect().top] }, "");
  };
  const storeSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(store, REST);
  };

  for (const [index, figure] of figures.entries()) {
    // The key holds the author's scene, so that a new edition of the lessons does not get the changes to another figure.
    const key = JSON.stringify([index, ...["scene", "link", "preset"].map((name) => figure.getAttribute(name))]);
    const link = Object.assign(document.createElement("a"), { textContent: "Open in the playground" });
    const follow = () => (link.href = `index.html#${figure.link || figure.getAttribute("link") || ""}`);
    figure.after(Object.assign(document.createElement("p"), { className: "open" }));
    figure.nextElementSibling?.append(link);
    figure.addEventListener("change", (event) => {
      scenes[key] = /** @type {CustomEvent} */ (event).detail;
      follow();
      storeSoon();
    });
    follow();
    defined.then(() => scenes[key] && figure.show(scenes[key]));
    started.then(follow);
  }

  let hasReaderMoved = false;
  for (const type of ["wheel", "touchmove", "keydown", "pointerdown"]) addEventListener(type, () => (hasReaderMoved = true), { once: true, passive: true });
  goToPlace(earlier);
  started.then(() => {
    if (!hasReaderMoved) goToPlace(earlier);
    addEventListener("scroll", storeSoon);
  });
  // A link leaves this entry of the history before the timer can fire.
  addEventListener("click", (event) => event.target instanceof Element && event.target.closest("a") && store());
  addEventListener("popstate", () => goToPlace(history.state));
  addEventListener("pageshow", (event) => event.persisted && goToPlace(history.state));
}

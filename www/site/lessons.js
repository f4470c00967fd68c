// Gives each figure in the lessons a link to the playground, and keeps a link to a lesson scrolled to that lesson.
{
  const figures = [...document.querySelectorAll("saddle-scope")];
  const started = customElements.whenDefined("saddle-scope").then(() => Promise.all(figures.map((figure) => figure.ready)));

  for (const figure of figures) {
    const link = Object.assign(document.createElement("a"), { textContent: "Open in the playground" });
    const follow = () => (link.href = `index.html#${figure.link || figure.getAttribute("link") || ""}`);
    figure.after(Object.assign(document.createElement("p"), { className: "open" }));
    figure.nextElementSibling?.append(link);
    figure.addEventListener("change", follow);
    follow();
    started.then(follow);
  }

  // The figures grow when they start. WebKit has no scroll anchoring, so the linked lesson would move off the screen.
  let hasReaderMoved = false;
  for (const type of ["wheel", "touchmove", "keydown", "pointerdown"]) addEventListener(type, () => (hasReaderMoved = true), { once: true, passive: true });
  const [visit] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  started.then(() => {
    // On a reload or a return, the browser goes back to where the reader was.
    if (!hasReaderMoved && visit?.type === "navigate") document.getElementById(location.hash.slice(1))?.scrollIntoView();
  });
}

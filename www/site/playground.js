// Keeps the playground's scene in the address bar, and takes dropped scenes. The element itself never touches a page's address.
{
  const figure = /** @type {import("../package/saddlescope.js").SaddleScopeElement} */ (document.querySelector("saddle-scope"));
  const defined = customElements.whenDefined("saddle-scope");
  let timer = 0;

  const suitHint = () => {
    const hint = /** @type {HTMLElement} */ (document.getElementById("hint"));
    hint.style.visibility = figure.link.startsWith("problem=quartic") ? "visible" : "hidden";
  };
  const write = () => {
    suitHint();
    if (figure.link) history.replaceState(null, "", `#${figure.link}`);
  };
  const read = () => {
    clearTimeout(timer);
    figure.link = location.hash.slice(1);
  };

  // Browsers limit how often the address may change, so it waits for a drag to rest.
  figure.addEventListener("change", () => {
    clearTimeout(timer);
    timer = setTimeout(write, 60);
  });
  addEventListener("hashchange", read);
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    defined.then(() => figure.open(file));
  });
  document.querySelector("script[src^='element.js']")?.addEventListener("error", () => {
    const why = "The playground could not be loaded; check the connection and reload the page.";
    figure.prepend(Object.assign(document.createElement("p"), { role: "note", textContent: why }));
    if (document.documentElement.dataset.opens === "link") figure.querySelector("[data-first-picture]")?.remove();
  });
  // This runs before the element is defined, so that the link's scene is the first that it shows.
  const linked = location.hash.length > 1;
  if (linked) read();
  // A damaged link stays where it is, for the reader to mend.
  defined.then(() => figure.ready).then(linked ? suitHint : write);
}

// Keeps the playground's scene in the address bar, and takes dropped scenes. The element itself never touches a page's address.
{
  const figure = /** @type {import("../package/saddlescope.js").SaddleScopeElement} */ (document.querySelector("saddle-scope"));
  let timer = 0;

  // The hint is about the quartic. It keeps its room, so that nothing moves.
  const suitHint = () => {
    const hint = /** @type {HTMLElement} */ (document.getElementById("hint"));
    hint.style.visibility = figure.link.startsWith("problem=quartic") ? "" : "hidden";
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
    figure.open(file);
  });
  // A damaged link stays where it is, for the reader to mend.
  if (location.hash.length > 1) read();
  else figure.ready.then(write);
  figure.ready.then(suitHint);
}

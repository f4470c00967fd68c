// The page for iframes: the fragment gives the scene, and the query may give `theme` and `controls`.
{
  const figure = /** @type {HTMLElement} */ (document.querySelector("saddle-scope"));
  const query = new URLSearchParams(location.search);
  for (const name of ["theme", "controls"]) {
    const value = query.get(name);
    if (value !== null) figure.setAttribute(name, value);
  }
  const read = () => (location.hash.length > 1 ? figure.setAttribute("link", location.hash) : figure.removeAttribute("link"));
  addEventListener("hashchange", read);
  read();
}

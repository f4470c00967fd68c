// What every page of the site does: follows the reader's choice of theme, and marks itself in the navigation.
{
  const system = matchMedia("(prefers-color-scheme: dark)");
  /** @type {string | null} The reader's choice, if it differs from the system's. */
  let chosen = null;
  try {
    chosen = localStorage.getItem("saddlescope-theme");
  } catch {
    // Storage is refused in sandboxed frames.
  }

  const isDark = () => (chosen ? chosen === "dark" : system.matches);
  const apply = () => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    document.getElementById("theme")?.setAttribute("aria-pressed", String(isDark()));
  };
  const toggle = () => {
    chosen = isDark() === system.matches ? (isDark() ? "light" : "dark") : null;
    apply();
    try {
      localStorage.setItem("saddlescope-theme", chosen ?? "");
    } catch {
      // The choice then lasts as long as the page.
    }
  };

  apply();
  system.addEventListener("change", apply);
  addEventListener("DOMContentLoaded", () => {
    apply();
    document.getElementById("theme")?.addEventListener("click", toggle);
    const page = location.pathname.split("/").pop()?.replace(".html", "") || "index";
    document.querySelector(`nav a[href="${CSS.escape(page)}.html"]`)?.setAttribute("aria-current", "page");
  });
}

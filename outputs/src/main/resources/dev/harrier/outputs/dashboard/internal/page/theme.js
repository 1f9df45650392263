// Light, dark, or as the system has it. A classic script, so that it runs before the first paint.
{
  const THEMES = ["auto", "light", "dark"];
  const KEY = "harrier.theme";
  let theme = "auto";
  try {
    theme = THEMES.find((known) => known === localStorage.getItem(KEY)) ?? theme;
  } catch {
    // Storage is blocked, so a choice lasts until the page closes.
  }
  document.documentElement.dataset.theme = theme;

  addEventListener("DOMContentLoaded", () => {
    const button = /** @type {HTMLElement} */ (document.getElementById("theme"));
    button.textContent = `Theme: ${theme}`;
    button.addEventListener("click", () => {
      theme = THEMES[(THEMES.indexOf(theme) + 1) % THEMES.length];
      document.documentElement.dataset.theme = theme;
      button.textContent = `Theme: ${theme}`;
      try {
        localStorage.setItem(KEY, theme);
      } catch {
        // As above.
      }
    });
  });
}

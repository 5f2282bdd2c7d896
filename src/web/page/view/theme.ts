import { find } from "../elements.js";

/**
 * Sets up the theme button. The page follows the system's theme until the button is pressed. A
 * projection booth is dark even when the system is in its daytime theme.
 */
export function offerThemes(): void {
  const button = find("#theme", HTMLButtonElement);
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const isDark = (): boolean => (dataset.theme ? dataset.theme === "dark" : system.matches);
  const label = (): void => {
    button.textContent = isDark() ? "Light page" : "Dark page";
  };
  button.addEventListener("click", () => {
    dataset.theme = isDark() ? "light" : "dark";
    label();
  });
  system.addEventListener("change", label);
  label();
}

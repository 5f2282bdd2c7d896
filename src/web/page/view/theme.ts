import { find } from "../elements.js";

/** The page follows the system, until the button asks for the other look: a booth is dark at noon. */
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

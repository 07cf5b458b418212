import { byId } from "./dom";

const storageKey = "panlam-playground-theme";

/** Follows the system's colours, unless the user has chosen. That choice is no part of a link. */
export function setUpTheme(): void {
  const choice = byId("theme", HTMLSelectElement);
  const system = matchMedia("(prefers-color-scheme: dark)");
  const apply = (): void => void document.documentElement.classList.toggle("dark", choice.value === "" ? system.matches : choice.value === "dark");
  system.onchange = choice.onchange = apply;
  try {
    choice.value = localStorage.getItem(storageKey) ?? "";
    choice.addEventListener("change", () => localStorage.setItem(storageKey, choice.value));
  } catch {
    // Without storage, the choice lasts until a reload.
  }
  apply();
}

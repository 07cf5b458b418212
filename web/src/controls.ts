// The controls whose values are fields of the state.

import { button, byId, part } from "./dom";
import { type State, tabs } from "./state";
import type { Workbench } from "./workbench";

type FieldsOf<T> = { [Field in keyof State]: State[Field] extends T ? Field : never }[keyof State];

const texts: FieldsOf<string>[] = ["firstFormat", "secondFormat", "entry", "io", "to", "level", "strategy", "input", "on"];
const switches: FieldsOf<boolean>[] = ["std", "close", "convertEta", "direct", "checkEta"];

const idOf = (field: string): string => field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
const textControl = (field: string): HTMLElement & { value: string } => part(idOf(field)) as HTMLElement & { value: string };

export function setUpControls(bench: Workbench): void {
  for (const field of texts) textControl(field).oninput = (): void => bench.change({ [field]: textControl(field).value });
  for (const field of switches) {
    const box = byId(idOf(field), HTMLInputElement);
    box.oninput = (): void => bench.change({ [field]: box.checked });
  }
  tabs.forEach((tab, index) => {
    button(`${tab}-tab`).onclick = (): void => bench.change({ tab });
    button(`${tab}-tab`).onkeydown = (event): void => {
      const move = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
      const next = move === undefined ? undefined : tabs.at((index + move) % tabs.length);
      if (next === undefined) return;
      bench.change({ tab: next });
      button(`${next}-tab`).focus();
    };
  });
}

/** Shows the state, and mends any field of it that names no choice, as a link's may. */
export function showControls(state: State): void {
  for (const field of texts) {
    const control = textControl(field);
    if (control.value !== state[field]) control.value = state[field];
    if (control instanceof HTMLSelectElement && control.selectedIndex < 0) control.selectedIndex = 0;
    state[field] = control.value;
  }
  for (const field of switches) byId(idOf(field), HTMLInputElement).checked = state[field];
  state.tab = tabs.find((tab) => tab === state.tab) ?? tabs[0];
  for (const tab of tabs) {
    const isChosen = tab === state.tab;
    Object.assign(button(`${tab}-tab`), { ariaSelected: String(isChosen), tabIndex: isChosen ? 0 : -1 });
    part(tab).hidden = !isChosen;
  }
}

// Text enters the page only through these, as text nodes.

import type { Reply, Verdict } from "./protocol";

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page lacks ${id}`);
  return found;
}

export const part = (id: string): HTMLElement => byId(id, HTMLElement);
export const button = (id: string): HTMLButtonElement => byId(id, HTMLButtonElement);

export function make<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, className: string, ...children: (Node | string)[]): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

export const count = (n: number, noun: string): string => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

export function showVerdicts(place: HTMLElement, reply: Reply, suffix = ""): void {
  const lines = (prefix: string, verdict: Verdict | undefined, end: string): HTMLElement[] =>
    verdict === undefined
      ? []
      : [
          make("p", "", prefix, make("strong", verdict.word, verdict.word), ` (${verdict.reason})${end}`),
          ...(verdict.witness === "" ? [] : [Object.assign(make("pre", "", verdict.witness), { tabIndex: 0 })]),
          ...(verdict.remarks ?? []).map((remark) => make("p", "faint", remark)),
        ];
  place.replaceChildren(...lines("", reply.verdict, suffix), ...lines("Compiling to a term: ", reply.lowering, ""));
}

/** Copies text, and says on the button whether it could. */
export async function copy(pressed: HTMLButtonElement, text: string): Promise<void> {
  const label = (pressed.dataset["label"] ??= pressed.textContent);
  try {
    await navigator.clipboard.writeText(text);
    pressed.textContent = "Copied";
  } catch {
    pressed.textContent = "Copying was refused";
  }
  setTimeout(() => (pressed.textContent = label), 1500);
}

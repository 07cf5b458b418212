// Holds the state, and has the chosen tab follow it. The library does all the work, in workers.

import "./page.css";

import { toBase64 } from "./bytes";
import { checkTab } from "./check";
import { setUpControls, showControls } from "./controls";
import { convertTab } from "./convert";
import { button, byId, copy, make, part } from "./dom";
import { Editor } from "./editor";
import { Engine, failure, type Terminal } from "./engine";
import type { Catalogue, Format, Note, Reply, Request, Source } from "./protocol";
import { runTab } from "./run";
import { fromLink, linkTo, type State, store, stored } from "./state";
import { stepTab } from "./step";
import { setUpTheme } from "./theme";
import type { Refresh, Workbench } from "./workbench";

const typingPauseMilliseconds = 150;
const largestFile = 16 << 20;

// A change to one of these makes another reduction, to which the choices do not belong.
const reductionFields: (keyof State)[] = ["first", "firstFormat", "std", "close", "entry", "strategy"];

function showNotes(notes: Note[]): void {
  const items = notes.map(({ severity, file, line, column, message, hint }) => {
    const place = line > 0 ? `${file === "second" ? "Second program, " : ""}${line}:${column}: ` : "";
    return make("li", severity, place + message, make("p", "faint", hint));
  });
  part("notes").replaceChildren(...items);
}

class Page implements Workbench {
  state = stored();
  private readonly aside = new Engine();
  private readonly first = new Editor(part("first"), "Program", (first) => this.change({ first }, typingPauseMilliseconds));
  private readonly second = new Editor(part("second"), "Second program", (second) => this.change({ second }, typingPauseMilliseconds));
  private refreshes: Record<string, Refresh> = {};
  private pause?: ReturnType<typeof setTimeout>;
  /** Notes about the page itself, which stand until the user changes something. */
  private ownNotes: Note[] = [];

  constructor(
    private readonly engine: Engine,
    readonly formats: Format[],
  ) {
    engine.onChange = this.aside.onChange = (): void => this.showStatus();
  }

  async start(examples: Catalogue["examples"]): Promise<void> {
    const options = (formats: Format[]): HTMLOptionElement[] => formats.map(({ name, summary }) => Object.assign(new Option(name), { title: summary }));
    part("first-format").append(...options(this.formats));
    part("second-format").append(...options(this.formats));
    part("to").append(...options(this.formats.filter(({ extension }) => extension !== "")));
    this.refreshes = { convert: convertTab(this), step: stepTab(this), run: runTab(this), check: checkTab(this) };
    setUpControls(this);

    const menu = byId("examples", HTMLSelectElement);
    menu.append(...examples.map(({ name }) => new Option(name)));
    menu.onchange = (): void => this.load(examples[menu.selectedIndex - 1]);
    const picker = byId("file", HTMLInputElement);
    button("open").onclick = (): void => picker.click();
    picker.onchange = (): void => void this.open(picker);
    button("share").onclick = (): void => void this.share();
    button("stop").onclick = (): void => {
      this.stop();
      part("status").textContent = "Stopped";
    };
    addEventListener("hashchange", () => void this.followLink());
    await this.followLink();
  }

  change(changes: Partial<State>, delay = 0): void {
    this.ownNotes = [];
    if ("first" in changes && delay > 0) byId("examples", HTMLSelectElement).selectedIndex = 0;
    this.record(reductionFields.some((field) => field in changes) ? { ...changes, choices: [] } : changes);
    this.refresh(delay);
  }

  record(changes: Partial<State>): void {
    if (Object.entries(changes).every(([field, value]) => JSON.stringify(value) === JSON.stringify(this.state[field as keyof State]))) return;
    Object.assign(this.state, changes);
    // A link in the address would bring back the old state at a reload.
    if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
    if (!store(this.state)) this.ownNotes = failure("this browser will not keep the work over a reload", "Copy link keeps it").notes ?? [];
  }

  async ask(request: Request, terminal?: Terminal): Promise<Reply | undefined> {
    const { first, second } = this.state;
    // A refresh that is still to come must not end a run that was started after the change.
    if (terminal) clearTimeout(this.pause);
    const reply = await this.engine.ask(this.aboutProgram(request), terminal);
    if (reply === undefined || first !== this.state.first || second !== this.state.second) return undefined;
    const notes = reply.notes ?? [];
    showNotes([...this.ownNotes, ...notes]);
    this.first.underline(notes.filter(({ file }) => file === "first"));
    this.second.underline(notes.filter(({ file }) => file === "second"));
    const readAs = this.state.firstFormat === "" ? reply.readAs?.[0] : undefined;
    part("read-as").textContent = readAs === undefined ? "" : `read as ${readAs}`;
    if (readAs !== undefined) this.first.setFormat(this.formatNamed(readAs));
    return reply;
  }

  askAside(request: Request): Promise<Reply | undefined> {
    return this.aside.ask(this.aboutProgram(request));
  }

  private aboutProgram(request: Request): Request {
    const { first: text, firstFormat: format, std, close, io, entry } = this.state;
    return { ...request, first: { text, format }, reading: { std, close, io, entry } };
  }

  private formatNamed(name: string): Format | undefined {
    return this.formats.find((format) => format.name === name);
  }

  private refresh(delay: number): void {
    showControls(this.state);
    const { first, firstFormat, second, secondFormat, tab } = this.state;
    this.first.setText(first);
    this.second.setText(second);
    // While a text is typed, it keeps the colours of the format in which it was last read.
    if (firstFormat !== "" || first === "" || delay === 0) this.first.setFormat(this.formatNamed(firstFormat));
    this.second.setFormat(this.formatNamed(secondFormat));
    clearTimeout(this.pause);
    this.pause = setTimeout(() => {
      this.aside.stop();
      void this.refreshes[tab]?.();
    }, delay);
  }

  private stop(): void {
    clearTimeout(this.pause);
    this.engine.stop();
    this.aside.stop();
  }

  private showStatus(): void {
    const isBusy = this.engine.isBusy || this.aside.isBusy;
    button("stop").disabled = !isBusy;
    part("status").textContent = isBusy ? "Working…" : "";
  }

  private load(source: Source | undefined): void {
    if (source) this.change({ first: source.text, firstFormat: source.format, std: false, close: false, entry: "", io: "" });
  }

  private async open(picker: HTMLInputElement): Promise<void> {
    const file = picker.files?.[0];
    picker.value = "";
    if (file === undefined) return;
    const reply =
      file.size > largestFile
        ? failure(`${file.name} is too large for this page`, "the command panlam takes larger files")
        : await this.engine.ask({ kind: "open", fileName: file.name, file: toBase64(new Uint8Array(await file.arrayBuffer())) });
    showNotes(reply?.notes ?? []);
    this.load(reply?.opened);
  }

  private async share(): Promise<void> {
    const link = await linkTo(this.state);
    history.replaceState(null, "", link);
    await copy(button("share"), link);
  }

  private async followLink(): Promise<void> {
    try {
      this.state = (await fromLink()) ?? this.state;
      this.ownNotes = [];
    } catch {
      this.ownNotes = failure("this link is damaged, or cut short", "ask for it again").notes ?? [];
    }
    this.refresh(0);
  }
}

async function main(): Promise<void> {
  setUpTheme();
  try {
    const engine = new Engine().warmUp();
    const { formats, examples } = (await (await fetch("catalogue.json")).json()) as Catalogue;
    await new Page(engine, formats).start(examples);
  } catch (fault) {
    part("status").textContent = "";
    showNotes(failure(`the playground could not start: ${String(fault)}`, "it must come from a web server, to a recent browser").notes ?? []);
  }
}

void main();

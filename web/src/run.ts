import { button, byId, make, part } from "./dom";
import type { Terminal } from "./engine";
import type { Refresh, Workbench } from "./workbench";

// The console keeps only the last of an endless output.
const mostKept = 30_000;

/** One run's use of the console. */
class Console implements Terminal {
  private readonly screen = part("console");
  private readonly decoder = new TextDecoder();
  private kept = 0;
  private isOver = false;

  constructor(private given: string) {
    this.screen.replaceChildren();
  }

  private print(text: string, className: string): void {
    const last = text.slice(-mostKept);
    this.screen.append(make("span", className, last));
    this.kept += last.length;
    for (let first = this.screen.firstChild; first && this.kept > mostKept; first = this.screen.firstChild) {
      this.kept -= first.textContent?.length ?? 0;
      first.remove();
    }
    this.screen.scrollTop = this.screen.scrollHeight;
  }

  write(bytes: Uint8Array): Promise<void> {
    if (!this.isOver) this.print(this.decoder.decode(bytes, { stream: true }), "");
    // The pause leaves the page time for its user.
    return new Promise((resolve) => setTimeout(resolve, bytes.length / 1000));
  }

  read(): Promise<string | null> {
    const { given } = this;
    this.given = "";
    if (given !== "" || this.isOver) return Promise.resolve(given || null);
    return new Promise((resolve) => {
      const line = byId("line", HTMLInputElement);
      const give = (text: string | null): void => {
        if (text !== null) this.print(text, "typed");
        line.value = "";
        line.onkeydown = button("end-input").onclick = null;
        resolve(text);
      };
      line.onkeydown = (event): void => {
        if (event.key === "Enter" && !event.isComposing) give(`${line.value}\n`);
      };
      button("end-input").onclick = (): void => give(null);
      line.disabled = button("end-input").disabled = false;
      line.focus();
    });
  }

  end(): void {
    if (this.isOver) return;
    this.print(this.decoder.decode(), "");
    this.isOver = byId("line", HTMLInputElement).disabled = button("end-input").disabled = true;
  }
}

export function runTab(bench: Workbench): Refresh {
  let latest: Console | undefined;

  async function run(): Promise<void> {
    latest?.end();
    const terminal = (latest = new Console(bench.state.input));
    part("exit").textContent = "";
    const reply = await bench.ask({ kind: "run", direct: bench.state.direct }, terminal);
    terminal.end();
    if (terminal === latest) part("exit").textContent = reply?.exit === undefined ? "The program did not finish." : `The program ended with exit code ${reply.exit}.`;
  }
  button("start").onclick = (): void => void run();

  // Nothing runs until it is asked to, from a shared link least of all.
  return async () => {
    await bench.ask({ kind: "read" });
  };
}

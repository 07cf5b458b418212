import { fromBase64 } from "./bytes";
import { button, copy, count, make, part, showVerdicts } from "./dom";
import type { Output } from "./protocol";
import type { Refresh, Workbench } from "./workbench";

const mostShown = 50_000;

export function convertTab(bench: Workbench): Refresh {
  const targets = bench.formats.filter((format) => format.extension !== "");
  const cells = targets.map(({ name, summary }) => {
    const size = make("span", "");
    const cell = make("button", "", make("span", "", name), size);
    cell.onclick = (): void => bench.change({ to: name });
    return { name, summary, size, cell };
  });
  part("sizes").replaceChildren(...cells.map(({ cell }) => cell));

  function showOutput(output: Output | undefined, to: string): void {
    const text = output?.text ?? "";
    part("output").textContent = text.length > mostShown ? `${text.slice(0, mostShown)}…\n(Copy and Download give the rest.)` : text;
    button("copy").disabled = button("download").disabled = output === undefined;
    button("copy").onclick = (): void => void copy(button("copy"), text);
    button("download").onclick = (): void => {
      const link = make("a", "");
      link.href = URL.createObjectURL(new Blob([fromBase64(output?.file ?? "")], { type: "application/octet-stream" }));
      link.download = `program${targets.find(({ name }) => name === to)?.extension ?? ""}`;
      link.click();
      URL.revokeObjectURL(link.href);
    };
  }

  return async () => {
    const { to, level, convertEta: eta } = bench.state;
    for (const { name, summary, size, cell } of cells) {
      [size.textContent, cell.title, cell.ariaPressed] = ["", summary, String(name === to)];
    }
    // A verdict must not stand beside a program that it is not about.
    showOutput(undefined, to);
    showVerdicts(part("convert-verdict"), {});
    const reply = await bench.ask({ kind: "convert", to, level, eta });
    if (reply === undefined) return;
    showOutput(reply.output, to);
    showVerdicts(part("convert-verdict"), reply, reply.output ? `, ${count(reply.output.size, "byte")} at level ${reply.output.level}` : "");
    if (reply.readAs === undefined) return;
    for (const { name, size, cell } of cells) {
      const sized = await bench.askAside({ kind: "size", to: name, level, eta });
      if (sized === undefined) return;
      size.textContent = sized.output?.size.toLocaleString("en") ?? "–";
      if (sized.output === undefined) cell.title = sized.notes?.at(-1)?.message ?? "";
    }
  };
}

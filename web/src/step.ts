import { button, byId, make, part } from "./dom";
import type { Moment } from "./protocol";
import type { Refresh, Workbench } from "./workbench";

const stepsAtOnce = 1000;
// A browser lays out only so many boxes inside each other.
const deepestRedex = 100;

const ruleNames: Record<string, string> = { β: "β reduction", δ: "unfolding a definition (δ)", Y: "unfolding a fixpoint (Y)" };

/** Returns the term with an element round each redex. */
function layOut({ text, redexes }: Moment, marked: number): DocumentFragment {
  const whole = document.createDocumentFragment();
  const open: { node: ParentNode; end: number }[] = [{ node: whole, end: text.length }];
  let written = 0;
  const writeTo = (end: number): void => {
    open.at(-1)?.node.append(text.slice(written, end));
    written = end;
  };
  const closeUpTo = (place: number): void => {
    for (let last = open.at(-1); last && last.end <= place; last = open.at(-1)) {
      writeTo(last.end);
      open.pop();
    }
  };
  redexes.forEach(({ start, end }, index) => {
    closeUpTo(start);
    if (open.length > deepestRedex && index !== marked) return;
    writeTo(start);
    const node = make("span", index === marked ? "redex marked" : "redex");
    node.dataset["index"] = String(index);
    open.at(-1)?.node.append(node);
    open.push({ node, end });
  });
  closeUpTo(text.length);
  return whole;
}

export function stepTab(bench: Workbench): Refresh {
  const term = part("term");
  const diagram = byId("diagram", HTMLImageElement);
  let moment: Moment | undefined;
  let known: string[] = [];
  let marked = -1;

  function describe({ choices, redexes, renamed }: Moment): string {
    const rule = redexes[marked]?.rule;
    const end = redexes.length === 0 ? "This is the normal form" : "This order stops here";
    return [
      choices.length === 0 ? "The start." : `After step ${choices.length}.`,
      ...renamed.slice(0, 3).map(([from, to]) => `λ${from} became λ${to}.`),
      rule === undefined ? `${end}${known.length > 0 ? ": " : ""}${known.join(", or ")}.` : `Next: ${ruleNames[rule] ?? rule}.`,
    ].join(" ");
  }

  function show(): void {
    term.replaceChildren(moment ? layOut(moment, marked) : "");
    part("moment").textContent = moment ? describe(moment) : "";
    // These stay focusable, so that a keyboard does not lose its place at either end.
    button("restart").ariaDisabled = button("back").ariaDisabled = String(!moment?.choices.length);
    button("forward").ariaDisabled = String(marked < 0);
    button("finish").ariaDisabled = String((moment?.next ?? -1) < 0);
    const mark = term.querySelector(".marked");
    if (mark) term.scrollTop += mark.getBoundingClientRect().top - term.getBoundingClientRect().top - term.clientHeight / 2;
  }

  // Keys may come faster than replies, so each move waits for the one before.
  let lastMove = Promise.resolve();
  const inTurn = (move: () => Promise<void> | void): void => void (lastMove = lastMove.then(move));

  async function goTo(choices: number[], advance = 0): Promise<void> {
    const reply = await bench.ask({ kind: "step", strategy: bench.state.strategy, choices, advance });
    if (reply === undefined) return;
    [moment, known, marked] = [reply.moment, reply.known ?? [], reply.moment?.next ?? -1];
    bench.record({ choices: moment?.choices ?? [] });
    diagram.hidden = !moment?.diagram;
    if (moment?.diagram) diagram.src = `data:image/svg+xml,${encodeURIComponent(moment.diagram)}`;
    show();
  }

  const take = async (index: number): Promise<void> => (index < 0 ? undefined : goTo([...bench.state.choices, index]));
  const forward = (): void => inTurn(() => take(marked));
  const back = (): void => inTurn(() => goTo(bench.state.choices.slice(0, -1)));
  const markBy = (places: number): void =>
    inTurn(() => {
      const all = moment?.redexes.length ?? 0;
      if (all > 0) marked = (Math.max(marked, places < 0 ? 0 : -1) + places + all) % all;
      show();
    });

  button("forward").onclick = forward;
  button("back").onclick = back;
  button("restart").onclick = (): void => inTurn(() => goTo([]));
  button("finish").onclick = (): void => inTurn(() => goTo(bench.state.choices, stepsAtOnce));
  term.onclick = (event): void => {
    const index = (event.target as Element).closest<HTMLElement>(".redex")?.dataset["index"];
    const clicked = moment;
    if (index !== undefined && getSelection()?.isCollapsed !== false) inTurn(() => (moment === clicked ? take(Number(index)) : undefined));
  };
  const keys: Record<string, () => void> = { ArrowRight: forward, Enter: forward, ArrowLeft: back, ArrowDown: () => markBy(1), ArrowUp: () => markBy(-1) };
  term.onkeydown = (event): void => {
    const act = event.altKey || event.ctrlKey || event.metaKey ? undefined : keys[event.key];
    if (act) event.preventDefault();
    act?.();
  };

  async function evaluate(): Promise<void> {
    const reply = await bench.ask({ kind: "evaluate" });
    part("evaluation").hidden = reply?.output === undefined;
    part("normal-form").textContent = reply?.output?.text.trimEnd() ?? "";
    part("known").textContent = `The normal form${reply?.known ? `: ${reply.known.join(", or ")}` : ""}.`;
  }
  button("evaluate").onclick = (): void => void evaluate();

  return () => {
    [moment, marked, part("evaluation").hidden, diagram.hidden] = [undefined, -1, true, true];
    show();
    return (lastMove = goTo(bench.state.choices));
  };
}

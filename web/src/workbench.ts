import type { Terminal } from "./engine";
import type { Format, Reply, Request } from "./protocol";
import type { State } from "./state";

/** What the page offers to its tabs. */
export interface Workbench {
  readonly state: State;
  readonly formats: Format[];
  /** Changes the state, and brings the page up to date with it. */
  change(changes: Partial<State>): void;
  /** Changes the state to match what is shown already. */
  record(changes: Partial<State>): void;
  /** Asks about the program, and shows the notes of the reply. It gives undefined if the work was stopped or replaced. */
  ask(request: Request, terminal?: Terminal): Promise<Reply | undefined>;
  /** The same on another worker, and without the notes. */
  askAside(request: Request): Promise<Reply | undefined>;
}

/** Shows a tab's results for the present state. */
export type Refresh = () => Promise<void>;

// What the page and the library say to each other. internal/playground has the meaning.

export interface Source {
  text: string;
  format: string;
}

export interface Request {
  kind: "open" | "read" | "convert" | "size" | "step" | "evaluate" | "run" | "check";
  first?: Source;
  second?: Source;
  reading?: { std: boolean; close: boolean; io: string; entry: string };
  to?: string;
  level?: string;
  eta?: boolean;
  on?: string;
  strategy?: string;
  choices?: number[];
  advance?: number;
  direct?: boolean;
  fileName?: string;
  /** In Base64. */
  file?: string;
}

export interface Note {
  severity: "error" | "warning" | "info";
  file: string;
  line: number;
  column: number;
  message: string;
  hint: string;
}

export interface Verdict {
  word: string;
  reason: string;
  witness: string;
  remarks?: string[];
}

export interface Output {
  text: string;
  /** In Base64. */
  file?: string;
  size: number;
  level: number;
}

export interface Moment {
  choices: number[];
  text: string;
  redexes: { start: number; end: number; rule: string }[];
  next: number;
  renamed: [string, string][];
  diagram: string;
}

export interface Format {
  name: string;
  summary: string;
  extension: string;
  comments: string[];
  lambdas: boolean;
}

export interface Reply {
  notes?: Note[];
  readAs?: string[];
  verdict?: Verdict;
  lowering?: Verdict;
  output?: Output;
  moment?: Moment;
  known?: string[];
  exit?: number;
  opened?: Source;
}

/** The builder writes this as catalogue.json. */
export interface Catalogue {
  formats: Format[];
  examples: (Source & { name: string })[];
}

/** The first message to a worker is the library, or null. Each other answers what the worker waits for. */
export type ToWorker = WebAssembly.Module | string | null;

export type FromWorker =
  | { kind: "compiled"; library: WebAssembly.Module }
  | { kind: "reply"; json: string }
  | { kind: "read" }
  | { kind: "write"; bytes: Uint8Array }
  | { kind: "ended"; why: string };

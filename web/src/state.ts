// All that a user has set, and how it is kept: in the address, and in the browser's storage.

import { fromBase64, toBase64 } from "./bytes";

export const tabs = ["convert", "step", "run", "check"] as const;

const initial = {
  first: "-- Two times three, with the library std.\ntimes = λm n f. m (n f)\n\ntimes 2 3\n",
  firstFormat: "",
  second: "plus 3 3\n",
  secondFormat: "",
  std: true,
  close: false,
  entry: "",
  io: "",
  tab: "convert",
  to: "ski",
  level: "",
  convertEta: false,
  strategy: "normal",
  choices: [] as number[],
  input: "",
  direct: false,
  checkEta: false,
  on: "",
};

export type State = typeof initial;

// Links and stored work outlive releases: add fields, but never change what one means.
const linkPrefix = "#1.";
const storageKey = "panlam-playground-1";
const mostUnpacked = 32 << 20;

/** Takes from untrusted JSON only the fields that have the right type. */
function parse(json: string): State {
  const given = JSON.parse(json) as Record<string, unknown>;
  const fits = (key: string, value: unknown): boolean =>
    key === "choices" ? Array.isArray(given[key]) && given[key].every((n) => Number.isInteger(n) && n >= 0 && n < 2 ** 31) : typeof given[key] === typeof value;
  return Object.fromEntries(Object.entries(initial).map(([key, value]) => [key, fits(key, value) ? given[key] : value])) as State;
}

export async function linkTo(state: State): Promise<string> {
  const packed = new Blob([JSON.stringify(state)]).stream().pipeThrough(new CompressionStream("deflate"));
  const text = toBase64(new Uint8Array(await new Response(packed).arrayBuffer()));
  return new URL(linkPrefix + text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""), location.href).href;
}

/** Gives undefined if the address is no link to a state, and throws if it is a damaged one. */
export async function fromLink(): Promise<State | undefined> {
  if (location.hash.length <= 1) return undefined;
  if (!location.hash.startsWith(linkPrefix)) throw new Error("unknown kind of link");
  const packed = fromBase64(location.hash.slice(linkPrefix.length).replaceAll("-", "+").replaceAll("_", "/"));
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      if ((size += chunk.length) > mostUnpacked) controller.error(new Error("too large"));
      else controller.enqueue(chunk);
    },
  });
  return parse(await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(bounded)).text());
}

// Storage may be switched off or full. Each tab keeps its own work, and a new one starts from the latest.
const storages = [(): Storage => sessionStorage, (): Storage => localStorage];

export function stored(): State {
  for (const storage of storages) {
    try {
      const json = storage().getItem(storageKey);
      if (json !== null) return parse(json);
    } catch {
      continue;
    }
  }
  return { ...initial };
}

/** Reports whether the work will survive a reload. */
export function store(state: State): boolean {
  try {
    for (const storage of storages) storage().setItem(storageKey, JSON.stringify(state));
    return true;
  } catch {
    return false;
  }
}

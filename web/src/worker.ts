// Runs the library, away from the page. web/wasm/main.go is the other side of panlamHost.

import type { FromWorker, ToWorker } from "./protocol";

declare function importScripts(path: string): void;
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

const send = (message: FromWorker): void => postMessage(message);

const inbox: ToWorker[] = [];
let waiting: ((message: ToWorker) => void) | undefined;

onmessage = (event: MessageEvent<ToWorker>): void => {
  const take = waiting;
  waiting = undefined;
  if (take) take(event.data);
  else inbox.push(event.data);
};

function receive(): Promise<ToWorker> {
  const message = inbox.shift();
  return message === undefined ? new Promise((resolve) => (waiting = resolve)) : Promise.resolve(message);
}

// Go may read while its last write is still on the way, but each answer must meet its question.
let lastQuestion: Promise<unknown> = Promise.resolve();

function ask(question: FromWorker): Promise<ToWorker> {
  const answer = lastQuestion.then(() => {
    send(question);
    return receive();
  });
  lastQuestion = answer;
  return answer;
}

const panlamHost = {
  next: receive,
  reply: (json: string): void => send({ kind: "reply", json }),
  read: (): Promise<ToWorker> => ask({ kind: "read" }),
  write: (bytes: Uint8Array): Promise<ToWorker> => ask({ kind: "write", bytes }),
};

// A stack overflow surfaces wherever Go was last resumed.
const end = (why: unknown): void => send({ kind: "ended", why: String(why) });
addEventListener("unhandledrejection", (event) => end(event.reason));
addEventListener("error", (event) => {
  event.preventDefault();
  end(event.message);
});

async function loadLibrary(): Promise<WebAssembly.Module> {
  const response = await fetch("panlam.wasm.gz");
  if (!response.ok || !response.body) throw new Error(`panlam.wasm.gz could not be fetched (${response.status})`);
  // Some hosts have the browser unpack it, so its first byte has to tell.
  const [start, file] = response.body.tee();
  const reader = start.getReader();
  const isPacked = (await reader.read()).value?.[0] === 0x1f;
  void reader.cancel();
  const stream = isPacked ? file.pipeThrough(new DecompressionStream("gzip")) : file;
  return WebAssembly.compileStreaming(new Response(stream, { headers: { "Content-Type": "application/wasm" } }));
}

async function main(): Promise<void> {
  Object.assign(globalThis, { panlamHost });
  importScripts("wasm_exec.js");
  const go = new Go();
  const library = ((await receive()) as WebAssembly.Module | null) ?? (await loadLibrary());
  send({ kind: "compiled", library });
  await go.run(await WebAssembly.instantiate(library, go.importObject));
  end("it ran out of memory");
}

void main();

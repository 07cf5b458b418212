import type { FromWorker, Reply, Request, ToWorker } from "./protocol";

/** The input and output of a program that is run. */
export interface Terminal {
  /** Gives null at the end of input. */
  read(): Promise<string | null>;
  write(bytes: Uint8Array): Promise<void>;
}

// The first worker compiles the library, and later ones start from that.
let library: WebAssembly.Module | null = null;

interface Job {
  request: Request;
  terminal?: Terminal;
  settle(reply: Reply | undefined): void;
}

// Work that is no longer wanted gets this long to end by itself, which saves starting a worker.
const graceMilliseconds = 150;

/**
 * A worker that does one request at a time. A later request takes the place of an earlier
 * one, whose promise then gives undefined. Nothing can interrupt a busy worker, so it is
 * ended, and another started.
 */
export class Engine {
  private worker?: Worker;
  private running?: Job;
  private queued?: Job;
  private grace?: ReturnType<typeof setTimeout>;

  onChange?: () => void;

  /** Starts the worker before there is work for it. */
  warmUp(): this {
    this.worker ??= this.startWorker();
    return this;
  }

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  ask(request: Request, terminal?: Terminal): Promise<Reply | undefined> {
    return new Promise((settle) => {
      this.queued?.settle(undefined);
      this.queued = { request, terminal, settle };
      if (!this.running) {
        this.next();
        return;
      }
      this.running.settle(undefined);
      this.grace ??= setTimeout(() => this.endWorker(), this.running.terminal ? 0 : graceMilliseconds);
    });
  }

  stop(): void {
    this.queued?.settle(undefined);
    this.queued = undefined;
    if (this.running) this.endWorker();
  }

  private endWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.running?.settle(undefined);
    this.next();
  }

  private next(): void {
    clearTimeout(this.grace);
    [this.running, this.queued, this.grace] = [this.queued, undefined, undefined];
    if (this.running) this.warmUp().worker?.postMessage(JSON.stringify(this.running.request));
    this.onChange?.();
  }

  private startWorker(): Worker {
    const worker = new Worker("worker.js");
    worker.postMessage(library);
    worker.onmessage = (event: MessageEvent<FromWorker>): void => void this.receive(worker, event.data);
    worker.onerror = (): void => this.fail(worker, failure("a worker could not be started"));
    return worker;
  }

  private async receive(worker: Worker, message: FromWorker): Promise<void> {
    if (worker !== this.worker) return;
    const answer = (data: ToWorker): void => worker.postMessage(data);
    switch (message.kind) {
      case "compiled":
        library = message.library;
        break;
      case "reply":
        this.running?.settle(JSON.parse(message.json) as Reply);
        this.next();
        break;
      case "read":
        answer((await this.running?.terminal?.read()) ?? null);
        break;
      case "write":
        await this.running?.terminal?.write(message.bytes);
        answer(null);
        break;
      case "ended":
        this.fail(worker, failure(`the browser ended the work: ${message.why}`, "the command panlam has a deeper stack and more memory"));
    }
  }

  private fail(worker: Worker, reply: Reply): void {
    if (worker !== this.worker) return;
    this.running?.settle(reply);
    this.endWorker();
  }
}

export function failure(message: string, hint = ""): Reply {
  return { notes: [{ severity: "error", file: "", line: 0, column: 0, message, hint }] };
}

// Builds the site, serves it below a path as a static host would, and opens it in Chromium.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";

import { type Browser, chromium } from "playwright-core";

/** npm runs its scripts in web/. */
export const root = path.resolve("..");

export interface Hosted {
  folder: string;
  url: string;
  browser: Browser;
  close(): Promise<void>;
}

function findChromium(): string {
  const candidates = (process.env["PATH"] ?? "").split(path.delimiter).flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => path.join(folder, name)));
  const found = process.env["CHROMIUM"] ?? candidates.find((candidate) => existsSync(candidate));
  if (found === undefined) throw new Error("Chromium is not on the PATH; CHROMIUM may name it");
  return found;
}

const types: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

export async function host(): Promise<Hosted> {
  const folder = mkdtempSync(path.join(tmpdir(), "panlam-site"));
  execFileSync("go", ["run", "./web", "-o", folder], { cwd: root, stdio: "inherit" });
  const server = createServer((request, response) => {
    const name = /^\/some\/path\/([\w.]*)$/.exec(request.url ?? "")?.[1];
    const file = path.join(folder, name === "" ? "index.html" : (name ?? "none"));
    if (existsSync(file)) response.writeHead(200, { "Content-Type": types[path.extname(file)] ?? "application/octet-stream" }).end(readFileSync(file));
    else response.writeHead(404).end();
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
  return {
    folder,
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/some/path/`,
    browser,
    async close(): Promise<void> {
      await browser.close();
      server.close();
      rmSync(folder, { recursive: true });
    },
  };
}

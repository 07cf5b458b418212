import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { deflateSync } from "node:zlib";

import type { BrowserContextOptions, Page } from "playwright-core";

import { host, root } from "./harness";

const site = await host();
after(() => site.close());

/** A test on a fresh page, which must raise no error and fetch nothing from elsewhere. */
function visit(name: string, state: object, body: (page: Page) => Promise<void>, options: BrowserContextOptions = {}): void {
  test(name, async () => {
    const context = await site.browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
    const faults: string[] = [];
    context.on("request", (request) => /^(?:data|blob):/.test(request.url()) || request.url().startsWith(site.url) || faults.push(request.url()));
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("dialog", (dialog) => faults.push(dialog.message()));
    context.setDefaultTimeout(60_000);
    try {
      const page = await context.newPage();
      await page.goto(Object.keys(state).length > 0 ? linkTo(state) : site.url);
      await page.locator("#to option").first().waitFor({ state: "attached" });
      await body(page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

// This is how links of the first kind are made, whatever the page does now.
const linkTo = (state: object): string => `${site.url}#1.${deflateSync(JSON.stringify(state)).toString("base64url")}`;

async function shows(page: Page, selector: string, hasText: string | RegExp): Promise<void> {
  try {
    await page.locator(selector).filter({ hasText }).first().waitFor();
  } catch (cause) {
    const seen = await page.locator(`${selector}, #notes, #status`).allTextContents();
    throw new Error(`${selector} lacks ${String(hasText)}; the page has ${JSON.stringify(seen).slice(0, 1000)}`, { cause });
  }
}

async function write(page: Page, editor: string, text: string): Promise<void> {
  await page.locator(`#${editor} .cm-content`).fill(text);
}

const command = (...args: string[]): Buffer => execFileSync("go", ["run", "./cmd/panlam", ...args], { cwd: root, stdio: ["ignore", "pipe", "ignore"] });

// No proof of divergence covers it, since it looks at a numeral that grows.
const endless = "(λc.c c (λf.λx.x)) (λc.λn.n (λx.x) c c (λf.λx.f (n f x)))";

visit("the editor has colours, λ for a backslash, and errors in place", {}, async (page) => {
  await shows(page, "#first .comment", "Two times three");
  await write(page, "first", "");
  await page.keyboard.type("\\x.x");
  await shows(page, "#first .cm-content", /^λx\.x$/);
  await shows(page, "#first .keyword", "λ");
  await page.keyboard.type(" \\\\y");
  await shows(page, "#first .cm-content", /^λx\.x \\y$/);

  await page.selectOption("#first-format", "tamago");
  await write(page, "first", 'define main = ["😊", lenght([1])];');
  await shows(page, "#first .cm-lintRange-error", /^lenght$/);
  await shows(page, "#notes .error", 'did you mean "length"?');
  await page.keyboard.type(" \\");
  await shows(page, "#first .cm-content", /; \\$/);
});

visit("every example is in the menu, and converts", { to: "lambada" }, async (page) => {
  const names = readdirSync(path.join(root, "examples"));
  assert.deepEqual((await page.locator("#examples option").allTextContents()).slice(1), names);
  for (const name of ["arithmetic.lc", "hello.lola", "gcd.pylambda", "hello.tamago"]) {
    await page.selectOption("#examples", name);
    const want = command("convert", `examples/${name}`, "--to", "lambada").toString();
    await page.waitForFunction((text) => document.getElementById("output")?.textContent === text, want);
    await shows(page, "#convert-verdict", "proved");
  }
  await shows(page, "#convert-verdict", "Compiling to a term: tested");
});

visit("it converts as you type, with the level, every size, copy and download", { to: "blc" }, async (page) => {
  await write(page, "first", "(λx.x) (λa.λb.a)");
  await shows(page, "#output", /^0100100000110$/);
  await shows(page, "#convert-verdict", /^proved .*, 13 bytes at level 0$/);
  await page.selectOption("#level", "1");
  await shows(page, "#output", /^0000110$/);
  await shows(page, "#sizes button", /^ski1$/);
  assert.equal(await page.locator("#sizes button", { hasText: /\d$/ }).count(), await page.locator("#to option").count());
  await page.click("#copy");
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "0000110");

  await page.locator("#sizes button", { hasText: "blc8" }).click();
  await shows(page, "#output", /^0c$/);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  assert.equal(download.suggestedFilename(), "program.blc8");
  assert.deepEqual([...readFileSync(await download.path())], [0x0c]);
});

visit("it opens binary files, and text in other encodings", { to: "luambda" }, async (page) => {
  await page.setInputFiles("#file", { name: "true.blc8", mimeType: "", buffer: Buffer.from([0x0c]) });
  await shows(page, "#output", /^λa\.λb\.a\n$/);
  await page.setInputFiles("#file", { name: "notepad.txt", mimeType: "", buffer: Buffer.from("\ufeffλx.x x\r\n", "utf16le") });
  await shows(page, "#output", /^λx\.x x\n$/);
});

visit("it steps forwards and back, and takes the redex that is clicked", { first: "(λx.λy.y) ((λz.z) a)", tab: "step" }, async (page) => {
  await shows(page, "#term .marked", /^\(λx\.λy\.y\) \(\(λz\.z\) a\)$/);
  const before = await page.getAttribute("#diagram", "src");
  await page.locator("#term .redex .redex").click();
  await shows(page, "#term", /^\(λx\.λy\.y\) a$/);
  assert.notEqual(await page.getAttribute("#diagram", "src"), before);
  assert.ok(await page.locator("#diagram").evaluate(async (image: HTMLImageElement) => (await image.decode(), image.naturalWidth > 0)));
  await page.click("#forward");
  await shows(page, "#moment", "After step 2. This is the normal form");
  await page.click("#back");
  await page.click("#back");
  await shows(page, "#moment", "The start.");
  assert.equal(await page.getAttribute("#diagram", "src"), before);
  await page.selectOption("#strategy", "applicative");
  await shows(page, "#term .marked", /^\(λz\.z\) a$/);
});

visit("results are recognised", { tab: "step" }, async (page) => {
  await page.click("#finish");
  await shows(page, "#moment", "the Church numeral 6");
  await write(page, "first", "leq 20 (power 5 2)");
  await shows(page, "#term", /^leq 20/);
  await page.click("#evaluate");
  await shows(page, "#known", "true");
});

visit("a program runs with a console", { first: "input a; input b; print a * b; input c; print c;", firstFormat: "pylambda", std: false, tab: "run", input: "6\n" }, async (page) => {
  for (const direct of [false, true]) {
    await page.setChecked("#direct", direct);
    await page.click("#start");
    await page.fill("#line", "7");
    await page.press("#line", "Enter");
    await shows(page, "#console", /^7\n42\n$/);
    await page.click("#end-input");
    await shows(page, "#exit", "exit code 1");
    await shows(page, "#console", "error: end of input");
    await shows(page, "#first .cm-lintRange-error", "input");
  }
});

visit("two terms are checked, with a witness", { first: "plus", second: "λm n. plus n m", tab: "check" }, async (page) => {
  await shows(page, "#check-verdict .different", "different");
  await shows(page, "#check-verdict pre", /path: +under λm/);
  await page.fill("#on", "nat,nat");
  await shows(page, "#check-verdict", "tested (they agree in 120 cases");
  await write(page, "second", "λm n. (m");
  await shows(page, "#second .cm-lintRange-error", "(");
  await write(page, "second", "λa b. plus a b");
  await shows(page, "#check-verdict .proved", "proved");
});

visit("a link holds the whole state, and work survives a reload", {}, async (page) => {
  await write(page, "first", "succ 1 -- 卵");
  await page.selectOption("#to", "jot");
  await page.click("#step-tab");
  await shows(page, "#term", /^succ 1$/);
  await page.click("#forward");
  await page.click("#forward");
  await shows(page, "#moment", "After step 2.");
  const isRestored = async (other: Page): Promise<void> => {
    await shows(other, "#moment", "After step 2.");
    await shows(other, "#first .cm-content", "succ 1 -- 卵");
    assert.equal(await other.inputValue("#to"), "jot");
  };
  await page.reload();
  await isRestored(page);

  await page.click("#share");
  await shows(page, "#share", "Copied");
  const stranger = await site.browser.newPage();
  await stranger.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await isRestored(stranger);
  await write(stranger, "first", "changed");
  await shows(stranger, "#term", /^changed$/);
  await stranger.reload();
  await shows(stranger, "#term", /^changed$/);
  await stranger.close();
});

visit("a damaged link is a message, and a strange one is mended", { to: "nothing", tab: "__proto__", first: 7, choices: [99, 0] }, async (page) => {
  await shows(page, "#convert-verdict", "proved");
  await page.click("#step-tab");
  await shows(page, "#moment", "The start.");
  await page.goto(linkTo({ first: "x" }).slice(0, -6));
  await shows(page, "#notes .error", "this link is damaged");
  await shows(page, "#term", "times 2 3");
});

visit("Stop ends any work, and the page goes on", { first: endless, tab: "run" }, async (page) => {
  const stop = async (): Promise<void> => {
    await page.click("#stop");
    await shows(page, "#status", "Stopped");
    assert.ok(await page.isDisabled("#stop"));
  };
  await page.click("#start");
  await stop();
  await shows(page, "#exit", "did not finish");

  await page.selectOption("#first-format", "pylambda");
  await write(page, "first", "while true { print 7; }");
  await page.check("#direct");
  await page.click("#start");
  await shows(page, "#console", "7\n7\n");
  await stop();
  assert.ok(((await page.textContent("#console")) ?? "").length < 100_000);

  await write(page, "first", "print 6 * 7;");
  await page.click("#start");
  await shows(page, "#console", /^42\n$/);
});

visit("a lack of memory and a stack overflow are messages", { first: "(λx.x x x) (λx.x x x)", tab: "run" }, async (page) => {
  await page.click("#start");
  await shows(page, "#notes .error", "needs more than 256MiB of memory");

  await write(page, "first", "λinput.input");
  await page.selectOption("#io", "bytes");
  await page.click("#start");
  await page.locator("#line:enabled").waitFor();
  await page.workers()[0]?.evaluate("setTimeout(function overflow() { overflow(); overflow(); }), 0");
  await shows(page, "#notes .error", /the browser ended the work: .*call stack/);

  await page.click("#convert-tab");
  await page.selectOption("#to", "blc");
  await write(page, "first", `λx.${"x (".repeat(30_000)}x${")".repeat(30_000)}`);
  await shows(page, "#convert-verdict", /^proved .* 120,004 bytes/);
});

const markup = "<img src=x onerror=alert(1)><script>alert(2)</script>";

visit("a user's text is never markup", { first: `define main = fail(${JSON.stringify(markup)});`, firstFormat: "tamago", std: false, second: markup, tab: "run" }, async (page) => {
  await page.click("#start");
  await shows(page, "#console", markup);
  await shows(page, "#notes", markup);
  await page.fill("#entry", markup);
  await shows(page, "#notes", /"<img src=x/);
  await page.goto(linkTo({ first: "<b>x</b> <i>", firstFormat: "luambda", second: "<i> <b>x</b>", secondFormat: "luambda", to: "luambda" }));
  await shows(page, "#output", "<b>x</b> <i>");
  await page.click("#step-tab");
  await shows(page, "#term", "<b>x</b> <i>");
  await page.click("#check-tab");
  await shows(page, "#check-verdict", "<i> <b>x</b>");
  assert.equal(await page.locator("body :is(script, b, i, img:not(#diagram, .cm-widgetBuffer))").count(), 0);
});

visit("a keyboard is enough", { first: "(λx.x) ((λy.y) z)" }, async (page) => {
  await page.focus("#first .cm-content");
  const tabTo = async (id: string): Promise<void> => {
    for (let presses = 0; (await page.evaluate(() => document.activeElement?.id)) !== id; presses++) {
      assert.ok(presses < 15, `Tab does not reach ${id}`);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("convert-tab");
  await page.keyboard.press("ArrowRight");
  await shows(page, "#moment", "The start.");
  await tabTo("term");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowRight");
  await shows(page, "#term", /^\(λx\.x\) z$/);
  await page.keyboard.press("ArrowLeft");
  await shows(page, "#moment", "The start.");
});

const brightness = (page: Page): Promise<number> => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)?.[0]));

visit("it fits a phone, in the system's colours or the user's", {}, async (page) => {
  for (const tab of ["convert", "step", "run", "check"]) {
    await page.tap(`#${tab}-tab`);
    await page.locator(`#${tab}`).waitFor();
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, tab);
  }
  assert.ok((await brightness(page)) < 50);
  await page.selectOption("#theme", "light");
  await page.reload();
  assert.ok((await brightness(page)) > 200);
}, { viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true, colorScheme: "dark" });

test("the site is served on the loopback address, and says so if Node is missing", async () => {
  const builder = path.join(site.folder, "builder.exe");
  execFileSync("go", ["build", "-o", builder, "./web"], { cwd: root });
  const withoutNode = spawnSync(builder, ["-o", site.folder], { env: { PATH: "" }, encoding: "utf8" });
  assert.equal(withoutNode.status, 1);
  assert.match(withoutNode.stderr, /needs Node/);

  const server = spawn(builder, ["-port", "0"], { cwd: root, stdio: ["ignore", "pipe", "inherit"] });
  try {
    const url = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(server.stdout, "data")))?.[0];
    const page = await site.browser.newPage();
    await page.goto(url ?? "");
    await shows(page, "#convert-verdict", "proved");
  } finally {
    server.kill();
  }
});

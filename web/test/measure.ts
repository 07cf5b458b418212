// Prints the compressed size of the site, and how long a first visit waits for a result.
// Given a folder, it also saves screenshots there.

import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";

import { host } from "./harness";

const site = await host();
const sizes = readdirSync(site.folder).map((name) => {
  const data = readFileSync(path.join(site.folder, name));
  return name.endsWith(".gz") ? data.length : gzipSync(data).length;
});
console.log(`${sizes.reduce((a, b) => a + b)} bytes, compressed`);

const waits = [];
for (let visit = 0; visit < 5; visit++) {
  const page = await site.browser.newPage();
  // A user's browser has long finished starting.
  await page.waitForTimeout(1500);
  await page.goto(site.url);
  const shownAt = await page.waitForFunction(() => document.querySelector("#convert-verdict .proved") && performance.now());
  waits.push(Math.round(Number(await shownAt.jsonValue())));
  await page.close();
}
console.log(`the first result after ${waits.join(", ")} ms`);

const folder = process.argv[2];
if (folder !== undefined) {
  for (const [name, width, height, colorScheme] of [["wide", 1280, 620, "light"], ["phone", 375, 740, "dark"]] as const) {
    const page = await site.browser.newPage({ viewport: { width, height }, colorScheme });
    await page.goto(site.url);
    await page.locator("#convert-verdict .proved").waitFor();
    for (const tab of ["convert", "step", "run", "check"]) {
      await page.locator(`#${tab}-tab`).click();
      for (let steps = tab === "step" ? 5 : 0; steps > 0; steps--) await page.locator("#forward").click();
      await page.waitForTimeout(1500);
      await page.screenshot({ path: path.join(folder, `${name}-${tab}.png`), fullPage: true });
    }
  }
}
await site.close();

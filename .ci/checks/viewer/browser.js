// Opens pages written by `fm3 draw` in headless Chromium. FM3 and CHROMIUM name the programs.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const MIDDLE = [400, 300];
export const folder = mkdtempSync(join(tmpdir(), "fm3-viewer-"));
export const fm3 = (...words) =>
  execFileSync(process.env.FM3, words, { cwd: folder, encoding: "utf8" });

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: [
    "--enable-unsafe-swiftshader",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Runs `body` on the page, then checks that nothing went wrong or was fetched. */
export function onPage(name, body, { file = "small.html", before, size = [800, 600] } = {}) {
  test(name, async () => {
    const page = await browser.newPage({
      viewport: { width: size[0], height: size[1] },
      hasTouch: true,
    });
    const url = pathToFileURL(join(folder, file)).href;
    const faults = [];
    page.setDefaultTimeout(60_000);
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "request",
      (request) =>
        ![url, "blob:"].some((start) => request.url().startsWith(start)) &&
        faults.push(request.url()),
    );
    await before?.(page);
    await page.goto(url);
    await page.waitForSelector("body[data-drawn], #message:not([hidden])", { state: "attached" });
    await body(page).finally(() => page.close());
    assert.deepEqual(faults, []);
  });
}

/** The number, middle and right end of the red pixels on screen, and how many are not white. */
export async function look(page, png) {
  png ??= await page.screenshot();
  return page.evaluate(async (base64) => {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const pen = new OffscreenCanvas(800, 600).getContext("2d");
    pen.drawImage(await createImageBitmap(new Blob([bytes])), 0, 0);
    const { data } = pen.getImageData(0, 0, 800, 600);
    let [red, x, y, inked, right] = [0, 0, 0, 0, 0];
    for (let k = 0; k < 800 * 600; k++) {
      if (data[4 * k + 1] < 230) inked++;
      if (data[4 * k] < 250 || data[4 * k + 1] > 5) continue;
      [red, x, y] = [red + 1, x + (k % 800), y + Math.floor(k / 800)];
      right = Math.max(right, k % 800);
    }
    return { red, x: x / red, y: y / red, inked, right };
  }, png.toString("base64"));
}

export function assertNear({ x, y }, [u, v]) {
  assert.ok(Math.hypot(x - u, y - v) < 4, `(${x}, ${y}) is not near (${u}, ${v})`);
}

/** Waits until what has changed is drawn. */
export const drawn = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(done)));

// Prints the script time of each change on a page: CHROMIUM=... node bench.js graph.html

import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const args = ["--enable-unsafe-swiftshader", "--disable-quic", "--disable-background-networking"];
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args });
const page = await browser.newPage();
// Without a graphics card, drawing would keep the script waiting.
await page.addInitScript(() => {
  const gl = WebGL2RenderingContext.prototype;
  gl.drawArrays = gl.drawArraysInstanced = () => {};
});
await page.goto(pathToFileURL(process.argv[2]).href, { timeout: 0 });
await page.waitForSelector("body[data-drawn]", { state: "attached", timeout: 0 });
const session = await page.context().newCDPSession(page);
await session.send("Performance.enable", { timeDomain: "threadTicks" });

async function busy() {
  const { metrics } = await session.send("Performance.getMetrics");
  return metrics.find(({ name }) => name === "TaskDuration").value;
}

async function measure(id, value) {
  const start = await busy();
  await page.evaluate(
    ([id, value]) => {
      Object.assign(document.getElementById(id), { value }).dispatchEvent(new Event("change"));
      return new Promise((done) => requestAnimationFrame(done));
    },
    [id, value],
  );
  console.log(`${id} ${value}: ${((await busy()) - start).toFixed(2)} s`);
}

for (const id of ["colour", "size", "range"]) {
  const keys = await page.$$eval(`#${id} option`, (all) => all.map((option) => option.value));
  for (const key of keys.filter(Boolean)) await measure(id, key);
}
await measure("min", "3");
await browser.close();

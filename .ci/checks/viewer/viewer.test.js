// Moving about the page, links, and a large graph.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { assertNear, fm3, folder, look, MIDDLE, onPage } from "./browser.js";

const HOSTILE = "</script><img src=x onerror=alert(1)><!-- {{script}}";

// The hub is red, and in the middle of the window.
writeFileSync(
  join(folder, "small.dot"),
  `digraph "${HOSTILE}" {
    node [width=0.75, fixedsize=true];
    hub [pos="0,0", style=filled, color=red, label="Hub", note="${HOSTILE}",
      URL="https://example.org/hub", tooltip="The middle"];
    west [pos="-200,-100"]; east [pos="200,100"]; far [pos="200,-100", label="${HOSTILE}", fontsize=1];
    hub -> west [tooltip="Westward"]; east -> hub; east -> far; west -> west [style=invis];
    other [pos="-200,100", URL="javascript:alert(1)"]; other -> west;
  }`,
);
fm3("draw", "small.dot", "-o", "small.html");

onPage("a drag pans, the wheel zooms, and Fit undoes both", async (page) => {
  const start = await look(page);
  assertNear(start, MIDDLE);
  await page.mouse.move(400, 450);
  await page.mouse.down();
  await page.mouse.move(460, 410);
  await page.mouse.up();
  assertNear(await look(page), [460, 260]);
  await page.mouse.move(460, 260);
  await page.mouse.wheel(0, -300);
  const zoomed = await look(page);
  assertNear(zoomed, [460, 260]);
  assert.ok(zoomed.red > 2 * start.red);
  await page.click("#fit");
  assertNear(await look(page), MIDDLE);
});

onPage("two fingers pan and zoom", async (page) => {
  const start = await look(page);
  const session = await page.context().newCDPSession(page);
  const touch = (type, xs) =>
    session.send("Input.dispatchTouchEvent", { type, touchPoints: xs.map((x) => ({ x, y: 300 })) });
  await touch("touchStart", [350, 450]);
  await touch("touchMove", [330, 530]);
  await touch("touchEnd", []);
  const pinched = await look(page);
  assertNear(pinched, [430, 300]);
  assert.ok(pinched.red > 3 * start.red);
});

onPage("a hover shows attributes as text, and a click finds the neighbours", async (page) => {
  assert.equal(await page.title(), HOSTILE);
  await page.mouse.move(...MIDDLE);
  assert.ok((await page.innerText("#details")).includes(HOSTILE));
  assert.equal(await page.locator("img").count(), 0);
  await page.mouse.click(...MIDDLE);
  assert.equal(await page.innerText("#reach"), "2 nodes within 1 hop");
  assert.ok((await page.innerText("#about")).includes(HOSTILE));
  await page.mouse.click(400, 450);
  assert.equal(await page.innerText("#status"), "5 nodes, 5 edges");
  assert.ok(await page.isHidden("#details"));
});

onPage("tooltips show, and only a harmless link is offered", async (page) => {
  await page.mouse.click(...MIDDLE);
  assert.equal(await page.innerText("#about p"), "The middle");
  assert.equal(await page.getAttribute("#link", "href"), "https://example.org/hub");
  await page.click("#close");
  await page.mouse.move(MIDDLE[0] - 140, MIDDLE[1] + 70);
  assert.equal(await page.innerText("#details"), "Westward");
  await page.fill("#search", "other");
  await page.keyboard.press("Enter");
  assert.equal(await page.innerText("#name"), "other");
  assert.ok(await page.isHidden("#link"));
});

// Discs of no given size, so the edges must follow dots that grow more slowly than the drawing.
writeFileSync(
  join(folder, "dots.dot"),
  `digraph { a [pos="-100,0"]; b [pos="0,0"]; c [pos="100,0"]; b -> c; a -> b [color=red, penwidth=2] }`,
);
fm3(
  "draw",
  "dots.dot",
  "--size-by",
  "component",
  "--no-legend",
  "--labels",
  "none",
  "-o",
  "dots.html",
);

onPage(
  "an arrow keeps to its dot when zooming",
  async (page) => {
    await page.mouse.move(...MIDDLE);
    for (let turn = 0; turn < 6; turn++) await page.mouse.wheel(0, -300);
    const { red, right } = await look(page);
    assert.ok(red > 30 && right > MIDDLE[0] - 35 && right < MIDDLE[0] - 15, `${red} to ${right}`);
  },
  { file: "dots.html" },
);

onPage("a search lists names before attributes, and goes to the first", async (page) => {
  await page.fill("#search", "ONERROR");
  assert.deepEqual(await page.locator("#results b").allInnerTexts(), [
    `…${HOSTILE.slice(4)}`,
    "Hub",
  ]);
  await page.fill("#search", "west");
  await page.keyboard.press("Enter");
  assert.equal(await page.innerText("#name"), "west");
});

onPage(
  "without WebGL it says so",
  async (page) => assert.match(await page.innerText("#message"), /needs WebGL/),
  { before: (page) => page.addInitScript("HTMLCanvasElement.prototype.getContext = () => null") },
);

function writeMesh(side) {
  const row = (_, node) => `${node + 1},${72 * (node % side)},${72 * Math.floor(node / side)}`;
  writeFileSync(
    join(folder, "mesh.csv"),
    `id,x,y\n${Array.from({ length: side ** 2 }, row).join("\n")}`,
  );
  fm3("generate", `grid:${side}`, "-o", "mesh.graph");
  fm3(
    "draw",
    "mesh.graph",
    "--positions",
    "mesh.csv",
    "--style",
    "even",
    "--theme",
    "light",
    "-o",
    "mesh.html",
  );
}

onPage(
  "it opens a million edges",
  async (page) => {
    assert.equal(await page.innerText("#status"), "501,264 nodes, 1,001,112 edges");
    assert.ok((await look(page)).inked > 300_000);
    await page.fill("#search", "500000");
    assert.equal(await page.innerText("#matches"), "1 match");
  },
  { file: "mesh.html", before: () => writeMesh(708) },
);

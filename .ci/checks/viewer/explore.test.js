// Choosing, filtering, selecting, searching and saving, by pointer and by keyboard.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { assertNear, drawn, fm3, folder, look, MIDDLE, onPage } from "./browser.js";

// Nine by nine towns, with arrows east and north. Town 40 is in the middle.
const TOWNS = Array.from({ length: 81 }, (_, k) => k);
const place = (k) => [100 * (k % 9) + 7, 100 * Math.floor(k / 9) - 50];
const NAMES = { 0: "Zürich", 1: "Łódź", 2: "Twin", 3: "Twin" };
const town = (k) =>
  `t${k},${NAMES[k] ?? `Town ${k}`},${k % 9 < 3 ? "west" : "east"},${10 * k},${place(k)}`;
const roads = (k) => [k % 9 < 8 && `t${k},t${k + 1}`, k < 72 && `t${k},t${k + 9}`].filter(Boolean);
const write = (name, head, rows) => writeFileSync(join(folder, name), [head, ...rows].join("\n"));
write("towns.csv", "id,label,side,people,x,y", TOWNS.map(town));
write("roads.csv", "source,target", TOWNS.flatMap(roads));
const INPUT = ["roads.csv", "--directed", "--nodes", "towns.csv"];
const draw = (...flags) => fm3("draw", ...INPUT, "--size-by", "degree", ...flags);
draw("-o", "towns.html");
draw("-o", "light.html", "--theme", "light", "--color-by", "side");
const towns = { file: "towns.html" };

writeFileSync(
  join(folder, "small.dot"),
  `digraph { node [shape=box];
    hub [pos="0,0", style=filled, color=red, kind=x]; a [pos="-200,-100", kind=y];
    subgraph cluster_0 { label=Team; b [pos="200,100", kind=y] } far [pos="-200,100"];
    graph [label=""]; hub -> a [label=uses]; b -> hub }`,
);
fm3("draw", "small.dot", "-o", "small.html");

const texts = (page, selector) => page.locator(selector).allInnerTexts();

async function choose(page, choices) {
  if (await page.isHidden("#settings")) await page.click("#toggle");
  for (const [name, label] of Object.entries(choices))
    await page.getByLabel(name, { exact: true }).selectOption({ label });
}

async function goTo(page, name) {
  await page.fill("#search", name);
  await page.keyboard.press("Enter");
}

/** How many pixels of the graph's own canvases have this colour. */
async function pixelsOf(page, colour) {
  const png = await saved(page, "Save PNG");
  return page.evaluate(
    async ([base64, colour]) => {
      const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
      const pen = new OffscreenCanvas(innerWidth, innerHeight).getContext("2d");
      pen.drawImage(await createImageBitmap(new Blob([bytes])), 0, 0);
      const { data } = pen.getImageData(0, 0, innerWidth, innerHeight);
      const isAlike = (k) => colour.every((channel, c) => Math.abs(data[k + c] - channel) < 3);
      return data.filter((_, k) => k % 4 === 0 && isAlike(k)).length;
    },
    [png.toString("base64"), colour],
  );
}

async function saved(page, button) {
  await choose(page, {});
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByText(button).click()]);
  return readFileSync(await file.path());
}

/** Keeps the text of the last frame in `printed`, each with the box of its ink. */
const recordText = (page) =>
  page.addInitScript(() => {
    const pen = CanvasRenderingContext2D.prototype;
    const { fillText, reset } = pen;
    pen.reset = function () {
      window.printed = [];
      reset.call(this);
    };
    pen.fillText = function (text, x, y) {
      const ink = this.measureText(text);
      const across = [x - ink.actualBoundingBoxLeft, x + ink.actualBoundingBoxRight];
      const down = [y - ink.actualBoundingBoxAscent, y + ink.actualBoundingBoxDescent];
      window.printed.push({ text, across, down });
      fillText.call(this, text, x, y);
    };
  });
const printed = (page) => drawn(page).then(() => page.evaluate(() => window.printed));
const words = async (page) => (await printed(page)).map(({ text }) => text).sort();

const [BLUE, ORANGE] = [
  [0x00, 0x72, 0xb2],
  [0xe6, 0x9f, 0x00],
];

onPage(
  "colours, sizes and labels follow the choices",
  async (page) => {
    assert.equal(await pixelsOf(page, ORANGE), 0);
    await choose(page, { Colour: "side", Label: "None" });
    assert.deepEqual(await words(page), []);
    const before = await pixelsOf(page, ORANGE);
    assert.ok(before > 1000);
    await choose(page, { Size: "people", Label: "side" });
    assert.deepEqual([...new Set(await words(page))], ["east", "west"]);
    assert.ok((await pixelsOf(page, ORANGE)) < 0.8 * before);
    await choose(page, { Colour: "people" });
    assert.deepEqual((await texts(page, ".scale span")).slice(0, 3), ["0", "people", "800"]);
    await choose(page, { Colour: "community" });
    const counts = (await texts(page, "#legend small")).map(Number);
    assert.ok(counts.length > 1 && counts.reduce((a, b) => a + b) === 81, String(counts));
  },
  { ...towns, before: recordText },
);

onPage(
  "the legend counts and filters, and so does a range",
  async (page) => {
    await choose(page, { Filter: "people" });
    assert.deepEqual(await texts(page, "#legend span, #legend small"), [
      "east",
      "54",
      "west",
      "27",
      "2",
      "degree",
      "4",
    ]);
    await page.getByRole("button", { name: "west 27" }).click();
    assert.equal(await page.innerText("#status"), "27 of 81 nodes");
    assert.equal(await pixelsOf(page, BLUE), 0);
    await page.fill("#max", "100");
    await page.keyboard.press("Enter");
    assert.equal(await page.innerText("#status"), "5 of 81 nodes");
    await page.getByRole("button", { name: "west 27" }).click();
    await page.fill("#min-slider", "0.1");
    assert.equal(await page.innerText("#status"), "3 of 81 nodes");
    await page.click("#reset");
    assert.equal(await page.innerText("#status"), "81 nodes, 144 edges");
  },
  { file: "light.html" },
);

onPage(
  "the panel lists neighbours by direction, widens, and finds paths",
  async (page) => {
    await goTo(page, "t40");
    assert.deepEqual((await texts(page, ".incoming b")).sort(), ["Town 31", "Town 39"]);
    assert.deepEqual((await texts(page, ".outgoing b")).sort(), ["Town 41", "Town 49"]);
    assert.ok((await pixelsOf(page, [0x1c, 0x8a, 0xdb])) > 30);
    await page.click("#wider");
    assert.equal(await page.innerText("#reach"), "12 nodes within 2 hops");
    await page.getByRole("button", { name: "Town 41" }).click();
    await page.click("#path");
    await goTo(page, "t44");
    assert.deepEqual(await texts(page, ".path b"), ["Town 41", "Town 42", "Town 43", "Town 44"]);
    await page.click("#path");
    await page.click("#path");
    await goTo(page, "t0");
    assert.equal(await page.innerText("#reach"), "9 hops to Zürich, ignoring direction");
  },
  towns,
);

onPage(
  "a search ignores accents, tells namesakes apart, and reaches every match",
  async (page) => {
    await page.fill("#search", "ZURI");
    assert.deepEqual(await texts(page, "#results b mark"), ["Züri"]);
    await page.fill("#search", "lodz");
    assert.deepEqual(await texts(page, "#results b"), ["Łódź"]);
    await page.fill("#search", "twin");
    assert.equal(new Set(await texts(page, "#results button")).size, 2);
    await page.fill("#search", "east");
    assert.match(await page.innerText("#results small"), /^side east/);
    for (let k = 0; k < 54; k++) await page.keyboard.press("ArrowDown");
    assert.equal(await page.locator("#results button:nth-child(54):last-child:focus").count(), 1);
  },
  towns,
);

onPage("the keyboard goes on after Enter, and every control has a name", async (page) => {
  await page.keyboard.type("/hub\n");
  const before = await look(page);
  await page.keyboard.type("--");
  assert.equal(await page.inputValue("#search"), "hub");
  assert.ok((await look(page)).red < 0.5 * before.red);
  await page.keyboard.press("Tab");
  assert.equal(await page.locator("#close:focus").count(), 1);
  await page.keyboard.press("Shift+ArrowRight");
  await page.waitForURL(/pin=/);
  await choose(page, { Colour: "kind", Filter: "degree" });
  const tree = await page.locator("body").ariaSnapshot();
  assert.match(tree, /slider "Least/);
  assert.doesNotMatch(tree, /- (button|combobox|searchbox|slider|spinbutton|link)(?! ")/);
  await page.keyboard.press("Escape");
  assert.ok(await page.isHidden("#node"));
});

onPage(
  "a diagram keeps its group and text through a drag, and takes new colours",
  async (page) => {
    assert.deepEqual(await words(page), ["Team", "a", "b", "far", "hub", "uses"]);
    const { x, y } = await look(page);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 50, y + 120);
    await page.mouse.up();
    await page.mouse.move(0, 300);
    assertNear(await look(page), [x + 50, y + 120]);
    assert.deepEqual(await words(page), ["Team", "a", "b", "far", "hub", "uses"]);
    await choose(page, { Colour: "kind", Label: "kind" });
    assert.deepEqual(await words(page), ["Team", "uses", "x", "y", "y"]);
    assert.ok((await pixelsOf(page, BLUE)) > 1000);
  },
  { before: recordText },
);

onPage(
  "saved positions are the given ones, and a layout keeps a dragged node",
  async (page) => {
    await page.mouse.move(...MIDDLE);
    await page.mouse.down();
    await page.mouse.move(MIDDLE[0] + 30, MIDDLE[1] - 30);
    await page.mouse.up();
    writeFileSync(join(folder, "saved.csv"), await saved(page, "Save CSV"));
    const rowsOf = (text) =>
      new Map(
        text
          .trim()
          .split("\n")
          .map((row) => row.split(","))
          .map(([id, ...cells]) => [id, cells.map(Number)]),
      );
    const rows = rowsOf(readFileSync(join(folder, "saved.csv"), "utf8"));
    const isAt = ([x, y], [u, v]) => Math.hypot(x - u, y - v) < 0.01;
    const moved = TOWNS.filter((k) => !isAt(rows.get(`t${k}`), place(k)) || rows.get(`t${k}`)[2]);
    assert.deepEqual(moved, [40]);
    const [x, y, pin] = rows.get("t40");
    assert.ok(x > place(40)[0] + 20 && y > place(40)[1] + 20 && pin === 1);
    assert.ok(isAt(rowsOf(fm3("layout", ...INPUT, "--init", "saved.csv")).get("t40"), [x, y]));
    draw("--positions", "saved.csv", "-o", "again.svg");
  },
  towns,
);

onPage(
  "a reload returns to the view, and a foreign fragment does no harm",
  async (page) => {
    await choose(page, { Colour: "side" });
    await page.getByRole("button", { name: "east 54" }).click();
    await goTo(page, "t40");
    await page.keyboard.type("+");
    await page.keyboard.press("Shift+ArrowUp");
    await page.waitForURL(/pin=/);
    const state = async () => [
      await texts(page, "#status, #name"),
      (await printed(page)).map(({ text, down }) => [text, down[0].toFixed(1)]),
    ];
    const before = await state();
    await page.reload();
    assert.deepEqual(await state(), before);
    await page.evaluate(() => (location.hash = "at=x_1&colour=no&node=no&pin=1&min=a&only=%"));
    await page.getByText("81 nodes, 144 edges").waitFor();
  },
  { ...towns, before: recordText },
);

onPage(
  "no text prints over other text at any zoom",
  async (page) => {
    const meet = (a, b) => Math.min(a[1], b[1]) - Math.max(a[0], b[0]) > 0.5;
    let seen = 0;
    for (const key of "---++++++") {
      await page.keyboard.press(key);
      const all = await printed(page);
      const clashes = (a, k) =>
        all.slice(0, k).some((b) => meet(a.across, b.across) && meet(a.down, b.down));
      assert.deepEqual(all.filter(clashes), []);
      seen += all.length;
    }
    assert.ok(seen > 100);
  },
  { ...towns, before: recordText },
);

const inTheDark = (page) => page.emulateMedia({ colorScheme: "dark" });
const ground = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);

onPage(
  "the theme follows the system, and the tab has the file's name",
  async (page) => {
    assert.equal(await page.title(), "roads.csv");
    assert.equal(await ground(page), "rgb(14, 17, 23)");
    assert.ok((await pixelsOf(page, [0x9f, 0xd0, 0xff])) > 1000);
    await page.emulateMedia({ colorScheme: "light" });
    await drawn(page);
    assert.equal(await ground(page), "rgb(255, 255, 255)");
  },
  { ...towns, before: inTheDark },
);

onPage(
  "a given theme stays",
  async (page) => assert.equal(await ground(page), "rgb(255, 255, 255)"),
  { file: "light.html", before: inTheDark },
);

onPage(
  "on a phone, the results and the legend fold away",
  async (page) => {
    assert.ok(await page.isHidden("#legend"));
    await page.tap("#toggle");
    assert.ok(await page.isVisible("#legend"));
    await page.touchscreen.tap(30, 600);
    assert.ok(await page.isHidden("#legend"));
    await page.fill("#search", "town");
    await page.tap("#results button");
    assert.ok(await page.isHidden("#results"));
    assert.ok((await page.locator("#node").boundingBox()).y > 350);
  },
  { file: "light.html", size: [375, 700] },
);

onPage(
  "it works in a sandboxed frame, as in a notebook",
  async (page) => {
    await page.evaluate(
      (srcdoc) => {
        const frame = Object.assign(document.createElement("iframe"), {
          srcdoc,
          sandbox: "allow-scripts",
        });
        frame.style.cssText = "width: 780px; height: 580px";
        document.body.replaceChildren(frame);
      },
      readFileSync(join(folder, "towns.html"), "utf8"),
    );
    const frame = page.frameLocator("iframe");
    await frame.getByText("81 nodes").waitFor();
    await frame.locator("#search").fill("zurich");
    assert.equal(await frame.locator("#matches").innerText(), "1 match");
    // Long enough for it to try to write its address.
    await page.waitForTimeout(500);
  },
  { file: "blank.html", before: () => write("blank.html", "<body data-drawn>", []) },
);

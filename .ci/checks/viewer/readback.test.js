// Holds our pictures against other tools: Graphviz for sizes and colours, Poppler for PDF.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";

const folder = mkdtempSync(join(tmpdir(), "fm3-readback-"));
after(() => rmSync(folder, { recursive: true }));
const run = (program, ...words) =>
  execFileSync(program, words, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    stdio: "pipe",
  });

/** Our scene and Graphviz's nodes, for one node with each of these attribute lists. */
function drawBoth(lists) {
  const node = (list, k) => `n${k} [pos="${900 * (k % 40)},${900 * Math.floor(k / 40)}" ${list}]`;
  writeFileSync(join(folder, "nodes.dot"), `digraph { ${lists.map(node).join("\n")} }`);
  run(process.env.FM3, "draw", "nodes.dot", "-o", "nodes.html");
  const page = readFileSync(join(folder, "nodes.html"), "utf8");
  const scene = JSON.parse(page.match(/type="application\/json">(.*?)<\/script>/s)[1]);
  return [scene, JSON.parse(run("neato", "-n2", "-Tjson", "nodes.dot")).objects];
}

const words = (text) => text.trim().split(/\s+/);
const SHAPES = words(`box ellipse circle doublecircle diamond triangle invtriangle pentagon hexagon
  septagon octagon doubleoctagon house invhouse trapezium parallelogram star cylinder note tab folder
  box3d component plaintext plain underline square Mdiamond Msquare egg cds record Mrecord`);
const LABELS = [
  '"x"',
  '"module.eks.aws_iam_policy[0]"',
  '"Wide WWW text\\lill.\\l3\\l4\\l"',
  '"{Größe|{<a> a : int\\l|Жук}|}"',
  '<a <b>bold</b> word<br/><font point-size="20">large</font>>',
  '<<table><tr><td colspan="2">head of it</td></tr><tr><td>a</td><td cellpadding="6">b<br/>c</td></tr></table>>',
];
const OTHERS = [
  "",
  "fontname=Helvetica fontsize=9 height=0.2 width=0.4",
  'fontname=Courier fontsize=10 margin="0.2,0.1"',
  'fontname="Helvetica-Bold" fontsize=22 peripheries=2',
];

test("no node is smaller than Graphviz makes it, and the usual one is hardly larger", () => {
  const lists = SHAPES.flatMap((shape) =>
    LABELS.flatMap((label) => OTHERS.map((other) => `shape=${shape} label=${label} ${other}`)),
  );
  const [scene, nodes] = drawBoth(lists);
  const marks = new Float32Array(Uint8Array.from(Buffer.from(scene.marks, "base64")).buffer);
  const points = (pixels) => (pixels * 11) / scene.boxFont;
  const ratios = nodes.map(({ width, height }, k) =>
    [width, height].map((inches, axis) => points(2 * marks[5 * k + 2 + axis]) / (72 * inches)),
  );
  const faults = lists
    .map((list, k) => [list, ...ratios[k]].join(" "))
    .filter((_, k) => Math.min(...ratios[k]) < 0.998);
  assert.deepEqual(faults, []);
  const areas = ratios.map(([across, down]) => across * down).sort((a, b) => a - b);
  assert.ok(areas[areas.length >> 1] < 1.15, String(areas[areas.length >> 1]));
});

test("colours are Graphviz's", () => {
  const schemes =
    words(`accent8 blues9 brbg11 bugn4 bupu5 dark28 gnbu6 greens7 greys8 oranges3 orrd9
    paired12 pastel19 pastel28 piyg10 prgn9 pubu8 pubugn7 puor6 purd5 purples4 rdbu3 rdgy11 rdpu9
    rdylbu5 rdylgn10 reds6 set19 set28 set312 spectral11 ylgn9 ylgnbu9 ylorbr9 ylorrd9`);
  const colours = [
    ...schemes.flatMap((scheme) => [1, 2, 3].map((k) => `/${scheme}/${k}`)),
    ...words(`green gray maroon purple navyblue lightgoldenrod violetred gray50 grey90 gray7 green4
      darkorchid3 lightsteelblue1 Firebrick2 /svg/green //gold crimson #12ab3c`),
  ];
  const [scene, nodes] = drawBoth(colours.map((colour) => `style=filled fillcolor="${colour}"`));
  const named = (fills) => fills.map((fill, k) => `${colours[k]} ${fill}`);
  assert.deepEqual(
    named(scene.items.map((item) => item.figures[0].fill)),
    named(nodes.map((node) => node._draw_.find((step) => step.op === "C").color)),
  );
});

test("a PDF has its text once, in any script, and looks like the PNG", () => {
  const labels = ["office (a\\\\b)", "Größe", "Жук", "北京", "서울"];
  const nodes = labels.map(
    (label, k) => `${k} [label="${label}", pos="${200 * k},${70 * (k % 2)}"]`,
  );
  writeFileSync(
    join(folder, "text.dot"),
    `digraph { ${nodes.join(" ")} 0 -> 1 [label=edge] 1 -> 4 }`,
  );
  const flags = ["draw", "text.dot", "--title", "Heading", "-o", "text.pdf", "-o", "text.png"];
  assert.equal(spawnSync(process.env.FM3, flags, { cwd: folder, encoding: "utf8" }).stderr, "");
  assert.deepEqual(
    words(run("pdftotext", "text.pdf", "-")).sort(),
    words("Heading edge office (a\\b) Größe Жук 北京 서울").sort(),
  );
  assert.doesNotMatch(run("pdffonts", "text.pdf"), / no /);

  // Blurred by taking sums over squares, since the two place the edges of glyphs differently.
  run("pdftoppm", "-r", "96", "-gray", "-singlefile", "text.pdf", "theirs");
  run("sh", "-c", "pngtopnm text.png | ppmtopgm > ours.pgm");
  const [ours, theirs] = ["ours.pgm", "theirs.pgm"].map((name) => {
    const file = readFileSync(join(folder, name));
    const [head, width] = file.toString("latin1").match(/^P5\s(\d+)\s\d+\s255\s/);
    const ink = new Float64Array(1 << 16);
    const square = (k) => (Math.floor(k / width) >> 5) * 256 + ((k % width) >> 5);
    file.subarray(head.length).forEach((grey, k) => (ink[square(k)] += 255 - grey));
    return ink;
  });
  const sum = (values) => values.reduce((a, b) => a + b);
  assert.ok(sum(ours.map((ink, k) => Math.abs(ink - theirs[k]))) < 0.15 * sum(ours));
});

// Saves the positions as a table, and the view as a picture.

import { element } from "./dom.js";
/** @import { Look } from "./look.js" */
/** @import { Viewer } from "./viewer.js" */

/** Rows are joined in runs, so that no string grows with the graph. */
const ROWS_PER_PART = 10000;

/** @param {Blob} blob @param {string} ending */
function download(blob, ending) {
  const href = URL.createObjectURL(blob);
  const stem = document.title.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60);
  element("a", { href, download: stem + ending }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Writes `id,x,y,pin` in the layout's points. @param {Look} look */
export function savePositions(look) {
  const { scene } = look;
  const pinned = new Set([...scene.data.pinned, ...look.moved]);
  // To a ten-thousandth of the still picture's pixel, which is all that the page knows.
  const digits = Math.min(Math.max(Math.ceil(4 + Math.log10(scene.data.anchor.scale)), 0), 100);
  const parts = ["id,x,y,pin\n"];
  for (let first = 0; first < scene.count; first += ROWS_PER_PART) {
    const rows = scene.ids.slice(first, first + ROWS_PER_PART).map((id, k) => {
      const point = scene.toPoints(look.position(first + k)).map((c) => Number(c.toFixed(digits)));
      const name = /^[\w.-]+$/.test(id) ? id : `"${id.replaceAll('"', '""')}"`;
      return `${name},${point},${Number(pinned.has(first + k))}\n`;
    });
    parts.push(rows.join(""));
  }
  download(new Blob(parts, { type: "text/csv" }), "-positions.csv");
}

/** @param {Viewer} viewer */
export function savePicture(viewer) {
  // WebGL's pixels last only until the browser has shown them.
  viewer.draw();
  const layers = [...document.querySelectorAll("canvas")];
  const { width, height } = layers[0];
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  Object.assign(pen, { fillStyle: viewer.look.theme.background }).fillRect(0, 0, width, height);
  for (const layer of layers) pen.drawImage(layer, 0, 0);
  canvas.toBlob((blob) => blob && download(blob, ".png"));
}

// All the text of one frame. Each line claims its room first, so none prints over another.

import { textOn } from "./colours.js";
import { Room } from "./room.js";
import { DOT, ELLIPSE } from "./scene.js";
/** @import { Figures } from "./figures.js" */

/** Font sizes in pixels: below the first, text is a smudge; below the second, it cannot be read. */
const MIN_TEXT = 2.5;
const LEGIBLE = 7.5;
/** Groups keep their titles in an overview, as countries do on a map. */
const MIN_TITLE = 10;
const MAX_LETTERS = 40;
/** Half the height of a line's ink, in ems. */
const HALF_LINE = 0.48;

export class Lettering {
  #text = new Room();
  /** Nodes that a label beside another should not cover. */
  #nodes = new Room();
  /** @type {Set<number>} */
  #done = new Set();

  /** @param {CanvasRenderingContext2D} pen @param {Figures} figures */
  constructor(pen, figures) {
    this.pen = pen;
    this.figures = figures;
    this.camera = figures.camera;
    this.look = figures.look;
    this.data = figures.look.scene.data;
    Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  }

  /** @param {number[]} nodes */
  avoid(nodes) {
    for (const node of nodes)
      this.#nodes.take([...this.camera.at(node), ...this.camera.half(node)]);
  }

  /** The text that the still picture gives `item`. @param {Item} item */
  drawItem(item) {
    const { pen, look } = this;
    const { node } = item;
    if (node !== undefined && look.choices.label) return this.drawLabel(node, look.label(node));
    if (node !== undefined && item.figures.every((figure) => figure.path)) this.#done.add(node);
    for (const figure of item.figures) {
      if (figure.path) continue;
      if (node !== undefined && figure.size * this.camera.zoom >= MIN_TEXT) this.#done.add(node);
      const { matrix, scale } = this.figures.place(item, figure);
      const size = Math.max(figure.size * scale, item.group === undefined ? 0 : MIN_TITLE);
      if (size < MIN_TEXT) continue;
      pen.font = `${figure.bold ? "bold " : ""}${size}px ${this.data.font}`;
      const width = size * (figure.textWidth ??= pen.measureText(figure.text).width / size);
      const start = matrix.transformPoint({ x: figure.at[0], y: figure.at[1] });
      const [x, y] = [start.x + (0.5 - figure.shareLeft) * width, start.y - 0.3 * size];
      if (!this.#text.claim([x, y, width / 2, HALF_LINE * size])) continue;
      const isOnPaint = node !== undefined && look.isRecoloured && !figure.stroke;
      pen.fillStyle = isOnPaint ? textOn(look.fill(node)) : (figure.fill ?? look.theme.ink);
      this.#print(figure.text, x, y, figure.stroke, (figure.width ?? 0) * scale);
    }
  }

  #print(text, x, y, halo, haloWidth = 3) {
    const { pen } = this;
    if (halo)
      Object.assign(pen, { strokeStyle: halo, lineWidth: haloWidth }).strokeText(text, x, y);
    pen.fillText(text, x, y);
  }

  /** In the node if it fits there, or else beside it. @param {number} node @param {string} text */
  drawLabel(node, text) {
    const { look } = this;
    if (!text || this.#done.has(node) || this.camera.half(node)[0] === 0) return;
    this.#done.add(node);
    this.pen.font = `${this.data.besideFont}px ${this.data.font}`;
    if (look.shape(node) === DOT || !this.#drawInside(node, text)) this.#drawBeside(node, text);
  }

  #drawInside(node, /** @type {string} */ text) {
    const { pen, look, camera, data } = this;
    const lines = text.split("\n");
    const widest = lines.reduce((most, line) => Math.max(most, pen.measureText(line).width), 0);
    const ems = widest / data.besideFont;
    const [[x, y], [a, b]] = [camera.at(node), camera.half(node)];
    const norm = look.shape(node) === ELLIPSE ? Math.hypot : Math.max;
    const corner = Math.max(look.shape(node) * camera.zoom, 0);
    const fit = 1.9 / norm(ems / Math.max(a - 0.4 * corner, 1), (1.2 * lines.length) / b);
    const size = Math.min(fit, Math.max(data.boxFont * camera.zoom, data.besideFont));
    if (size < LEGIBLE) return false;
    if (!this.#text.claim([x, y, (ems * size) / 2, 0.6 * size * lines.length])) return false;
    pen.fillStyle = textOn(look.fill(node));
    pen.font = `${size}px ${data.font}`;
    lines.forEach((line, row) =>
      pen.fillText(line, x, y + 0.6 * size * (2 * row + 1 - lines.length)),
    );
    return true;
  }

  #drawBeside(node, /** @type {string} */ text) {
    const { pen, look, camera } = this;
    const short = text.length > MAX_LETTERS ? `${text.slice(0, MAX_LETTERS - 1)}…` : text;
    const [a, b] = [pen.measureText(short).width / 2 + 2, 0.6 * this.data.besideFont];
    const [x, y] = camera.at(node);
    const [across, down] = camera.half(node).map((half) => Math.max(half, 3) + 2);
    const isWhole = (middle) => middle >= a && middle <= innerWidth - a;
    const area = [
      [x + across + a, y, a, b],
      [x - across - a, y, a, b],
      [x, y - down - b, a, b],
      [x, y + down + b, a, b],
    ].find((area) => isWhole(area[0]) && this.#nodes.isFree(area) && this.#text.claim(area));
    pen.fillStyle = look.theme.ink;
    if (area) this.#print(short, area[0], area[1], look.theme.background);
  }
}

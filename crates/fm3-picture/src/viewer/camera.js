// What part of the scene the window shows, and how large the nodes are in it.

import { DOT, MARK } from "./scene.js";
/** @import { Look } from "./look.js" */

const MAX_DOT_RADIUS = 8;
const MAX_ZOOM = 4000;
/** A small drawing is enlarged no more than this to fill the window. */
const MAX_FIT = 1.5;
/** Boxes are enlarged no more than this to show a selection. */
const MAX_BOX_ZOOM = 1.25;
/** A box that is visited has text of at least this size, in pixels. */
const READABLE = 11;
/** How near the pointer must come to a node, in pixels. */
const PICK_DISTANCE = 8;

export class Camera {
  centre = [0, 0];
  zoom = 1;
  /** Whether it still shows everything, and so should follow the window's size. */
  isFitted = true;

  /**
   * @param {Look} look
   * @param {() => number[]} freeArea The left, top, right and bottom of what no panel covers.
   */
  constructor(look, freeArea) {
    this.look = look;
    this.freeArea = freeArea;
    this.fit();
  }

  get fitZoom() {
    const [width, height] = this.look.scene.data.field;
    return Math.min(innerWidth / width, innerHeight / height, MAX_FIT) || 1;
  }

  fit() {
    const { field } = this.look.scene.data;
    this.#show([field[0] / 2, field[1] / 2], field, MAX_FIT);
    this.isFitted = true;
  }

  /** Puts `middle` in the middle of the free area, with `size` around it. @param {Point} size */
  #show(middle, size, maxZoom, minZoom = 0) {
    const [width, height] = size;
    const [left, top, right, bottom] = this.freeArea();
    const zoom = Math.min((right - left) / width, (bottom - top) / height, maxZoom);
    this.zoom = Math.min(Math.max(zoom > 0 ? zoom : 1, minZoom), maxZoom);
    this.centre = middle;
    this.pan((left + right - innerWidth) / 2, (top + bottom - innerHeight) / 2);
  }

  /** Shows all of `nodes`. @param {number[]} nodes */
  frame(nodes) {
    const [low, high] = [Math.min, Math.max].map((pick) =>
      [0, 1].map((k) => nodes.map((v) => this.look.position(v)[k]).reduce((a, b) => pick(a, b))),
    );
    const size = [0, 1].map((k) => 1.3 * (high[k] - low[k]));
    const middle = [0, 1].map((k) => (low[k] + high[k]) / 2);
    this.#show(middle, size, this.#closest(nodes[0]));
  }

  /** Centres `node`, near enough for most of its neighbours to fill the window. */
  visit(/** @type {number} */ node) {
    const { look } = this;
    const [x, y] = look.position(node);
    const others = look.scene.neighbours(node).map((other) => look.position(other));
    const distances = Float32Array.from(others, ([u, v]) => Math.hypot(u - x, v - y)).sort();
    const reach = distances[Math.floor(0.8 * distances.length)] || 10 * look.dotRadius;
    const { field, boxFont } = look.scene.data;
    const side = Math.min(3 * reach, Math.max(...field));
    const least = look.shape(node) === DOT ? 0 : READABLE / boxFont;
    this.#show([x, y], [side, side], this.#closest(node), least);
  }

  #closest(node) {
    return this.look.shape(node) === DOT ? MAX_ZOOM : MAX_BOX_ZOOM;
  }

  /** Dots grow more slowly than the drawing, so that crowds open up. */
  get dotRadius() {
    const growth = this.zoom > 1 ? this.zoom ** 0.6 : this.zoom;
    return Math.min(this.look.dotRadius * growth, MAX_DOT_RADIUS);
  }

  /** @param {number} dx @param {number} dy */
  pan(dx, dy) {
    this.centre = [this.centre[0] - dx / this.zoom, this.centre[1] - dy / this.zoom];
    this.isFitted = false;
  }

  /** Keeps the point under (x, y) still. @param {number} factor */
  zoomBy(factor, x = innerWidth / 2, y = innerHeight / 2) {
    const [dx, dy] = [x - innerWidth / 2, y - innerHeight / 2];
    this.pan(-dx, -dy);
    this.zoom = Math.min(Math.max(this.zoom * factor, this.fitZoom / 4), MAX_ZOOM);
    this.pan(dx, dy);
  }

  /** @param {Point} at */
  toWindow([x, y]) {
    const [u, v] = this.centre;
    return [(x - u) * this.zoom + innerWidth / 2, (y - v) * this.zoom + innerHeight / 2];
  }

  /** @param {number} x @param {number} y */
  toScene(x, y) {
    const [u, v] = this.centre;
    return [u + (x - innerWidth / 2) / this.zoom, v + (y - innerHeight / 2) / this.zoom];
  }

  /** How much larger `node` is than in the still picture. @param {number} node */
  scaleOf(node) {
    return this.look.shape(node) === DOT ? this.dotRadius / this.look.dotRadius : this.zoom;
  }

  /** Where `node` is in the window. @param {number} node */
  at(node) {
    return this.toWindow(this.look.position(node));
  }

  /** Half the width and height of `node` in the window. @param {number} node */
  half(node) {
    const scale = this.look.shape(node) === DOT ? this.dotRadius : this.zoom;
    return [2, 3].map((k) => this.look.marks[MARK * node + k] * scale);
  }

  /** Up to `limit` of `nodes` that show in the window. @param {ArrayLike<number>} nodes */
  visible(nodes, limit) {
    const { marks, shown } = this.look;
    const [x, y] = this.centre;
    const [across, down] = [innerWidth, innerHeight].map((side) => (side / 2 + 60) / this.zoom);
    const found = [];
    for (let k = 0; k < nodes.length && found.length < limit; k++) {
      const node = nodes[k];
      if (!shown[node] || Math.abs(marks[MARK * node] - x) > across) continue;
      if (Math.abs(marks[MARK * node + 1] - y) < down) found.push(node);
    }
    return found;
  }

  /** The node within `reach` of (x, y), or null. @returns {number | null} */
  pick(x, y, reach = PICK_DISTANCE) {
    const { marks, shown } = this.look;
    const { zoom, dotRadius } = this;
    const [left, top] = this.toScene(0, 0);
    let [best, least] = [-1, reach];
    for (let node = 0, k = 0; node < shown.length; node++, k += MARK) {
      if (!shown[node] || marks[k + 2] === 0) continue;
      const scale = marks[k + 4] === DOT ? dotRadius : zoom;
      const dx = Math.abs((marks[k] - left) * zoom - x) - marks[k + 2] * scale;
      const dy = Math.abs((marks[k + 1] - top) * zoom - y) - marks[k + 3] * scale;
      if (dx <= least && dy <= least) [best, least] = [node, Math.max(dx, dy)];
    }
    return best < 0 ? null : best;
  }
}

// What part of the scene the window shows, and how large the nodes are in it.

import { DOT, MARK } from "./scene.js";

const MAX_DOT_RADIUS = 8;
const MAX_ZOOM = 4000;
/** How near the pointer must come to a node, in pixels. */
const PICK_DISTANCE = 8;

export class Camera {
  constructor(scene) {
    this.scene = scene;
    this.fit();
  }

  get fitZoom() {
    const [width, height] = this.scene.field;
    return Math.min(innerWidth / width, innerHeight / height, 1.5) || 1;
  }

  fit() {
    this.centre = this.scene.field.map((side) => side / 2);
    this.zoom = this.fitZoom;
  }

  /** Dots grow more slowly than the drawing, so that crowds open up. */
  get dotRadius() {
    const growth = this.zoom > 1 ? this.zoom ** 0.6 : this.zoom;
    return Math.min(this.scene.dotRadius * growth, MAX_DOT_RADIUS);
  }

  pan(dx, dy) {
    this.centre = [this.centre[0] - dx / this.zoom, this.centre[1] - dy / this.zoom];
  }

  /** Keeps the point under (x, y) still. */
  zoomBy(factor, x = innerWidth / 2, y = innerHeight / 2) {
    const [dx, dy] = [x - innerWidth / 2, y - innerHeight / 2];
    this.pan(-dx, -dy);
    this.zoom = Math.min(Math.max(this.zoom * factor, this.fitZoom / 4), MAX_ZOOM);
    this.pan(dx, dy);
  }

  /** Centres `node`, near enough for most of its neighbours to fill the window. */
  visit(node) {
    const [x, y] = (this.centre = this.scene.position(node));
    const others = this.scene.neighbours(node).map((other) => this.scene.position(other));
    const distances = Float32Array.from(others, ([u, v]) => Math.hypot(u - x, v - y)).sort();
    const reach = distances[Math.floor(0.8 * distances.length)] || 10 * this.scene.dotRadius;
    const zoom = Math.min(innerWidth, innerHeight) / (5 * reach);
    this.zoomBy(Math.max(zoom, this.fitZoom) / this.zoom);
  }

  toWindow([x, y]) {
    const [u, v] = this.centre;
    return [(x - u) * this.zoom + innerWidth / 2, (y - v) * this.zoom + innerHeight / 2];
  }

  toScene(x, y) {
    const [u, v] = this.centre;
    return [u + (x - innerWidth / 2) / this.zoom, v + (y - innerHeight / 2) / this.zoom];
  }

  /** How much larger `node` is than in the still picture. */
  scaleOf(node) {
    return this.scene.shape(node) === DOT ? this.dotRadius / this.scene.dotRadius : this.zoom;
  }

  x(node) {
    return (this.scene.marks[MARK * node] - this.centre[0]) * this.zoom + innerWidth / 2;
  }

  y(node) {
    return (this.scene.marks[MARK * node + 1] - this.centre[1]) * this.zoom + innerHeight / 2;
  }

  /** Half the width and height of `node` in the window. */
  half(node) {
    const scale = this.scene.shape(node) === DOT ? this.dotRadius : this.zoom;
    return [2, 3].map((k) => this.scene.marks[MARK * node + k] * scale);
  }

  /** Up to `limit` of the nodes in the window, by rank. */
  visible(limit) {
    const { marks, byRank } = this.scene;
    const [x, y] = this.centre;
    const [across, down] = [innerWidth, innerHeight].map((side) => (side / 2 + 60) / this.zoom);
    const found = [];
    for (const node of byRank) {
      if (Math.abs(marks[MARK * node] - x) > across) continue;
      if (Math.abs(marks[MARK * node + 1] - y) < down && found.push(node) === limit) break;
    }
    return found;
  }

  /** The node at or near (x, y), or null. */
  pick(x, y) {
    const { marks, count } = this.scene;
    const { zoom, dotRadius } = this;
    const [left, top] = this.toScene(0, 0);
    let [best, least] = [null, PICK_DISTANCE];
    for (let node = 0, k = 0; node < count; node++, k += MARK) {
      const scale = marks[k + 4] === DOT ? dotRadius : zoom;
      const dx = Math.abs((marks[k] - left) * zoom - x) - marks[k + 2] * scale;
      const dy = Math.abs((marks[k + 1] - top) * zoom - y) - marks[k + 3] * scale;
      if (dx <= least && dy <= least) [best, least] = [node, Math.max(dx, dy)];
    }
    return best;
  }
}

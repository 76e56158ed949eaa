// Draws the paths of the still picture on a 2D canvas: groups, curves and diagrams.

import { toCss } from "./colours.js";
import { FIGURE } from "./scene.js";
import { drawHeads, traceEdge } from "./strokes.js";
/** @import { Camera } from "./camera.js" */

/** How near the pointer must come to an edge, in pixels. */
const EDGE_REACH = 5;

export class Figures {
  /** @param {Camera} camera */
  constructor(camera) {
    this.camera = camera;
    this.look = camera.look;
    this.items = camera.look.theme.items;
    this.ofNode = Map.groupBy(this.items, (item) => item.node);
    this.ofEdge = Map.groupBy(this.items, (item) => item.edge);
    for (const figure of this.items.flatMap((item) => item.figures)) {
      if (figure.d !== undefined) figure.path ??= new Path2D(figure.d);
    }
  }

  /** The nodes that `item` belongs to. @param {Item} item */
  nodesOf({ node, edge }) {
    if (edge !== undefined) return [0, 1].map((side) => this.look.scene.edges[2 * edge + side]);
    return node === undefined ? [] : [node];
  }

  /** The items in the window that no choice hides, from the bottom up. */
  visible() {
    const { camera, look } = this;
    const [left, top] = camera.toScene(-60, -60);
    const [right, bottom] = camera.toScene(innerWidth + 60, innerHeight + 60);
    return this.items.filter((item) => {
      const nodes = this.nodesOf(item);
      if (nodes.some((node) => !look.shown[node])) return false;
      if (item.node !== undefined && look.sizeField) return false;
      let [x0, y0, x1, y1] = item.bounds;
      for (const [x, y] of nodes.map((node) => look.position(node)))
        [x0, y0, x1, y1] = [Math.min(x0, x), Math.min(y0, y), Math.max(x1, x), Math.max(y1, y)];
      return x1 > left && x0 < right && y1 > top && y0 < bottom;
    });
  }

  /** @param {CanvasRenderingContext2D} pen */
  drawAll(pen) {
    pen.reset();
    for (const item of this.visible()) this.draw(pen, item);
  }

  /** Whether `item` is an edge whose curve no longer meets its nodes. @param {Item} item */
  #isLoose(item) {
    if (item.edge === undefined) return false;
    return !!this.look.sizeField || this.nodesOf(item).some((node) => this.look.moved.has(node));
  }

  /** @param {CanvasRenderingContext2D} pen @param {Item} item @param {string} [accent] */
  draw(pen, item, accent) {
    const paths = item.figures.filter((figure) => figure.path);
    if (paths.length === 0) return;
    pen.save();
    pen.lineJoin = "round";
    if (this.#isLoose(item)) this.#drawStraight(pen, item, paths[0], accent);
    else {
      const { node } = item;
      const isPainted = node !== undefined && this.look.isRecoloured;
      const paint = isPainted && this.look.shape(node) === FIGURE ? this.look.fill(node) : null;
      for (const figure of paths) {
        const { matrix, scale } = this.place(item, figure);
        pen.setTransform(new DOMMatrix().scale(devicePixelRatio).multiply(matrix));
        // Lines grow as the nodes do, whatever stretches the figure.
        const stretch = scale / Math.hypot(matrix.a, matrix.b);
        pen.lineWidth = Math.max(figure.width ?? 1, accent ? 1.5 / scale : 0) * stretch;
        pen.setLineDash((figure.dash ?? []).map((length) => length * stretch));
        const takesPaint = paint !== null && (figure.fill || figure === paths[0]);
        const fill = takesPaint ? toCss(paint) : figure.fill;
        if (fill) Object.assign(pen, { fillStyle: accent ?? fill }).fill(figure.path);
        if (figure.stroke)
          Object.assign(pen, { strokeStyle: accent ?? figure.stroke }).stroke(figure.path);
      }
    }
    pen.restore();
  }

  /** @param {CanvasRenderingContext2D} pen @param {Item} item @param {Figure} line */
  #drawStraight(pen, item, line, accent) {
    const scale = Math.min(...this.nodesOf(item).map((node) => this.camera.scaleOf(node)));
    pen.setTransform(new DOMMatrix().scale(devicePixelRatio));
    pen.strokeStyle = pen.fillStyle = accent ?? line.stroke ?? this.look.theme.ink;
    pen.lineWidth = (line.width ?? 1) * scale;
    pen.setLineDash((line.dash ?? []).map((length) => length * scale));
    pen.beginPath();
    traceEdge(pen, this.camera, item.edge);
    pen.stroke();
    drawHeads(pen, this.camera, item.edge);
  }

  /**
   * The matrix from the scene to the window, and the scale of lines and text. Dots grow more slowly
   * than the drawing, so the parts of an edge follow the nodes at its ends.
   * @param {Item} item
   * @param {Figure} figure
   */
  place(item, figure) {
    const { camera, look } = this;
    const { zoom } = camera;
    const nodes = this.nodesOf(item);
    const [x, y] = camera.toWindow([0, 0]);
    const whole = new DOMMatrix([zoom, 0, 0, zoom, x, y]);
    for (const node of nodes.filter((node) => look.moved.has(node))) {
      const [now, home] = [look.position(node), look.scene.home(node)];
      whole.translateSelf((now[0] - home[0]) / nodes.length, (now[1] - home[1]) / nodes.length);
    }
    const scale = item.edge === undefined ? zoom : Math.min(...nodes.map((v) => camera.scaleOf(v)));
    if (scale === zoom) return { matrix: whole, scale };
    const about = (at, factor) => whole.scale(factor / zoom, factor / zoom, 1, at[0], at[1]);
    if (!figure.path) return { matrix: about(item.bounds, scale), scale };
    const atNode = (node) => about(look.position(node), camera.scaleOf(node));
    if (figure.kind === "line") {
      const moved = figure.ends.map(([x, y], k) => atNode(nodes[k]).transformPoint({ x, y }));
      return { matrix: similarity(figure.ends, moved), scale };
    }
    const [u, v] = figure.ends[0];
    const [a, b] = nodes
      .map((node) => look.position(node))
      .map(([x, y]) => Math.hypot(u - x, v - y));
    const side = { arrowtail: 0, arrowhead: 1 }[figure.kind] ?? (a < b ? 0 : 1);
    return { matrix: atNode(nodes[side]), scale };
  }

  /** The link of the uppermost edge or group at (x, y). @param {CanvasRenderingContext2D} pen */
  linkAt(pen, x, y) {
    const isHit = (/** @type {Item} */ item) => {
      const [figure] = item.figures;
      if (!item.link || item.node !== undefined || !figure.path || this.#isLoose(item))
        return false;
      if (this.nodesOf(item).some((node) => !this.look.shown[node])) return false;
      const { matrix } = this.place(item, figure);
      const at = matrix.inverse().transformPoint({ x, y });
      pen.lineWidth = (2 * EDGE_REACH) / Math.hypot(matrix.a, matrix.b);
      const test = item.edge === undefined ? "isPointInPath" : "isPointInStroke";
      return pen[test](figure.path, at.x, at.y);
    };
    pen.save();
    pen.resetTransform();
    const item = this.items.findLast(isHit);
    pen.restore();
    return item?.link;
  }
}

/** The turn, scale and shift that take two points to two others. */
function similarity(/** @type {Point[]} */ ends, /** @type {DOMPoint[]} */ moved) {
  const [[[x0, y0], [x1, y1]], [from, to]] = [ends, moved];
  const [x, y, u, v] = [x1 - x0, y1 - y0, to.x - from.x, to.y - from.y];
  const [a, b] = [x * u + y * v, x * v - y * u].map((part) => part / (x * x + y * y));
  return new DOMMatrix([a, b, -b, a, from.x - a * x0 + b * y0, from.y - b * x0 - a * y0]);
}

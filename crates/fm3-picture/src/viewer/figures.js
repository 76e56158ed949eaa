// Draws the paths and texts of the still picture on a 2D canvas: groups, curves and diagrams.

const ALIGN = { 0: "left", 0.5: "center", 1: "right" };
/** Smaller text is a smudge, and slow to draw. In pixels. */
const MIN_TEXT = 2.5;
/** How near the pointer must come to an edge, in pixels. */
const EDGE_REACH = 5;

export class Figures {
  constructor(scene, camera) {
    Object.assign(this, { scene, camera });
    /** For each node and edge, its items. */
    this.ofNode = Map.groupBy(scene.items, (item) => item.node);
    this.ofEdge = Map.groupBy(scene.items, (item) => item.edge);
    for (const figure of scene.items.flatMap((item) => item.figures)) {
      if (figure.d !== undefined) figure.path = new Path2D(figure.d);
    }
    // As the drawing grows, an edge reaches towards the centres of its dots.
    for (const item of scene.items.filter((item) => item.edge !== undefined)) {
      const [[x, y], [u, v]] = [0, 1].map((k) => scene.position(scene.edges[2 * item.edge + k]));
      const [x0, y0, x1, y1] = item.bounds;
      const { min, max } = Math;
      item.reach = [min(x0, x, u), min(y0, y, v), max(x1, x, u), max(y1, y, v)];
    }
  }

  drawAll(pen) {
    const [left, top] = this.camera.toScene(-60, -60);
    const [right, bottom] = this.camera.toScene(innerWidth + 60, innerHeight + 60);
    pen.reset();
    for (const item of this.scene.items) {
      const [x0, y0, x1, y1] = item.reach ?? item.bounds;
      if (x1 > left && x0 < right && y1 > top && y0 < bottom) this.draw(pen, item);
    }
  }

  /** With `accent`, its paths have that colour. */
  draw(pen, item, accent) {
    pen.save();
    pen.lineJoin = "round";
    for (const figure of item.figures) {
      const [matrix, scale] = this.#place(item, figure);
      pen.setTransform(new DOMMatrix().scale(devicePixelRatio).multiply(matrix));
      // Lines and text grow as the nodes do, whatever stretches the figure.
      const stretch = scale / Math.hypot(matrix.a, matrix.b);
      pen.lineWidth = (figure.width ?? 1) * stretch;
      pen.setLineDash((figure.dash ?? []).map((length) => length * stretch));
      if (figure.path) {
        if (figure.fill) Object.assign(pen, { fillStyle: accent ?? figure.fill }).fill(figure.path);
        if (figure.stroke)
          Object.assign(pen, { strokeStyle: accent ?? figure.stroke }).stroke(figure.path);
      } else if (figure.size * scale >= MIN_TEXT) this.#drawText(pen, figure);
    }
    pen.restore();
  }

  #drawText(pen, { text, at, size, bold, shareLeft, fill, stroke }) {
    pen.font = `${bold ? "bold " : ""}${size}px ${this.scene.font}`;
    Object.assign(pen, { textAlign: ALIGN[shareLeft], textBaseline: "alphabetic" });
    if (stroke) Object.assign(pen, { strokeStyle: stroke }).strokeText(text, ...at);
    Object.assign(pen, { fillStyle: fill }).fillText(text, ...at);
  }

  /**
   * The matrix from the scene to the window, and the scale of lines and text. Dots grow more slowly
   * than the drawing, so the parts of an edge follow the nodes at its ends.
   */
  #place(item, figure) {
    const { camera, scene } = this;
    const whole = new DOMMatrix().translate(...camera.toWindow([0, 0])).scale(camera.zoom);
    if (item.edge === undefined) return [whole, camera.zoom];
    const nodes = [0, 1].map((side) => scene.edges[2 * item.edge + side]);
    const scale = Math.min(...nodes.map((node) => camera.scaleOf(node)));
    if (scale === camera.zoom) return [whole, scale];
    const about = ([x, y], factor) =>
      whole.scale(factor / camera.zoom, factor / camera.zoom, 1, x, y);
    if (!figure.path) return [about(item.bounds.slice(0, 2), scale), scale];
    const atNode = (node) => about(scene.position(node), camera.scaleOf(node));
    if (figure.kind === "line") {
      const moved = figure.ends.map(([x, y], k) => atNode(nodes[k]).transformPoint({ x, y }));
      return [similarity(figure.ends, moved), scale];
    }
    const [x, y] = figure.ends[0];
    const [a, b] = nodes.map((v) => Math.hypot(x - scene.position(v)[0], y - scene.position(v)[1]));
    const side = { arrowtail: 0, arrowhead: 1 }[figure.kind] ?? (a < b ? 0 : 1);
    return [atNode(nodes[side]), scale];
  }

  /** The link of the uppermost edge or group at (x, y) that has one, or null. */
  linkAt(pen, x, y) {
    const isHit = (item) => {
      if (!item.link || item.node !== undefined) return false;
      const [matrix] = this.#place(item, item.figures[0]);
      const at = matrix.inverse().transformPoint({ x, y });
      pen.lineWidth = (2 * EDGE_REACH) / Math.hypot(matrix.a, matrix.b);
      const test = item.edge === undefined ? "isPointInPath" : "isPointInStroke";
      return pen[test](item.figures[0].path, at.x, at.y);
    };
    pen.save();
    pen.resetTransform();
    const item = this.scene.items.findLast(isHit);
    pen.restore();
    return item?.link ?? null;
  }
}

/** The turn, scale and shift that take two points to two others. */
function similarity([[x0, y0], [x1, y1]], [from, to]) {
  const [x, y, u, v] = [x1 - x0, y1 - y0, to.x - from.x, to.y - from.y];
  const [a, b] = [x * u + y * v, x * v - y * u].map((part) => part / (x * x + y * y));
  return new DOMMatrix([a, b, -b, a, from.x - a * x0 + b * y0, from.y - b * x0 - a * y0]);
}

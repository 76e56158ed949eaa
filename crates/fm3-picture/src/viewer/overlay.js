// Labels, arrowheads, loops and highlights, on a 2D canvas over the graph.

import { DOT, ELLIPSE, FIGURE } from "./scene.js";

/** With more nodes than this in the window, only the chief ones get a label, and none an arrow. */
const SPARSE = 600;
const CHIEFS = 40;
const MAX_ARROWS = 3000;
const MAX_HIGHLIGHTS = 20000;
const LEGIBLE = 7.5;
const ARROW = 9;
const ACCENT = "#e8590c";

export class Overlay {
  constructor(canvas, scene, camera, figures) {
    Object.assign(this, { pen: canvas.getContext("2d"), scene, camera, figures });
  }

  /** `focus` lists the nodes that stand out; `selected`, if not null, also shows its edges. */
  draw({ focus, selected, hovered }) {
    const { pen, scene, camera } = this;
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, innerWidth, innerHeight);
    const visible = camera.visible(SPARSE);
    const isSparse = visible.length < SPARSE;
    if (isSparse) this.#drawEdgeEnds(visible);
    this.taken = [];
    if (focus.length > 0) {
      this.#drawFocus(focus.slice(0, MAX_HIGHLIGHTS), selected);
      for (const node of focus.slice(0, SPARSE)) this.#drawLabel(node, scene.name(node));
    } else if (scene.showsLabels) {
      if (isSparse) this.taken = visible.map((v) => [camera.x(v), camera.y(v), ...camera.half(v)]);
      else for (const [node, text] of scene.chiefs ?? []) this.#drawLabel(node, text);
      // A network starts with its chiefs alone, as in the still picture.
      const hasMore = scene.labels && !(scene.chiefs && camera.zoom <= 1.4 * camera.fitZoom);
      const others = hasMore ? visible.slice(0, CHIEFS).filter((v) => !scene.chiefs?.has(v)) : [];
      for (const node of isSparse ? visible : others) this.#drawLabel(node, scene.label(node));
    }
    if (hovered !== null) {
      this.#trace(hovered, 2);
      Object.assign(pen, { strokeStyle: ACCENT, lineWidth: 2 }).stroke();
    }
  }

  #trace(node, grow) {
    const { pen, camera } = this;
    const [x, y, shape] = [camera.x(node), camera.y(node), this.scene.shape(node)];
    const [a, b] = camera.half(node).map((half) => Math.max(half, 3) + grow);
    pen.beginPath();
    if (shape === DOT || shape === ELLIPSE) pen.ellipse(x, y, a, b, 0, 0, 2 * Math.PI);
    else pen.roundRect(x - a, y - b, 2 * a, 2 * b, Math.max(shape, 0) * camera.zoom + grow);
  }

  #fill(node) {
    return this.scene.markColours.subarray(8 * node, 8 * node + 3);
  }

  /** Whether `edge` is one of WebGL's lines. */
  #isPlain(edge) {
    return this.scene.edgeColours[4 * edge + 3] > 0;
  }

  #drawItems(items, accent) {
    for (const item of items ?? []) this.figures.draw(this.pen, item, accent);
  }

  #drawFocus(focus, selected) {
    const { pen, scene, camera } = this;
    pen.fillStyle = `${scene.background}c8`;
    pen.fillRect(0, 0, innerWidth, innerHeight);
    Object.assign(pen, { strokeStyle: ACCENT, lineWidth: focus.length > 100 ? 0.6 : 1.5 });
    const ends = selected === null ? [] : scene.endsAt(selected).subarray(0, MAX_HIGHLIGHTS);
    pen.beginPath();
    for (const end of ends.filter((end) => this.#isPlain(end >> 1))) {
      pen.moveTo(camera.x(selected), camera.y(selected));
      pen.lineTo(camera.x(scene.edges[end ^ 1]), camera.y(scene.edges[end ^ 1]));
    }
    pen.stroke();
    for (const end of ends) this.#drawItems(this.figures.ofEdge.get(end >> 1), ACCENT);
    for (const node of focus.toReversed()) {
      this.#drawItems(this.figures.ofNode.get(node));
      if (scene.shape(node) === FIGURE) continue;
      this.#trace(node, node === selected ? 2 : 0);
      pen.fillStyle = `rgb(${this.#fill(node)})`;
      pen.fill();
      pen.stroke();
    }
  }

  #drawEdgeEnds(nodes) {
    const { pen, scene } = this;
    if (nodes.reduce((sum, node) => sum + scene.degree(node), 0) > 2 * MAX_ARROWS) return;
    for (const node of nodes) {
      for (const end of scene.endsAt(node).filter((end) => this.#isPlain(end >> 1))) {
        const [edge, source] = [end >> 1, scene.edges[end ^ 1]];
        pen.fillStyle =
          pen.strokeStyle = `rgb(${scene.edgeColours.subarray(4 * edge, 4 * edge + 3)})`;
        if (source === node) this.#drawLoop(node);
        else if (scene.heads?.[edge] & (1 + (end & 1))) this.#drawArrowhead(source, node);
      }
    }
  }

  #drawLoop(node) {
    const { pen, camera } = this;
    const half = camera.half(node)[1];
    const radius = 0.4 * half + 2.5;
    pen.beginPath();
    pen.arc(
      camera.x(node),
      camera.y(node) - half - 0.6 * radius,
      radius,
      0.75 * Math.PI,
      0.25 * Math.PI,
    );
    Object.assign(pen, { lineWidth: 1 }).stroke();
  }

  #drawArrowhead(source, target) {
    const { pen, camera } = this;
    const [x, y] = [camera.x(target), camera.y(target)];
    const distance = Math.hypot(x - camera.x(source), y - camera.y(source));
    const [dx, dy] = [(x - camera.x(source)) / distance, (y - camera.y(source)) / distance];
    const [a, b] = camera.half(target);
    const norm = this.scene.shape(target) <= ELLIPSE ? Math.hypot : Math.max;
    const tip = 1 / norm(Math.abs(dx / a), Math.abs(dy / b));
    if (!(distance > tip + 2.5 * ARROW)) return;
    pen.beginPath();
    for (const [back, aside] of [
      [0, 0],
      [ARROW, 0.38 * ARROW],
      [ARROW, -0.38 * ARROW],
    ]) {
      pen.lineTo(x - (tip + back) * dx - aside * dy, y - (tip + back) * dy + aside * dx);
    }
    pen.fill();
  }

  #drawLabel(node, text) {
    if (!text || this.scene.shape(node) === FIGURE) return;
    Object.assign(this.pen, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    this.pen.font = `${this.scene.besideFont}px ${this.scene.font}`;
    if (this.scene.shape(node) === DOT || !this.#drawInside(node, text))
      this.#drawBeside(node, text);
  }

  #drawInside(node, text) {
    const { pen, scene, camera } = this;
    const lines = text.split("\n");
    const width = lines.reduce((most, line) => Math.max(most, pen.measureText(line).width), 0);
    const [a, b] = camera.half(node);
    const norm = scene.shape(node) === ELLIPSE ? Math.hypot : Math.max;
    const corner = Math.max(scene.shape(node) * camera.zoom, 0);
    const fit =
      1.9 /
      norm(width / scene.besideFont / Math.max(a - 0.4 * corner, 1), (1.2 * lines.length) / b);
    const size = Math.min(fit, Math.max(scene.boxFont * camera.zoom, scene.besideFont));
    if (size < LEGIBLE) return false;
    const [red, green, blue] = this.#fill(node);
    pen.fillStyle = 0.299 * red + 0.587 * green + 0.114 * blue > 133 ? "#1b2430" : "#fff";
    pen.font = `${size}px ${scene.font}`;
    const top = camera.y(node) - 0.6 * size * (lines.length - 1);
    lines.forEach((line, row) => pen.fillText(line, camera.x(node), top + 1.2 * size * row));
    return true;
  }

  #drawBeside(node, text) {
    const { pen, scene, camera } = this;
    const short = text.length > 40 ? `${text.slice(0, 39)}…` : text;
    const [a, b] = [pen.measureText(short).width / 2 + 2, 0.6 * scene.besideFont];
    const away = Math.max(camera.half(node)[0], 3) + a + 2;
    const y = camera.y(node);
    const isFree = (x) =>
      this.taken.every(([u, v, c, d]) => Math.abs(x - u) > a + c || Math.abs(y - v) > b + d);
    const x = [camera.x(node) + away, camera.x(node) - away].find(isFree);
    if (x === undefined) return;
    this.taken.push([x, y, a, b]);
    Object.assign(pen, { strokeStyle: scene.background, fillStyle: scene.ink, lineWidth: 3 });
    pen.strokeText(short, x, y);
    pen.fillText(short, x, y);
  }
}

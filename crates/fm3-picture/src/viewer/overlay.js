// Highlights, arrowheads, loops and labels, on a 2D canvas over the graph.

import { toCss } from "./colours.js";
import { MAX_HIGHLIGHTS } from "./focus.js";
import { Lettering } from "./lettering.js";
import { DOT, FIGURE, MARK } from "./scene.js";
import { drawHeads, MIN_TRACED, traceEdge, traceNode } from "./strokes.js";
/** @import { Figures } from "./figures.js" */
/** @import { Focus } from "./focus.js" */

/** With more nodes than this in the window, only the chief ones get a label, and none an arrow. */
const SPARSE = 600;
const CHIEFS = 40;
/** A network shows its chiefs alone up to this multiple of the first zoom. */
const OVERVIEW = 1.4;
/** A dot of this weight stands above the others, as in the still picture. */
const HUB = 1.5;
const MAX_ARROWS = 3000;
/** How much of the rest shows through a highlight. */
const VEILED = 0.2;
/** For edges that come into the selected node, and for all others. They match style.css. */
const INCOMING = "#1c8adb";
const ACCENT = "#e8590c";

export class Overlay {
  /** @param {CanvasRenderingContext2D} pen @param {Figures} figures */
  constructor(pen, figures) {
    this.pen = pen;
    this.figures = figures;
    this.camera = figures.camera;
    this.look = figures.look;
  }

  /** @param {Focus} focus */
  draw(focus) {
    const { pen, look, camera, figures } = this;
    pen.reset();
    pen.scale(devicePixelRatio, devicePixelRatio);
    const visible = camera.visible(look.byRank, SPARSE);
    if (visible.length < SPARSE) this.#drawEdgeEnds(visible);
    this.#raiseHubs(visible);
    const lettering = new Lettering(pen, figures);
    const items = figures.visible().reverse();
    if (focus.nodes.length === 0) {
      for (const item of items) lettering.drawItem(item);
      return this.#drawLabels(lettering, visible);
    }
    const nodes = camera.visible(focus.nodes, MAX_HIGHLIGHTS);
    this.#drawFocus(focus, nodes, new Set(items));
    const [litNodes, litEdges] = [new Set(nodes), new Set(focus.edges)];
    const isLit = ({ node = -1, edge = -1 }) => litNodes.has(node) || litEdges.has(edge);
    for (const item of items.filter(isLit)) lettering.drawItem(item);
    nodes.slice(0, SPARSE).forEach((node, rank) => {
      // The first label may cover nodes, so that the selected node always has one.
      if (rank === 1) lettering.avoid(nodes.slice(0, SPARSE));
      lettering.drawLabel(node, look.label(node));
    });
    pen.globalAlpha = 1.5 * VEILED;
    for (const item of items.filter((item) => !isLit(item))) lettering.drawItem(item);
  }

  /** @param {Lettering} lettering @param {number[]} visible */
  #drawLabels(lettering, visible) {
    const { look, camera } = this;
    const { chiefs, data } = look.scene;
    const isChosen = look.choices.label !== "";
    if (!data.showsLabels && !isChosen) return;
    const isSparse = visible.length < SPARSE;
    if (isSparse) lettering.avoid(visible);
    const isOverview = chiefs && camera.zoom <= OVERVIEW * camera.fitZoom;
    const hasMore = isChosen || (data.labels && !isOverview);
    const leaders = camera.visible([...(chiefs?.keys() ?? [])], SPARSE);
    const others = isSparse ? visible : visible.slice(0, hasMore ? CHIEFS : 0);
    for (const node of [...leaders, ...others]) {
      if (look.shape(node) === FIGURE) continue;
      const drawn = chiefs?.get(node) ?? data.labels?.[node];
      lettering.drawLabel(node, isChosen ? look.label(node) : (drawn ?? look.label(node)));
    }
  }

  /** Whether `edge` is one of WebGL's lines. */
  #isPlain(edge) {
    return this.look.theme.edgeColours[edge] >>> 24 > 0;
  }

  /** @param {Focus} focus @param {number[]} nodes @param {Set<Item>} items Those that show. */
  #drawFocus(focus, nodes, items) {
    const { pen, look, camera, figures } = this;
    const { scene } = look;
    Object.assign(pen, { fillStyle: look.theme.background, globalAlpha: 1 - VEILED });
    pen.fillRect(0, 0, innerWidth, innerHeight);
    const edges = focus.edges;
    const isMany = edges.length > 100;
    Object.assign(pen, { globalAlpha: isMany ? 0.6 : 1, lineWidth: isMany ? 0.7 : 1.6 });
    const colourOf = (edge) => {
      const end = 2 * edge + Number(scene.edges[2 * edge] !== focus.node);
      const comesIn = scene.edges[end] === focus.node && scene.hasHead(end);
      return comesIn && !scene.hasHead(end ^ 1) && focus.to === null ? INCOMING : ACCENT;
    };
    for (const [colour, alike] of Map.groupBy(edges, colourOf)) {
      const plain = alike.filter((edge) => this.#isPlain(edge));
      pen.strokeStyle = pen.fillStyle = colour;
      pen.beginPath();
      for (const edge of plain) traceEdge(pen, camera, edge);
      pen.stroke();
      for (const edge of plain.slice(0, MAX_ARROWS)) drawHeads(pen, camera, edge);
      for (const item of alike.flatMap((edge) => figures.ofEdge.get(edge) ?? []))
        figures.draw(pen, item, colour);
    }
    pen.globalAlpha = 1;
    for (const node of nodes.toReversed()) {
      for (const item of figures.ofNode.get(node) ?? [])
        if (items.has(item)) figures.draw(pen, item);
      if (look.shape(node) !== FIGURE) this.#drawMark(node, toCss(look.colours[2 * node + 1]));
    }
    for (const node of [focus.node, focus.to].filter((node) => node !== null)) {
      traceNode(pen, camera, node, 4);
      Object.assign(pen, { strokeStyle: ACCENT, lineWidth: 2.5 }).stroke();
    }
  }

  /** @param {number} node @param {string} outline */
  #drawMark(node, outline) {
    const { pen, look, camera } = this;
    traceNode(pen, camera, node, 0);
    Object.assign(pen, { fillStyle: toCss(look.fill(node)) }).fill();
    Object.assign(pen, { strokeStyle: outline, lineWidth: 0.8 }).stroke();
  }

  /** WebGL draws in the nodes' own order, which would bury them. @param {number[]} nodes By rank. */
  #raiseHubs(nodes) {
    const { look, camera } = this;
    for (const node of nodes.toReversed()) {
      const isHub = look.shape(node) === DOT && look.marks[MARK * node + 2] >= HUB;
      if (isHub && camera.half(node)[0] >= MIN_TRACED) this.#drawMark(node, look.theme.background);
    }
  }

  /** @param {number[]} nodes */
  #drawEdgeEnds(nodes) {
    const { pen, look, camera } = this;
    const { scene } = look;
    if (nodes.reduce((sum, node) => sum + scene.degree(node), 0) > 2 * MAX_ARROWS) return;
    for (const edge of new Set(
      nodes.flatMap((node) => [...scene.endsAt(node)].map((k) => k >> 1)),
    )) {
      const [source, target] = scene.edges.subarray(2 * edge, 2 * edge + 2);
      if (!this.#isPlain(edge) || !look.shown[source] || !look.shown[target]) continue;
      const colour = look.isRecoloured ? look.fill(target) : look.theme.edgeColours[edge];
      pen.fillStyle = pen.strokeStyle = toCss(colour);
      drawHeads(pen, camera, edge);
      if (source !== target) continue;
      pen.beginPath();
      traceEdge(pen, camera, edge);
      pen.stroke();
    }
  }
}

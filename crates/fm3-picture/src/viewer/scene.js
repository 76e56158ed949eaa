// The graph as page_data.rs wrote it. Coordinates are the pixels of the still picture.

import { unpack } from "./arrays.js";
import { Field } from "./field.js";

/** Floats a mark: x, y, half width, half height, shape. A dot has its weight for both halves. */
export const MARK = 5;
/** Shapes. One that is not negative is a rectangle with that corner radius. Items draw a figure. */
export const FIGURE = -3;
export const DOT = -2;
export const ELLIPSE = -1;

/** @param {ThemeData} theme */
const unpackTheme = (theme) => ({
  ...theme,
  /** A fill and an outline for each node. */
  markColours: new Uint32Array(unpack(theme.markColours)),
  edgeColours: new Uint32Array(unpack(theme.edgeColours)),
});

export class Scene {
  /** @param {SceneData} data */
  constructor(data) {
    this.data = data;
    this.ids = data.ids;
    this.count = data.ids.length;
    /** As in the still picture. `Look` has them as they are now. */
    this.marks = new Float32Array(unpack(data.marks));
    /** Two ends an edge. The other end of `end` is `end ^ 1`, and its edge is `end >> 1`. */
    this.edges = new Uint32Array(unpack(data.edges));
    this.heads = data.heads === null ? null : new Uint8Array(unpack(data.heads));
    this.themes = [data, data.otherTheme].filter((theme) => theme !== null).map(unpackTheme);
    /** In a network, the label of the node that stands for each large community. */
    this.chiefs = data.chiefs && new Map(data.chiefs);
    this.links = new Map(data.links);
    this.starts = new Uint32Array(this.count + 1);
    this.ends = new Uint32Array(this.edges.length);
    this.#indexEdges();
    const columns = data.columns.map((column) => new Field(column, this.count));
    this.fields = [this.#degrees(), ...columns];
    this.attributes = columns.filter((field) => field.isAttribute);
  }

  #indexEdges() {
    const { edges, starts, ends } = this;
    edges.forEach((node) => starts[node + 1]++);
    for (let node = 0; node < this.count; node++) starts[node + 1] += starts[node];
    const next = starts.slice();
    edges.forEach((node, end) => (ends[next[node]++] = end));
  }

  #degrees() {
    const codes = new Uint32Array(this.count).map((_, node) => this.degree(node));
    const length = codes.reduce((a, b) => Math.max(a, b), 0) + 1;
    const values = Array.from({ length }, (_, degree) => String(degree));
    const column = { key: "degree", title: "degree", nodes: null, namesClasses: false };
    return new Field({ ...column, codes, values }, this.count);
  }

  /** @param {string | null} key */
  field(key) {
    return this.fields.find((field) => field.key === key);
  }

  /** @param {number} node */
  degree(node) {
    return this.starts[node + 1] - this.starts[node];
  }

  /** The places in `edges` where `node` stands. @param {number} node */
  endsAt(node) {
    return this.ends.subarray(this.starts[node], this.starts[node + 1]);
  }

  /** Whether an arrow points at this end of its edge. @param {number} end */
  hasHead(end) {
    return this.heads !== null && (this.heads[end >> 1] & (1 + (end & 1))) > 0;
  }

  /** The other nodes at the edges of `node` whose near end passes `test`. */
  neighbours(node, test = (/** @type {number} */ end) => end >= 0) {
    const others = new Set(
      this.endsAt(node)
        .filter(test)
        .map((end) => this.edges[end ^ 1]),
    );
    others.delete(node);
    return [...others];
  }

  /** Where the still picture has `node`. @param {number} node */
  home(node) {
    return [this.marks[MARK * node], this.marks[MARK * node + 1]];
  }

  /** From the scene to the layout's points, with y up. @param {Point} at */
  toPoints([x, y]) {
    const { pixel, point, scale } = this.data.anchor;
    return [point[0] + (x - pixel[0]) / scale, point[1] - (y - pixel[1]) / scale];
  }

  /** @param {number} node */
  name(node) {
    return this.data.labels?.[node] || this.ids[node];
  }

  /** Pairs of a name and a value. @param {number} node */
  facts(node, fields = this.fields) {
    const values = fields.map((field) => [field.title, field.text(node)]);
    return [["id", this.ids[node]], ...values.filter(([, text]) => text !== "")];
  }
}

// The graph as page_data.rs wrote it. Coordinates are the pixels of the still picture.

/** Floats a mark: x, y, half width, half height, shape. A dot has its weight for both halves. */
export const MARK = 5;
/** Shapes. One that is not negative is a rectangle with that corner radius. Items draw a figure. */
export const FIGURE = -3;
export const DOT = -2;
export const ELLIPSE = -1;

function unpack(base64, Type) {
  if (Uint8Array.fromBase64) return new Type(Uint8Array.fromBase64(base64).buffer);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return new Type(bytes.buffer);
}

export class Scene {
  constructor(data) {
    Object.assign(this, data);
    this.marks = unpack(data.marks, Float32Array);
    this.markColours = unpack(data.markColours, Uint8Array);
    this.edges = unpack(data.edges, Uint32Array);
    this.edgeColours = unpack(data.edgeColours, Uint8Array);
    /** For each edge, 1 for a head at its source, plus 2 for one at its target. */
    this.heads = data.heads && unpack(data.heads, Uint8Array);
    /** In a network, the label of the node that stands for each large community. */
    this.chiefs = data.chiefs && new Map(data.chiefs);
    /** The address and tooltip of each node that has either. */
    this.links = new Map(data.links);
    this.count = this.ids.length;
    this.#indexEdges();
    const height = (node) => this.marks[MARK * node + 3];
    /** The nodes, those most worth a label first. */
    this.byRank = Array.from(this.ids.keys()).sort(
      (a, b) => height(b) - height(a) || this.degree(b) - this.degree(a),
    );
  }

  #indexEdges() {
    this.starts = new Uint32Array(this.count + 1);
    for (const node of this.edges) this.starts[node + 1]++;
    for (let node = 0; node < this.count; node++) this.starts[node + 1] += this.starts[node];
    const next = this.starts.slice();
    this.ends = new Uint32Array(this.edges.length);
    this.edges.forEach((node, end) => (this.ends[next[node]++] = end));
  }

  degree(node) {
    return this.starts[node + 1] - this.starts[node];
  }

  /** The places in `edges` where `node` stands. The other end of `end` is `end ^ 1`. */
  endsAt(node) {
    return this.ends.subarray(this.starts[node], this.starts[node + 1]);
  }

  neighbours(node) {
    const others = Array.from(this.endsAt(node), (end) => this.edges[end ^ 1]);
    return [...new Set(others)].filter((other) => other !== node);
  }

  position(node) {
    return [this.marks[MARK * node], this.marks[MARK * node + 1]];
  }

  shape(node) {
    return this.marks[MARK * node + 4];
  }

  label(node) {
    return this.labels ? this.labels[node] : this.ids[node];
  }

  name(node) {
    return this.label(node) || this.ids[node];
  }

  /** Pairs of an attribute's number and a value: the node's own, or else the declared default. */
  #values(node) {
    const own = this.attributes?.[node] ?? [];
    return this.attributeDefaults.length > 0
      ? [...new Map([...this.attributeDefaults, ...own])]
      : own;
  }

  /** Pairs of a name and a value. */
  facts(node) {
    const given = Array.from(this.#values(node), ([k, text]) => [this.attributeNames[k], text]);
    return [["id", this.ids[node]], ["edges", String(this.degree(node))], ...given];
  }

  /** The nodes that mention `query`: exact names, then names that hold it, then attributes. */
  search(query) {
    const wanted = query.toLowerCase();
    const holds = (text) => text.toLowerCase().includes(wanted);
    const tiers = [[], [], []];
    for (const node of this.byRank) {
      const names = [this.ids[node], this.label(node)];
      if (names.some(holds))
        tiers[names.some((n) => n.toLowerCase() === wanted) ? 0 : 1].push(node);
      else if (this.#values(node).some(([, text]) => holds(text))) tiers[2].push(node);
    }
    return tiers.flat();
  }
}

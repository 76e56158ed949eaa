// What stands out: a node with its surroundings, a shortest path, or the matches of a search.

/** @import { Look } from "./look.js" */

const UNSEEN = -1;
const START = -2;
/** A 2D canvas is too slow to highlight more nodes or edges. */
export const MAX_HIGHLIGHTS = 20000;

export class Focus {
  /** The selected node. @type {number | null} */
  node = null;
  /** The far end of the path. @type {number | null} */
  to = null;
  hops = 1;
  /** Whether the next node that is chosen becomes `to`. */
  awaitsEnd = false;
  /** Whether the path goes against an arrow, since none goes with them all. */
  isAgainstArrows = false;
  /** @type {number[]} */
  matches = [];
  /** A path's are in its order, and none if there is no path. @type {number[]} */
  nodes = [];
  /** @type {number[]} */
  edges = [];

  /** @param {Look} look */
  constructor(look) {
    this.look = look;
  }

  /** Finds `nodes` and `edges` anew. Hidden nodes take no part. */
  update() {
    const { shown, scene } = this.look;
    if (this.node !== null && !shown[this.node]) this.node = null;
    if (this.node === null || (this.to !== null && !shown[this.to])) this.to = null;
    const { node, to } = this;
    if (node === null) [this.nodes, this.edges] = [this.matches, []];
    else if (to === null) {
      const { order, inner } = this.#spread(node, this.hops, false);
      const edges = new Set();
      for (const end of order.slice(0, inner).flatMap((near) => [...scene.endsAt(near)]))
        if (shown[scene.edges[end ^ 1]] && edges.size < MAX_HIGHLIGHTS) edges.add(end >> 1);
      [this.nodes, this.edges] = [order, [...edges]];
    } else {
      let { via } = this.#spread(node, Infinity, true, to);
      this.isAgainstArrows = via[to] === UNSEEN && scene.heads !== null;
      if (this.isAgainstArrows) via = this.#spread(node, Infinity, false, to).via;
      const ends = [];
      for (let end = via[to]; end >= 0; end = via[scene.edges[end]]) ends.push(end);
      ends.reverse();
      this.nodes = via[to] === UNSEEN ? [] : [...ends.map((end) => scene.edges[end]), to];
      this.edges = ends.map((end) => end >> 1);
    }
  }

  /**
   * A breadth-first search. `via` has the far end of the edge that reached each node, and the first
   * `inner` nodes of `order` are those whose edges were followed.
   */
  #spread(start, hops, followsArrows, goal = -1) {
    const { shown, scene } = this.look;
    const via = new Int32Array(scene.count).fill(UNSEEN);
    const order = [start];
    via[start] = START;
    let inner = 0;
    for (let hop = 0; hop < hops && inner < order.length && !(via[goal] >= 0); hop++) {
      for (const stop = order.length; inner < stop; inner++) {
        for (const end of scene.endsAt(order[inner])) {
          const other = scene.edges[end ^ 1];
          if (via[other] !== UNSEEN || !shown[other]) continue;
          if (followsArrows && scene.hasHead(end) && !scene.hasHead(end ^ 1)) continue;
          via[other] = end;
          order.push(other);
        }
      }
    }
    return { via, order, inner };
  }
}

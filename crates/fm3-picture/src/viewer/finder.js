// The search box and its results.

import { toCss } from "./colours.js";
import { byId, clipped, control, counted, element, pagedList, swatch } from "./dom.js";
import { Search, splitAtMatch } from "./search.js";
/** @import { Viewer } from "./viewer.js" */

/** How many letters of a long value stand before and after the match. */
const CONTEXT = [16, 80];
const HINTS = 3;

/** `text`, with what matches `query` marked. */
function marked(text, query) {
  const parts = splitAtMatch(text, query);
  if (!parts) return [clipped(text, CONTEXT[1])];
  const [before, match, after] = parts;
  const start = before.length > CONTEXT[0] ? `…${before.slice(-CONTEXT[0])}` : before;
  return [start, element("mark", {}, match), clipped(after, CONTEXT[1])];
}

/** A button for `node`, with what matched and enough to tell it from its namesakes. */
export function nodeRow(/** @type {Viewer} */ viewer, /** @type {number} */ node, query = "") {
  const { scene, look } = viewer;
  const name = scene.name(node);
  const show = (text) => (query ? marked(text, query) : [clipped(text, CONTEXT[1])]);
  const holds = (text) => query !== "" && splitAtMatch(text, query) !== null;
  // A value that all nodes share tells none apart.
  const telling = scene.fields.filter((field) => field.key === "degree" || field.values.length > 2);
  const facts = scene
    .facts(node, telling)
    .filter(([title, text]) => title === "degree" || text !== name);
  const attributes = query && !holds(name) ? scene.facts(node, scene.attributes) : [];
  const match = attributes.find(([, text]) => holds(text));
  const hints = facts.filter(([title]) => title !== match?.[0]).slice(0, HINTS);
  const others = hints.map(([title, text]) => `${title} ${clipped(text, CONTEXT[1])}`).join(" · ");
  const hint = match ? [`${match[0]} `, ...show(match[1]), ` · ${others}`] : [others];
  const words = [element("b", {}, ...show(name)), element("small", {}, ...hint)];
  const onclick = () => viewer.visit(node);
  const dot = swatch(toCss(look.fill(node)));
  return element("button", { onclick }, dot, element("span", {}, ...words));
}

export class Finder {
  box = control("search");

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    this.search = new Search(viewer.look);
    const { box } = this;
    const first = () => byId("results").querySelector("button");
    box.oninput = () => viewer.find();
    box.onfocus = () => this.fold(false);
    box.onkeydown = (event) => {
      if (event.isComposing || !["Enter", "ArrowDown"].includes(event.key)) return;
      event.preventDefault();
      this.fold(false);
      if (event.key === "Enter") first()?.click();
      else first()?.focus();
    };
    byId("results").onkeydown = (event) => {
      if (event.key !== "ArrowUp" || event.defaultPrevented) return;
      event.preventDefault();
      box.focus();
    };
  }

  /** Lists the matches of the box's text, and returns them. */
  update() {
    const query = this.box.value.trim();
    const found = query ? this.search.find(query) : [];
    byId("matches").textContent = query && counted(found.length, "match", "matches");
    byId("results").replaceChildren(pagedList(found, (v) => nodeRow(this.viewer, v, query)));
    return found;
  }

  enter() {
    this.box.focus();
    this.box.select();
  }

  /** @param {boolean} isFolded */
  fold(isFolded) {
    byId("found").hidden = isFolded;
  }
}

// The panel for the selected node, and the tooltip for the one under the pointer.

import { byId, counted, element, factList, pagedList } from "./dom.js";
import { nodeRow } from "./finder.js";
/** @import { Viewer } from "./viewer.js" */

const TOOLTIP_FACTS = 12;
const TOOLTIP_LETTERS = 400;
const FIRST_NEIGHBOURS = 8;

/** Offers the address of `link`, which the scene's writer has checked. @param {Link} [link] */
export function showLink(link) {
  const href = link?.url ?? "";
  Object.assign(byId("link"), { href, title: href, hidden: !href });
}

/** @param {Viewer} viewer @param {number | null} node @param {Link} [link] */
export function showTooltip({ scene, camera }, node, link, x = 0, y = 0) {
  const [panel, ring] = [byId("details"), byId("ring")];
  ring.hidden = node === null;
  panel.hidden = node === null && !link?.tooltip;
  if (panel.hidden) return;
  panel.replaceChildren(element("p", {}, link?.tooltip ?? ""));
  if (node !== null) {
    panel.prepend(element("strong", {}, scene.name(node)));
    panel.append(factList(scene.facts(node).slice(0, TOOLTIP_FACTS), TOOLTIP_LETTERS));
    const [[u, v], [a, b]] = [camera.at(node), camera.half(node).map((h) => Math.max(h, 3) + 3)];
    ring.style.cssText = `left:${u - a}px; top:${v - b}px; width:${2 * a}px; height:${2 * b}px`;
    ring.style.borderRadius = a === b ? "50%" : "8px";
  }
  panel.style.left = "0";
  panel.style.left = `${Math.max(0, Math.min(x + 16, innerWidth - panel.offsetWidth - 8))}px`;
  panel.style.top = `${Math.max(0, Math.min(y + 16, innerHeight - panel.offsetHeight - 8))}px`;
}

export class Inspector {
  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    const { focus } = viewer;
    const widen = (by) => viewer.refocus({ hops: focus.hops + by, to: null, awaitsEnd: false });
    byId("close").onclick = () => {
      viewer.select(null);
      byId("overlay").focus();
    };
    byId("wider").onclick = () => widen(1);
    byId("narrower").onclick = () => widen(focus.hops > 1 ? -1 : 0);
    byId("path").onclick = () => {
      viewer.refocus({ awaitsEnd: !focus.awaitsEnd && focus.to === null, to: null });
      if (focus.awaitsEnd && matchMedia("(hover: hover)").matches) viewer.finder.enter();
    };
  }

  update() {
    const { scene, focus } = this.viewer;
    const { node } = focus;
    byId("node").hidden = node === null;
    if (node === null) return;
    byId("name").textContent = scene.name(node);
    byId("reach").textContent = this.#summary();
    byId("narrower").ariaDisabled = String(focus.hops === 1);
    byId("path").ariaPressed = String(focus.awaitsEnd || focus.to !== null);
    const tooltip = element("p", {}, scene.links.get(node)?.tooltip ?? "");
    const parts =
      focus.to === null
        ? [tooltip, factList(scene.facts(node)), ...this.#neighbours(node)]
        : this.#section("Path", focus.nodes);
    byId("about").replaceChildren(...parts);
    byId("about").scrollTop = 0;
  }

  #summary() {
    const { scene, focus } = this.viewer;
    if (focus.awaitsEnd) return "Pick or search for the other end.";
    if (focus.to === null)
      return `${counted(focus.nodes.length - 1, "node")} within ${counted(focus.hops, "hop")}`;
    if (focus.nodes.length === 0) return `No path to ${scene.name(focus.to)}`;
    const caveat = focus.isAgainstArrows ? ", ignoring direction" : "";
    return `${counted(focus.edges.length, "hop")} to ${scene.name(focus.to)}${caveat}`;
  }

  #neighbours(node) {
    const { scene, look } = this.viewer;
    const kinds = {
      Incoming: (end) => scene.hasHead(end),
      Outgoing: (end) => scene.hasHead(end ^ 1),
      Neighbours: (end) => !scene.hasHead(end) && !scene.hasHead(end ^ 1),
    };
    return Object.entries(kinds).flatMap(([title, test]) => {
      const nodes = scene.neighbours(node, test).filter((other) => look.shown[other]);
      nodes.sort((a, b) => scene.degree(b) - scene.degree(a));
      return this.#section(title, nodes, FIRST_NEIGHBOURS);
    });
  }

  /** @param {string} title @param {number[]} nodes @param {number} [first] */
  #section(title, nodes, first) {
    if (nodes.length === 0) return [];
    const heading = element("h3", {}, `${title} (${nodes.length.toLocaleString("en")})`);
    const list = pagedList(nodes, (node) => nodeRow(this.viewer, node), first);
    return [
      element("section", { ariaLabel: title, className: title.toLowerCase() }, heading, list),
    ];
  }
}

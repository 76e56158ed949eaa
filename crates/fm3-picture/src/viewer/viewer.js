// Holds the page's state, and after each change brings the canvases, panels and address in line.

import { writeAddress } from "./address.js";
import { Camera } from "./camera.js";
import { byId, counted } from "./dom.js";
import { Figures } from "./figures.js";
import { Finder } from "./finder.js";
import { Focus } from "./focus.js";
import { Inspector, showLink, showTooltip } from "./inspector.js";
import { Look } from "./look.js";
import { Overlay } from "./overlay.js";
import { Renderer } from "./renderer.js";
import { Settings } from "./settings.js";
/** @import { Scene } from "./scene.js" */

/** A window with no room for panels beside the drawing. It matches style.css. */
export const NARROW = matchMedia("(max-width: 700px)");

const penOf = (id) =>
  /** @type {CanvasRenderingContext2D} */ (
    /** @type {HTMLCanvasElement} */ (byId(id)).getContext("2d")
  );

/** The left, top, right and bottom of the window between the open panels. */
function freeArea() {
  const [node, settings] = ["node", "settings"].map((id) => byId(id).getBoundingClientRect());
  if (NARROW.matches) return [0, 0, innerWidth, node.top || innerHeight];
  const right = byId("settings").hidden ? innerWidth : settings.left;
  return [node.right, 0, right, innerHeight];
}

export class Viewer {
  #isWaiting = false;
  #hasMoved = true;
  #hasRestyled = false;

  /** @param {WebGL2RenderingContext} gl @param {Scene} scene */
  constructor(gl, scene) {
    this.scene = scene;
    this.look = new Look(scene);
    this.focus = new Focus(this.look);
    this.camera = new Camera(this.look, freeArea);
    this.renderer = new Renderer(gl, this.look);
    this.figures = new Figures(this.camera);
    this.finder = new Finder(this);
    this.inspector = new Inspector(this);
    this.settings = new Settings(this);
  }

  #refresh() {
    writeAddress(this);
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    requestAnimationFrame(() => {
      this.#isWaiting = false;
      this.draw(this.#hasMoved);
    });
  }

  draw(withGraph = true) {
    if (this.#hasRestyled) this.renderer.restyle();
    if (withGraph) {
      this.figures.drawAll(penOf("figures"));
      this.renderer.draw(this.camera);
    }
    this.#hasMoved = this.#hasRestyled = false;
    new Overlay(penOf("overlay"), this.figures).draw(this.focus);
    document.body.dataset.drawn = "true";
  }

  /** @param {(camera: Camera) => void} [change] */
  move(change) {
    change?.(this.camera);
    this.#hasMoved = true;
    this.hover(null);
    this.#refresh();
  }

  resize() {
    for (const canvas of document.querySelectorAll("canvas")) {
      canvas.width = Math.round(innerWidth * devicePixelRatio);
      canvas.height = Math.round(innerHeight * devicePixelRatio);
    }
    this.move((camera) => camera.isFitted && camera.fit());
  }

  /** Takes the dark or light theme, if the page has it. @param {boolean} isDark */
  setTheme(isDark) {
    const { themes } = this.scene;
    const theme = themes.find((theme) => theme.isDark === isDark) ?? themes[0];
    const { style } = document.documentElement;
    style.setProperty("--background", theme.background);
    style.setProperty("--ink", theme.ink);
    style.colorScheme = theme.isDark ? "dark" : "light";
    this.choose({}, theme);
    this.figures = new Figures(this.camera);
  }

  /** @param {Partial<Look["choices"]>} changes @param {Look["theme"]} [theme] */
  choose(changes, theme) {
    const { look, scene } = this;
    look.choose(changes, theme);
    this.settings.update();
    const nodes = counted(scene.count, "node");
    byId("status").textContent =
      look.shownCount < scene.count
        ? `${look.shownCount.toLocaleString("en")} of ${nodes}`
        : `${nodes}, ${counted(scene.edges.length / 2, "edge")}`;
    this.#hasRestyled = true;
    this.refocus({ matches: this.finder.update() });
    this.move();
  }

  /** @param {Look["choices"]} choices @param {{node: number, at: Point}[]} pins */
  restore(choices, pins) {
    const hasPins = this.look.moved.size + pins.length > 0;
    this.look.putBack();
    for (const { node, at } of pins) this.look.place(node, at);
    if (hasPins) this.renderer.placeAll();
    this.choose(choices);
  }

  /** @param {number} node @param {Point} at */
  drag(node, at) {
    this.look.place(node, at);
    this.renderer.place(node);
    this.move();
  }

  /** The link of `node`, or else of the edge or group at `at`. @param {Point} [at] */
  linkOf(/** @type {number | null} */ node, at) {
    if (node !== null) return this.scene.links.get(node);
    return at && this.figures.linkAt(penOf("figures"), at[0], at[1]);
  }

  /** @param {number | null} node @param {Point} [at] */
  hover(node, at) {
    byId("overlay").style.cursor = node === null ? "grab" : "pointer";
    showTooltip(this, node, this.linkOf(node, at), at?.[0], at?.[1]);
  }

  /** @param {Partial<Focus>} changes */
  refocus(changes) {
    Object.assign(this.focus, changes).update();
    this.inspector.update();
    showLink(this.linkOf(this.focus.node));
    this.#refresh();
  }

  /** Selects `node`, or makes it the end of a path. @param {number | null} node */
  select(node, isEnd = this.focus.awaitsEnd) {
    const endsPath = isEnd && node !== null && this.focus.node !== null;
    this.finder.fold(node !== null || NARROW.matches);
    this.refocus({ awaitsEnd: false, ...(endsPath ? { to: node } : { node, to: null, hops: 1 }) });
  }

  /** Selects `node` from a list, and goes there. @param {number} node */
  visit(node) {
    const { focus } = this;
    this.select(node);
    byId("node").focus();
    const isPath = focus.to !== null && focus.nodes.length > 0;
    this.move((camera) => (isPath ? camera.frame(focus.nodes) : camera.visit(node)));
  }

  /** Follows the search box. The start of a path stays selected. */
  find() {
    const { awaitsEnd, node } = this.focus;
    this.finder.fold(false);
    this.refocus({ matches: this.finder.update(), node: awaitsEnd ? node : null });
  }
}

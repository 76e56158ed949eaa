// Ties the scene, the canvases and the controls together.

import { Camera } from "./camera.js";
import { Figures } from "./figures.js";
import { listen } from "./gestures.js";
import { Overlay } from "./overlay.js";
import { byId, counted, showDetails, showLink, showMessage, showResults } from "./panels.js";
import { Renderer } from "./renderer.js";
import { Scene } from "./scene.js";

const KEY_STEP = 80;

class Viewer {
  focus = [];
  selected = null;
  hovered = null;
  #isWaiting = false;
  #hasMoved = true;

  constructor(gl, scene) {
    this.scene = scene;
    this.camera = new Camera(scene);
    this.renderer = new Renderer(gl, scene);
    this.figures = new Figures(scene, this.camera);
    this.pen = byId("figures").getContext("2d");
    this.overlay = new Overlay(byId("overlay"), scene, this.camera, this.figures);
    this.resize();
    this.select(null);
  }

  /** Draws at the next frame; the graph itself only if the camera has moved. */
  #refresh() {
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    requestAnimationFrame(() => {
      this.#isWaiting = false;
      if (this.#hasMoved) {
        this.figures.drawAll(this.pen);
        this.renderer.draw(this.camera);
      }
      this.#hasMoved = false;
      this.overlay.draw(this);
      document.body.dataset.drawn = "true";
    });
  }

  move(change) {
    change?.(this.camera);
    this.#hasMoved = true;
    this.hover(null);
  }

  resize() {
    for (const canvas of document.querySelectorAll("canvas")) {
      canvas.width = Math.round(innerWidth * devicePixelRatio);
      canvas.height = Math.round(innerHeight * devicePixelRatio);
    }
    this.move();
  }

  /** The link of `node`, or for null, of the edge or group at (x, y). */
  linkOf(node, x, y) {
    if (node !== null) return this.scene.links.get(node);
    return x === undefined ? null : this.figures.linkAt(this.pen, x, y);
  }

  hover(node, x, y) {
    this.hovered = node;
    byId("overlay").style.cursor = node === null ? "grab" : "pointer";
    showDetails(this.scene, node, this.linkOf(node, x, y), x, y);
    this.#refresh();
  }

  select(node, x, y) {
    const { scene } = this;
    showLink(this.linkOf(node, x, y));
    this.selected = node;
    this.focus = node === null ? [] : [node, ...scene.neighbours(node)];
    byId("status").textContent =
      node === null
        ? `${counted(scene.count, "node")}, ${counted(scene.edges.length / 2, "edge")}`
        : `${scene.name(node).slice(0, 40)}: ${counted(this.focus.length - 1, "neighbour")}`;
    this.#refresh();
  }

  search(query) {
    const found = query ? this.scene.search(query) : null;
    this.select(null);
    this.focus = found ?? [];
    showResults(this.scene, found, (node) => {
      this.move((camera) => camera.visit(node));
      this.select(node);
    });
  }
}

function connectPointer(viewer) {
  listen(byId("overlay"), {
    pan: (dx, dy) => viewer.move((camera) => camera.pan(dx, dy)),
    zoom: (factor, x, y) => viewer.move((camera) => camera.zoomBy(factor, x, y)),
    hover: (x, y) => viewer.hover(viewer.camera.pick(x, y), x, y),
    tap: (x, y) => {
      viewer.select(viewer.camera.pick(x, y), x, y);
      viewer.hover(viewer.selected, x, y);
    },
  });
  byId("overlay").onmouseleave = () => viewer.hover(null);
}

function connectControls(viewer) {
  const moves = {
    "+": (camera) => camera.zoomBy(1.5),
    "-": (camera) => camera.zoomBy(1 / 1.5),
    0: (camera) => camera.fit(),
    ArrowLeft: (camera) => camera.pan(KEY_STEP, 0),
    ArrowRight: (camera) => camera.pan(-KEY_STEP, 0),
    ArrowUp: (camera) => camera.pan(0, KEY_STEP),
    ArrowDown: (camera) => camera.pan(0, -KEY_STEP),
  };
  for (const [id, key] of Object.entries({ "zoom-in": "+", "zoom-out": "-", fit: "0" })) {
    byId(id).onclick = () => viewer.move(moves[key]);
  }
  const search = byId("search");
  search.oninput = () => viewer.search(search.value.trim());
  addEventListener("keydown", ({ key, target, ctrlKey, metaKey }) => {
    if (key === "Escape") viewer.search((search.value = ""));
    else if (target === search && key === "Enter") byId("results").querySelector("button")?.click();
    else if (target !== search && !ctrlKey && !metaKey && key in moves) viewer.move(moves[key]);
  });
  addEventListener("resize", () => viewer.resize());
}

function start() {
  const canvas = byId("graph");
  const gl = canvas.getContext("webgl2", { depth: false });
  if (!gl)
    return showMessage("This page needs WebGL 2, which this browser lacks or has turned off.");
  const viewer = new Viewer(gl, new Scene(JSON.parse(byId("scene").textContent)));
  connectPointer(viewer);
  connectControls(viewer);
  canvas.addEventListener("webglcontextlost", (event) => {
    event.preventDefault();
    showMessage("The browser has stopped WebGL. Reload the page if the graph does not come back.");
  });
  canvas.addEventListener("webglcontextrestored", () => {
    showMessage("");
    viewer.renderer = new Renderer(gl, viewer.scene);
    viewer.move();
  });
}

start();

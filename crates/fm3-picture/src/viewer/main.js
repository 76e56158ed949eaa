// Starts the page, and follows the window, the system's theme and the address.

import { readAddress } from "./address.js";
import { byId, showMessage } from "./dom.js";
import { connectButtons, connectKeys, connectPointer, openSettings } from "./input.js";
import { Renderer } from "./renderer.js";
import { Scene } from "./scene.js";
import { Viewer } from "./viewer.js";

/** A narrower window, in pixels, starts with the settings folded away. */
const ROOMY = 900;

function start() {
  const canvas = /** @type {HTMLCanvasElement} */ (byId("graph"));
  const gl = canvas.getContext("webgl2", { depth: false });
  if (!gl)
    return showMessage("This page needs WebGL 2, which this browser lacks or has turned off.");
  const scene = new Scene(JSON.parse(byId("scene").textContent ?? ""));
  byId("scene").remove();
  openSettings(scene.data.showsLegend && innerWidth >= ROOMY);
  const viewer = new Viewer(gl, scene);
  const dark = matchMedia("(prefers-color-scheme: dark)");
  viewer.setTheme(dark.matches);
  viewer.resize();
  readAddress(viewer);
  connectPointer(viewer);
  connectButtons(viewer);
  connectKeys(viewer);
  dark.addEventListener("change", () => viewer.setTheme(dark.matches));
  addEventListener("resize", () => viewer.resize());
  addEventListener("hashchange", () => readAddress(viewer));
  canvas.addEventListener("webglcontextlost", (event) => {
    event.preventDefault();
    showMessage("The browser has stopped WebGL. Reload the page if the graph does not come back.");
  });
  canvas.addEventListener("webglcontextrestored", () => {
    showMessage("");
    viewer.renderer = new Renderer(gl, viewer.look);
    viewer.move();
  });
}

try {
  start();
} catch (error) {
  showMessage(`This browser cannot show the graph: ${error}`);
  throw error;
}

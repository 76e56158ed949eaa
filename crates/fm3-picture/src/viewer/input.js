// What the pointer, the keys and the buttons do.

import { byId } from "./dom.js";
import { listen } from "./gestures.js";
import { showLink } from "./inspector.js";
import { savePicture, savePositions } from "./save.js";
import { NARROW } from "./viewer.js";
/** @import { Viewer } from "./viewer.js" */

/** In pixels: how far a key pans, and how far it moves a node. */
const KEY_STEP = 80;
const NUDGE = 10;
const ZOOM_STEP = 1.5;
/** A smaller node is dragged only once it is selected, so that a crowd can still be panned. */
const MIN_HANDLE = 4;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const KEY_BUTTONS = { "+": "zoom-in", "=": "zoom-in", "-": "zoom-out", 0: "fit" };

/** @param {boolean} isOpen */
export function openSettings(isOpen) {
  byId("settings").hidden = !isOpen;
  byId("toggle").ariaExpanded = String(isOpen);
}

/** @param {Viewer} viewer */
export function connectPointer(viewer) {
  const { camera, focus } = viewer;
  listen(byId("overlay"), {
    pan: (dx, dy) => viewer.move(() => camera.pan(dx, dy)),
    zoom: (factor, x, y) => viewer.move(() => camera.zoomBy(factor, x, y)),
    hover: (x, y) => viewer.hover(camera.pick(x, y), [x, y]),
    tap: ({ clientX: x, clientY: y, shiftKey }) => {
      const node = camera.pick(x, y);
      if (NARROW.matches) openSettings(false);
      viewer.select(node, shiftKey || focus.awaitsEnd);
      if (node !== null) return;
      showLink(viewer.linkOf(null, [x, y]));
      viewer.hover(null, [x, y]);
    },
    grab: ({ clientX: x, clientY: y, pointerType }) => {
      const node = camera.pick(x, y);
      if (node === null) return null;
      const isHandle = camera.half(node)[1] >= MIN_HANDLE && camera.pick(x, y, 0) === node;
      if (node !== focus.node && !(isHandle && pointerType === "mouse")) return null;
      const [u, v] = camera.at(node);
      return (toX, toY) => viewer.drag(node, camera.toScene(toX + u - x, toY + v - y));
    },
  });
  byId("overlay").onmouseleave = () => viewer.hover(null);
}

/** @param {Viewer} viewer */
export function connectButtons(viewer) {
  byId("zoom-in").onclick = () => viewer.move((camera) => camera.zoomBy(ZOOM_STEP));
  byId("zoom-out").onclick = () => viewer.move((camera) => camera.zoomBy(1 / ZOOM_STEP));
  byId("fit").onclick = () => viewer.move((camera) => camera.fit());
  byId("save-png").onclick = () => savePicture(viewer);
  byId("save-csv").onclick = () => savePositions(viewer.look);
  byId("toggle").onclick = () => {
    openSettings(byId("toggle").ariaExpanded !== "true");
    viewer.resize();
  };
}

/** @param {Viewer} viewer */
export function connectKeys(viewer) {
  const { camera, focus, finder } = viewer;
  addEventListener("keydown", (event) => {
    const { key } = event;
    const target = /** @type {HTMLElement} */ (event.target);
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === "Escape") {
      finder.box.value = "";
      viewer.refocus({ matches: finder.update(), node: null, awaitsEnd: false });
      if (NARROW.matches) openSettings(false);
      byId("overlay").focus();
    } else if (target.matches("input, select")) return;
    else if (key === "/") finder.enter();
    else if (key in KEY_BUTTONS) byId(KEY_BUTTONS[key]).click();
    else if (key in ARROWS && !target.closest(".list, #about")) {
      const [dx, dy] = ARROWS[key];
      if (event.shiftKey && focus.node !== null) {
        const [x, y] = camera.at(focus.node);
        viewer.drag(focus.node, camera.toScene(x + NUDGE * dx, y + NUDGE * dy));
      } else viewer.move(() => camera.pan(-KEY_STEP * dx, -KEY_STEP * dy));
    } else return;
    event.preventDefault();
  });
}

// Keeps the view in the address's fragment, so that a reload or a link returns to it.

import { NO_CHOICES } from "./look.js";
/** @import { Viewer } from "./viewer.js" */

/** In milliseconds. Browsers refuse to change the address many times a second. */
const SETTLE = 350;
let pendingWrite = 0;

/** @param {Viewer} viewer */
function fragment({ scene, look, camera, focus, finder }) {
  const id = (node) => (node === null ? null : scene.ids[node]);
  const short = (numbers) => numbers.map((number) => Number(number.toPrecision(7))).join("_");
  const entries = Object.entries({
    at: camera.isFitted ? "" : short([...camera.centre, camera.zoom / camera.fitZoom]),
    ...look.choices,
    find: finder.box.value,
    node: id(focus.node),
    to: id(focus.to),
    hops: focus.hops > 1 ? String(focus.hops) : "",
  });
  const words = new URLSearchParams();
  for (const [name, value] of entries) if (value) words.append(name, value);
  for (const node of look.moved) words.append("pin", `${short(look.position(node))}_${id(node)}`);
  return words.toString();
}

/** @param {Viewer} viewer */
export function writeAddress(viewer) {
  clearTimeout(pendingWrite);
  pendingWrite = setTimeout(() => {
    // A page in a notebook's frame has no address of its own.
    if (location.protocol === "about:") return;
    const words = fragment(viewer);
    if (words !== location.hash.slice(1)) history.replaceState(null, "", `#${words}`);
  }, SETTLE);
}

/** Ignores whatever does not fit this graph. @param {Viewer} viewer */
export function readAddress(viewer) {
  const { scene, camera } = viewer;
  const words = new URLSearchParams(location.hash.slice(1));
  const nodeOf = (id) => {
    const node = id === null ? -1 : scene.ids.indexOf(id);
    return node < 0 ? null : node;
  };
  const choices = { ...NO_CHOICES };
  for (const name in choices) choices[name] = words.get(name) ?? "";
  for (const name of ["colour", "size", "label", "range"]) {
    const isPlain = name === "label" && ["none", "id"].includes(choices.label);
    if (!isPlain && !scene.field(choices[name])) choices[name] = "";
  }
  for (const name of ["min", "max"]) if (Number.isNaN(Number(choices[name]))) choices[name] = "";
  const pins = words.getAll("pin").flatMap((pin) => {
    const [x, y, ...id] = pin.split("_");
    const [node, at] = [nodeOf(id.join("_")), [x, y].map(Number).map(Math.fround)];
    return node !== null && at.every(Number.isFinite) ? [{ node, at }] : [];
  });
  viewer.finder.box.value = words.get("find") ?? "";
  viewer.restore(choices, pins);
  const [node, to] = [nodeOf(words.get("node")), nodeOf(words.get("to"))];
  viewer.refocus({ node, to, hops: Math.max(parseInt(words.get("hops") ?? "") || 1, 1) });
  viewer.finder.fold(node !== null);
  const [x, y, zoom] = (words.get("at") ?? "").split("_").map(Number);
  viewer.move(() => {
    if (![x, y, zoom].every(Number.isFinite)) return camera.fit();
    camera.centre = [x, y];
    camera.zoomBy((zoom * camera.fitZoom) / camera.zoom);
  });
}

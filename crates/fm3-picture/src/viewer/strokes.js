// Nodes and straight edges as paths on a 2D canvas, in the window's pixels.

import { DOT, ELLIPSE } from "./scene.js";
/** @import { Camera } from "./camera.js" */

/** The length of an arrowhead, in pixels. */
const ARROW = 9;
/** The least radius of a highlighted node, in pixels. */
export const MIN_TRACED = 2.5;

/** Starts a path around `node`. @param {CanvasRenderingContext2D} pen @param {Camera} camera */
export function traceNode(pen, camera, node, grow) {
  const [[x, y], shape] = [camera.at(node), camera.look.shape(node)];
  const [a, b] = camera.half(node).map((half) => Math.max(half, MIN_TRACED) + grow);
  pen.beginPath();
  if (shape === DOT || shape === ELLIPSE) pen.ellipse(x, y, a, b, 0, 0, 2 * Math.PI);
  else pen.roundRect(x - a, y - b, 2 * a, 2 * b, Math.max(shape, 0) * camera.zoom + grow);
}

/** Where an edge meets the rim of the node at `end`, its direction, and the length before it. */
function meeting(/** @type {Camera} */ camera, end) {
  const { edges } = camera.look.scene;
  const [[x, y], [u, v]] = [camera.at(edges[end]), camera.at(edges[end ^ 1])];
  const distance = Math.hypot(x - u, y - v);
  const [dx, dy] = [(x - u) / distance, (y - v) / distance];
  const [a, b] = camera.half(edges[end]).map((half) => Math.max(half, 1));
  const shape = camera.look.shape(edges[end]);
  const norm = shape === DOT || shape === ELLIPSE ? Math.hypot : Math.max;
  const rim = 1 / norm(Math.abs(dx / a), Math.abs(dy / b));
  return { x: x - rim * dx, y: y - rim * dy, dx, dy, length: distance - rim };
}

/** Adds `edge` to the path. @param {CanvasRenderingContext2D} pen @param {Camera} camera */
export function traceEdge(pen, camera, edge) {
  const { edges } = camera.look.scene;
  const node = edges[2 * edge];
  if (node === edges[2 * edge + 1]) {
    const [[x, y], half] = [camera.at(node), camera.half(node)[1]];
    const radius = 0.4 * half + 2.5;
    const middle = y - half - 0.6 * radius;
    pen.moveTo(x - Math.SQRT1_2 * radius, middle + Math.SQRT1_2 * radius);
    return pen.arc(x, middle, radius, 0.75 * Math.PI, 0.25 * Math.PI);
  }
  const [from, to] = [meeting(camera, 2 * edge), meeting(camera, 2 * edge + 1)];
  pen.moveTo(from.x, from.y);
  pen.lineTo(to.x, to.y);
}

/** Fills the heads of `edge` where they have room. @param {CanvasRenderingContext2D} pen */
export function drawHeads(pen, /** @type {Camera} */ camera, edge) {
  for (const end of [2 * edge, 2 * edge + 1]) {
    if (!camera.look.scene.hasHead(end)) continue;
    const { x, y, dx, dy, length } = meeting(camera, end);
    if (!(length > 2 * ARROW)) continue;
    pen.beginPath();
    pen.moveTo(x, y);
    for (const aside of [0.38, -0.38])
      pen.lineTo(x - ARROW * (dx + aside * dy), y - ARROW * (dy - aside * dx));
    pen.fill();
  }
}

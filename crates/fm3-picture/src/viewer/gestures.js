// Mouse, touch and pen as actions: pan, zoom, drag, hover and tap.

/** A press that travels further than this, in pixels, is a drag. */
const TAP_SLOP = 5;

/** The middle of the pointers, and their mean distance from it. */
function grip(pointers) {
  const mean = (value) =>
    [...pointers.values()].reduce((sum, p) => sum + value(p), 0) / pointers.size;
  const [x, y] = [mean((p) => p.clientX), mean((p) => p.clientY)];
  return { x, y, spread: mean((p) => Math.hypot(p.clientX - x, p.clientY - y)) };
}

/**
 * @param {HTMLElement} surface
 * @param {object} actions
 * @param {(dx: number, dy: number) => void} actions.pan
 * @param {(factor: number, x: number, y: number) => void} actions.zoom
 * @param {(x: number, y: number) => void} actions.hover
 * @param {(event: PointerEvent) => void} actions.tap
 * @param {(event: PointerEvent) => ((x: number, y: number) => void) | null} actions.grab
 *   What follows the pointer in place of the view, if the press is on something to drag.
 */
export function listen(surface, { pan, zoom, hover, tap, grab }) {
  const pointers = new Map();
  let travel = 0;
  /** @type {ReturnType<typeof grab>} */
  let drag = null;

  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
    travel = pointers.size > 1 ? Infinity : 0;
    drag = pointers.size > 1 ? null : grab(event);
  });
  surface.addEventListener("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return hover(event.clientX, event.clientY);
    const before = grip(pointers);
    const after = grip(pointers.set(event.pointerId, event));
    travel += Math.hypot(after.x - before.x, after.y - before.y);
    if (!drag) pan(after.x - before.x, after.y - before.y);
    else if (travel >= TAP_SLOP) drag(after.x, after.y);
    if (before.spread > 0 && after.spread > 0) zoom(after.spread / before.spread, after.x, after.y);
  });
  surface.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travel < TAP_SLOP) tap(event);
  });
  surface.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  surface.addEventListener("dblclick", (event) => zoom(2, event.clientX, event.clientY));

  const onWheel = (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a touchpad arrives as a slow wheel with the control key down.
    zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), event.clientX, event.clientY);
  };
  surface.addEventListener("wheel", onWheel, { passive: false });
}

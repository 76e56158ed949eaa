// The key to colours and sizes. A click on a class shows only that class.

import { toCss } from "./colours.js";
import { byId, element, pagedList, rounded, swatch } from "./dom.js";
import { FEW_CLASSES } from "./field.js";
/** @import { Field } from "./field.js" */
/** @import { Viewer } from "./viewer.js" */

/** @param {Field} field @param {HTMLElement} bar */
function scaleKey(field, bar, mayBend) {
  const { low, high, isLog } = field.scale(mayBend);
  const words = [rounded(low), field.title + (isLog ? " (log)" : ""), rounded(high)];
  const ends = words.map((word) => element("span", {}, String(word)));
  return element("div", { className: "scale" }, bar, ...ends);
}

/** @param {Viewer} viewer @param {Field} field */
function classList(viewer, field) {
  const { look } = viewer;
  const { values, counts } = field;
  const row = (code) => {
    const value = `=${values[code]}`;
    const onclick = () => viewer.choose({ only: look.choices.only === value ? "" : value });
    const name = element("span", {}, values[code] || "no value");
    const count = element("small", {}, counts[code].toLocaleString("en"));
    const ariaPressed = String(look.choices.only === value);
    const dot = swatch(toCss(look.swatches[code]));
    return element("button", { value, onclick, ariaPressed }, dot, name, " ", count);
  };
  const missing = values[0] === "" && counts[0] > 0 ? [0] : [];
  return [pagedList(field.classes(), row, FEW_CLASSES), pagedList(missing, row)];
}

/** @param {Viewer} viewer */
export function showLegend(viewer) {
  const { look, scene } = viewer;
  const [colours, sizes] = [look.colourField, look.sizeField ?? scene.field(scene.data.sizeBy)];
  const ramp = swatch(`linear-gradient(to right, ${look.theme.palettes.ramp})`, "ramp");
  const parts = [];
  if (colours?.isClasses) parts.push(...classList(viewer, colours));
  else if (colours) parts.push(scaleKey(colours, ramp, true));
  if (sizes?.numbers) parts.push(scaleKey(sizes, swatch("", "wedge"), false));
  if (scene.data.edgeWidthBy) parts.push(element("p", {}, `Edges: ${scene.data.edgeWidthBy}`));
  byId("legend").replaceChildren(...parts);
}

/** Marks the class that is shown alone, and keeps the keyboard's place. @param {string} only */
export function markLegend(only) {
  for (const row of byId("legend").querySelectorAll("button"))
    if (row.value) row.ariaPressed = String(row.value === only);
}

// The controls for colour, size, label and the numeric filter.

import { byId, control, rounded } from "./dom.js";
import { markLegend, showLegend } from "./legend.js";
import { NO_CHOICES } from "./look.js";
/** @import { Field } from "./field.js" */
/** @import { Viewer } from "./viewer.js" */

/** The two ends of the range, and where each one's slider rests. */
const BOUNDS = Object.entries({ min: 0, max: 1 });

export class Settings {
  /** What the legend was made for. @type {unknown[]} */
  #keyed = [];
  /** @type {ReturnType<Field["scale"]> | undefined} */
  #scale;
  #range = "";

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    const { scene } = viewer;
    const drawn = (key) => scene.field(key)?.title ?? "As drawn";
    const besides = (key) => scene.fields.filter((field) => field.key !== key);
    const numeric = (fields) => fields.filter((field) => field.numbers);
    const { colourBy, sizeBy } = scene.data;
    const plain = [
      { key: "none", title: "None" },
      { key: "id", title: "id" },
    ];
    this.#offer("colour", drawn(colourBy), besides(colourBy), { only: "" });
    this.#offer("size", drawn(sizeBy), numeric(besides(sizeBy)));
    this.#offer("label", "As drawn", [...plain, ...scene.fields]);
    this.#offer("range", "None", numeric(scene.fields), { min: "", max: "" });
    for (const [id, rest] of BOUNDS) {
      const [box, slider] = [control(id), control(`${id}-slider`)];
      box.onchange = () => viewer.choose({ [id]: box.value });
      slider.oninput = () => {
        const [t, field] = [slider.valueAsNumber, scene.field(this.#range)];
        const number = this.#scale?.numberAt(t) ?? 0;
        const isWhole = !field?.numbers?.some((value) => Math.abs(value % 1) > 0);
        const text = String(isWhole ? Math.round(number) : rounded(number));
        viewer.choose({ [id]: t === rest ? "" : text });
      };
    }
    byId("reset").onclick = () => viewer.restore(NO_CHOICES, []);
  }

  /** @param {string} id @param {string} first @param {{key: string, title: string}[]} fields */
  #offer(id, first, fields, cleared = {}) {
    const menu = control(id);
    menu.append(new Option(first, ""));
    for (const { key, title } of fields) menu.append(new Option(title, key));
    menu.onchange = () => this.viewer.choose({ ...cleared, [id]: menu.value });
  }

  update() {
    const { look, scene } = this.viewer;
    const { choices } = look;
    for (const id of ["colour", "size", "label", "range"]) control(id).value = choices[id];
    if (this.#range !== choices.range) this.#scale = scene.field(choices.range)?.scale(true);
    this.#range = choices.range;
    const scale = this.#scale;
    byId("bounds").hidden = !scale;
    for (const [id, rest] of BOUNDS) {
      if (!scale) break;
      const [slider, limit] = [control(`${id}-slider`), rest ? scale.high : scale.low];
      Object.assign(control(id), { value: choices[id], placeholder: rounded(limit) });
      slider.ariaValueText = choices[id] || String(limit);
      const number = Math.max(Number(choices[id] || limit), scale.low);
      if (slider !== document.activeElement) slider.value = String(scale.place(number));
    }
    const keyed = [look.colourField, look.sizeField, look.theme];
    if (keyed.some((part, k) => part !== this.#keyed[k])) showLegend(this.viewer);
    this.#keyed = keyed;
    markLegend(choices.only);
  }
}

// How the nodes look now: the still picture, changed by the reader's choices.

import { byFalling, indices } from "./arrays.js";
import { fromHex } from "./colours.js";
import { FEW_CLASSES } from "./field.js";
import { DOT, FIGURE, MARK } from "./scene.js";
/** @import { Field } from "./field.js" */
/** @import { Scene } from "./scene.js" */

/** Dots of a smaller radius, in pixels, cannot show a size. */
const MIN_SIZED_DOT = 1.25;
/** Each is the key of a field, a class or a number. Empty leaves the still picture as it is. */
export const NO_CHOICES = {
  colour: "",
  size: "",
  label: "",
  only: "",
  range: "",
  min: "",
  max: "",
};

/** A dot's diameter for a value placed at `t`, as in nodes.rs. */
const weightAt = (t) => Math.sqrt(0.5 + 15.5 * (t || 0));

export class Look {
  choices = { ...NO_CHOICES };
  /** The nodes that were dragged. @type {Set<number>} */
  moved = new Set();
  /** @type {Field | undefined} */
  colourField;
  /** @type {Field | undefined} */
  sizeField;
  /** @type {Field | undefined} */
  labelField;
  isRecoloured = false;

  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.theme = scene.themes[0];
    this.marks = scene.marks.slice();
    this.colours = this.theme.markColours;
    /** 1 for each node that passes the filters. */
    this.shown = new Uint8Array(scene.count);
    this.shownCount = 0;
    /** The colour for each code of `colourField`. */
    this.swatches = new Uint32Array();
    this.byDegree = byFalling(indices(scene.count), (node) => scene.degree(node));
    /** The nodes, those most worth a label first. */
    this.byRank = this.byDegree;
    this.dotRadius = scene.data.dotRadius;
    this.#resize();
  }

  /** @param {Partial<typeof NO_CHOICES>} changes */
  choose(changes, theme = this.theme) {
    const { size, colour } = this.choices;
    const isStale = theme !== this.theme || this.swatches.length === 0;
    this.theme = theme;
    Object.assign(this.choices, changes);
    if (isStale || colour !== this.choices.colour) this.#recolour();
    if (size !== this.choices.size) this.#resize();
    this.labelField = this.scene.field(this.choices.label);
    this.#filter();
  }

  #recolour() {
    const { scene, theme } = this;
    const drawn = scene.field(scene.data.colourBy);
    const field = (this.colourField = scene.field(this.choices.colour) ?? drawn);
    this.isRecoloured = field !== drawn;
    this.colours = theme.markColours;
    if (!field) return;
    const codes = field.codes();
    const swatches = (this.swatches = this.#palette(field));
    if (this.isRecoloured) this.colours = this.colours.map((_, k) => swatches[codes[k >> 1]]);
    else codes.forEach((code, node) => (swatches[code] = this.fill(node)));
  }

  /** @param {Field} field */
  #palette(field) {
    const { palettes, neutral } = this.theme;
    const swatches = new Uint32Array(field.values.length).fill(fromHex(neutral));
    if (field.isClasses) {
      // Communities are told apart by place too, so they may share colours. Rare values turn grey.
      const colours = palettes[field.key === "community" ? "communities" : "classes"].map(fromHex);
      const classes = field.classes().subarray(0, field.isAttribute ? FEW_CLASSES : undefined);
      classes.forEach((code, rank) => (swatches[code] = colours[rank % colours.length]));
    } else {
      const ramp = palettes.ramp.map(fromHex);
      field.scale(true).places.forEach((t, code) => {
        swatches[code] = ramp[Math.round(t * (ramp.length - 1))] ?? swatches[code];
      });
    }
    return swatches;
  }

  #resize() {
    const { scene, marks } = this;
    const chosen = scene.field(this.choices.size);
    const field = (this.sizeField = chosen?.numbers ? chosen : undefined);
    const [codes, weights] = [field?.codes(), field?.scale().places.map(weightAt)];
    for (let node = 0, k = 0; node < scene.count; node++, k += MARK) {
      // A figure of no size is an invisible node, or a group.
      const isAbsent = scene.marks[k + 4] === FIGURE && scene.marks[k + 2] === 0;
      const weight = codes && weights && !isAbsent ? weights[codes[node]] : 0;
      marks[k + 2] = weight || scene.marks[k + 2];
      marks[k + 3] = weight || scene.marks[k + 3];
      marks[k + 4] = weight ? DOT : scene.marks[k + 4];
    }
    this.dotRadius = Math.max(scene.data.dotRadius, field ? MIN_SIZED_DOT : 0);
    this.byRank = byFalling(this.byDegree, (node) => marks[MARK * node + 3]);
  }

  #filter() {
    const { shown, colourField } = this;
    const { only, range, min, max } = this.choices;
    shown.fill(1);
    const keep = (/** @type {Field} */ field, test) =>
      field.codes().forEach((code, node) => test(code) || (shown[node] = 0));
    // The class comes after a sign, since the class of nodes without a value is empty.
    const wanted = only ? (colourField?.values.indexOf(only.slice(1)) ?? -1) : -1;
    if (colourField && wanted >= 0) keep(colourField, (code) => code === wanted);
    const field = this.scene.field(range);
    const numbers = field?.numbers;
    const [low, high] = [Number(min || -Infinity), Number(max || Infinity)];
    if (field && numbers && (min || max))
      keep(field, (code) => numbers[code] >= low && numbers[code] <= high);
    this.shownCount = shown.reduce((a, b) => a + b, 0);
  }

  /** @param {number} node @param {Point} at */
  place(node, at) {
    this.marks.set(at, MARK * node);
    this.moved.add(node);
  }

  putBack() {
    for (const node of this.moved) this.marks.set(this.scene.home(node), MARK * node);
    this.moved.clear();
  }

  /** @param {number} node */
  position(node) {
    return [this.marks[MARK * node], this.marks[MARK * node + 1]];
  }

  /** @param {number} node */
  shape(node) {
    return this.marks[MARK * node + 4];
  }

  /** @param {number} node */
  fill(node) {
    return this.colours[2 * node];
  }

  /** @param {number} node */
  label(node) {
    if (this.choices.label === "none") return "";
    if (this.choices.label === "id") return this.scene.ids[node];
    return this.labelField ? this.labelField.text(node) : this.scene.name(node);
  }
}

// A value for each node: an attribute, the degree or the community. A node holds the code of one
// of the distinct values, so work on text is done once a value.

import { byFalling, indices, unpack } from "./arrays.js";

/** As many as the palette has colours. */
export const FEW_CLASSES = 10;

export class Field {
  #codes;
  #nodes;
  /** @type {Float64Array | null | undefined} */
  #numbers;
  /** @type {Uint32Array | undefined} */
  #counts;

  /**
   * @param {Omit<ColumnData, "codes"> & {codes: string | Uint32Array}} column
   * @param {number} nodeCount
   */
  constructor({ key, title, values, codes, nodes, namesClasses }, nodeCount) {
    this.key = key;
    this.title = title;
    this.values = values;
    this.namesClasses = namesClasses;
    this.nodeCount = nodeCount;
    this.isAttribute = key.startsWith("@");
    this.#codes = typeof codes === "string" ? new Uint32Array(unpack(codes)) : codes;
    this.#nodes = nodes === null ? null : new Uint32Array(unpack(nodes));
  }

  /** The code of each node. Not kept, since a file may have thousands of sparse attributes. */
  codes() {
    if (!this.#nodes) return this.#codes;
    const all = new Uint32Array(this.nodeCount);
    this.#nodes.forEach((node, k) => (all[node] = this.#codes[k]));
    return all;
  }

  /** @param {number} node */
  text(node) {
    return this.values[this.#codes[this.#nodes ? placeIn(this.#nodes, node) : node] ?? 0];
  }

  /** How many nodes have each code. */
  get counts() {
    if (this.#counts) return this.#counts;
    const counts = new Uint32Array(this.values.length);
    this.codes().forEach((code) => counts[code]++);
    return (this.#counts = counts);
  }

  /** The number for each code, NaN where there is none; or null if any value is a word. */
  get numbers() {
    if (this.#numbers !== undefined) return this.#numbers;
    const numbers = new Float64Array(this.values.length);
    const areNumbers = this.values.every((text, code) => {
      const number = text === "" ? NaN : Number(text);
      numbers[code] = Number.isFinite(number) ? number : NaN;
      return !Number.isNaN(number) || /^([+-]?(nan|inf))?$/i.test(text);
    });
    return (this.#numbers = areNumbers && numbers.some(Number.isFinite) ? numbers : null);
  }

  /** Whether it is shown by a palette rather than a ramp. The rule is that of measure.rs. */
  get isClasses() {
    const { numbers } = this;
    if (!numbers) return true;
    if (this.key === "degree" || numbers.some((number) => Math.abs(number % 1) > 0)) return false;
    return this.namesClasses || this.#used().length <= FEW_CLASSES;
  }

  #used() {
    const { counts, values } = this;
    return indices(values.length, (code) => counts[code] > 0 && values[code] !== "");
  }

  /** The codes of the classes, in the order in which they get colours. */
  classes() {
    const [{ numbers, counts }, used] = [this, this.#used()];
    if (numbers && used.length <= FEW_CLASSES) return used.sort((a, b) => numbers[a] - numbers[b]);
    return byFalling(used, (code) => counts[code]);
  }

  /**
   * The range of the numbers, and the place of each code in it, from 0 to 1. With `mayBend`,
   * positive numbers with a long tail are placed by their logarithm.
   */
  scale(mayBend = false) {
    const [{ counts }, numbers] = [this, this.numbers ?? new Float64Array()];
    let [low, high, floor, sum, total] = [Infinity, -Infinity, Infinity, 0, 0];
    numbers.forEach((number, code) => {
      if (counts[code] === 0 || Number.isNaN(number)) return;
      low = Math.min(low, number);
      high = Math.max(high, number);
      if (number > 0) floor = Math.min(floor, number);
      sum += number * counts[code];
      total += counts[code];
    });
    const isLog = mayBend && low >= 0 && sum / total - low < 0.1 * (high - low);
    // Halved, so that the difference of any two finite numbers is finite.
    const bend = (number) => (isLog ? Math.log(number + floor) : number / 2);
    const [start, span] = [bend(low), bend(high) - bend(low)];
    const place = (number) => (span > 0 ? (bend(number) - start) / span : 0.5);
    const numberAt = (t) => (isLog ? Math.exp(start + t * span) - floor : 2 * (start + t * span));
    const places = numbers.map((number) => (Number.isNaN(number) ? NaN : place(number)));
    return { low, high, isLog, places, place, numberAt };
  }
}

/** Where `wanted` stands in `sorted`, or -1. @param {Uint32Array} sorted */
function placeIn(sorted, wanted) {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === wanted ? low : -1;
}

// Finds nodes by id, label or attribute, whatever the case and accents.

/** @import { Look } from "./look.js" */

/** Letters that Unicode does not take apart. */
const PLAIN = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  þ: "th",
  ı: "i",
  ς: "σ",
};
const UNPLAIN = new RegExp(`[\\u0300-\\u036f${Object.keys(PLAIN).join("")}]`, "g");

/** @param {string} text */
export function fold(text) {
  if (!/[^ -~]/.test(text)) return text.toLowerCase();
  const apart = text.normalize("NFKD").toLowerCase();
  return apart.replace(UNPLAIN, (letter) => PLAIN[letter] ?? "");
}

/** `text` cut before and after the first match of `query`, or null. @param {string} text */
export function splitAtMatch(text, /** @type {string} */ query) {
  const wanted = fold(query);
  const start = fold(text).indexOf(wanted);
  if (start < 0) return null;
  const parts = ["", "", ""];
  let seen = 0;
  for (const letter of text) {
    const next = seen + fold(letter).length;
    const isAfter = seen >= start + wanted.length && (next > seen || parts[2] !== "");
    parts[next <= start ? 0 : isAfter ? 2 : 1] += letter;
    seen = next;
  }
  return parts;
}

export class Search {
  /** @type {Map<string[], string[]>} */
  #folded = new Map();

  /** @param {Look} look */
  constructor(look) {
    this.look = look;
  }

  /** @param {string[]} texts */
  #fold(texts) {
    const folded = this.#folded.get(texts) ?? texts.map(fold);
    this.#folded.set(texts, folded);
    return folded;
  }

  /** The shown nodes that mention `query`: exact names, names that hold it, then attributes. */
  find(/** @type {string} */ query) {
    const { scene, shown, byRank } = this.look;
    const wanted = fold(query);
    const tiers = new Uint8Array(scene.count).fill(3);
    for (const field of scene.attributes) {
      const holds = this.#fold(field.values).map((text) => text.includes(wanted));
      if (holds.includes(true)) field.codes().forEach((code, v) => holds[code] && (tiers[v] = 2));
    }
    for (const names of [scene.ids, scene.data.labels ?? []]) {
      this.#fold(names).forEach((name, node) => {
        if (name.includes(wanted)) tiers[node] = Math.min(tiers[node], name === wanted ? 0 : 1);
      });
    }
    /** @type {number[][]} */
    const found = [[], [], []];
    for (const node of byRank) if (shown[node]) found[tiers[node]]?.push(node);
    return found[0].concat(found[1], found[2]);
  }
}

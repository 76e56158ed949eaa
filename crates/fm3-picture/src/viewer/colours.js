// Colours as words whose bytes are red, green, blue and alpha, as WebGL reads them.

export const OPAQUE = 0xff000000;
export const HUE = 0x00ffffff;

/** @param {number} word */
const channels = (word) => [word & 255, (word >> 8) & 255, (word >> 16) & 255];

/** @param {string} hex */
export function fromHex(hex) {
  const [blue, green, red] = channels(parseInt(hex.slice(1, 7), 16));
  return (OPAQUE | (blue << 16) | (green << 8) | red) >>> 0;
}

/** @param {number} word */
export const toCss = (word) => `rgb(${channels(word)})`;

/** The colour of text that stands on `word`. @param {number} word */
export function textOn(word) {
  const [red, green, blue] = channels(word);
  return 0.299 * red + 0.587 * green + 0.114 * blue > 133 ? "#1b2430" : "#fff";
}

// Typed arrays: unpacking them, and ordering a million things in linear time.

const LEVELS = 1 << 16;

/** @param {string} base64 */
export function unpack(base64) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(base64).buffer;
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return bytes.buffer;
}

/** The numbers below `count` that pass `test`. @param {(k: number) => unknown} test */
export function indices(count, test = () => true) {
  const found = new Uint32Array(count);
  let length = 0;
  for (let k = 0; k < count; k++) if (test(k)) found[length++] = k;
  return found.subarray(0, length);
}

/**
 * A stable counting sort, from the largest key down. Keys are not negative, and are told apart to
 * one part in 65,535 of the largest's square root.
 * @param {Uint32Array} items
 * @param {(item: number) => number} key
 */
export function byFalling(items, key) {
  const roots = new Float32Array(items.length).map((_, k) => Math.sqrt(key(items[k])));
  const step = roots.reduce((a, b) => Math.max(a, b), 0) / (LEVELS - 1) || 1;
  const levels = new Uint16Array(items.length).map((_, k) => Math.round(roots[k] / step));
  const starts = new Uint32Array(LEVELS + 1);
  for (let k = 0; k < levels.length; k++) starts[LEVELS - levels[k]]++;
  for (let level = 0; level < LEVELS; level++) starts[level + 1] += starts[level];
  const sorted = new Uint32Array(items.length);
  for (let k = 0; k < levels.length; k++) sorted[starts[LEVELS - 1 - levels[k]]++] = items[k];
  return sorted;
}

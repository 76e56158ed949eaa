// Small parts for the panels. Users' text only ever goes into text nodes.

/** How many rows a list adds at a time. */
const PAGE = 30;

export const byId = (/** @type {string} */ id) =>
  /** @type {HTMLElement} */ (document.getElementById(id));

export const control = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {string} tag @param {object} properties @param {(Node | string)[]} children */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @param {number} count @param {string} one */
export const counted = (count, one, many = `${one}s`) =>
  `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

/** Four significant digits, but whole numbers in full. @param {number} number */
export const rounded = (number) =>
  Math.abs(number) >= 1000 ? Math.round(number) : Number(number.toPrecision(4));

/** @param {string} text @param {number} most */
export const clipped = (text, most) => (text.length > most ? `${text.slice(0, most)}…` : text);

/** @param {string} background */
export function swatch(background, className = "swatch") {
  const made = element("i", { className });
  made.style.background = background;
  return made;
}

/** @param {string} text */
export function showMessage(text) {
  Object.assign(byId("message"), { textContent: text, hidden: !text });
}

/** @param {string[][]} facts */
export function factList(facts, mostLetters = Infinity) {
  const list = element("dl", {});
  for (const [name, value] of facts)
    list.append(element("dt", {}, name), element("dd", {}, clipped(value, mostLetters)));
  return list;
}

/**
 * A button for each of `items`, made a page at a time. Up and Down move among them.
 * @param {ArrayLike<number>} items
 * @param {(item: number) => HTMLElement} row
 */
export function pagedList(items, row, first = PAGE) {
  const more = element("button", { className: "more" });
  const list = element("div", { className: "list" }, more);
  let shown = 0;
  const extend = (count) => {
    const length = Math.min(count, items.length - shown);
    const rows = Array.from({ length }, () => row(items[shown++]));
    more.before(...rows);
    more.textContent = `${(items.length - shown).toLocaleString("en")} more…`;
    if (shown === items.length) more.remove();
    return rows;
  };
  extend(first);
  more.onclick = () => extend(PAGE)[0].focus();
  list.onkeydown = (event) => {
    const from = /** @type {HTMLElement} */ (event.target);
    const next = { ArrowDown: from.nextSibling, ArrowUp: from.previousSibling }[event.key];
    if (!(next instanceof HTMLElement)) return;
    event.preventDefault();
    if (next === more) more.click();
    else next.focus();
  };
  return list;
}

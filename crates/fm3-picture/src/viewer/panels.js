// The parts of the page that are text. Users' text only ever goes into `textContent`.

const MAX_RESULTS = 10;
const MAX_VALUE = 400;

export const byId = (id) => document.getElementById(id);

const element = (tag, textContent = "") =>
  Object.assign(document.createElement(tag), { textContent });

export const counted = (count, one, many = `${one}s`) =>
  `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

export function showMessage(text) {
  Object.assign(byId("message"), { textContent: text, hidden: !text });
}

/** Shows the facts of `node` near (x, y), or hides them for null. */
export function showDetails(scene, node, x, y) {
  const panel = byId("details");
  panel.hidden = node === null;
  if (node === null) return;
  const list = element("dl");
  for (const [name, value] of scene.facts(node)) {
    const short = value.length > MAX_VALUE ? `${value.slice(0, MAX_VALUE)}…` : value;
    list.append(element("dt", name), element("dd", short));
  }
  panel.replaceChildren(element("strong", scene.name(node)), list);
  panel.style.left = "0";
  panel.style.left = `${Math.max(0, Math.min(x + 16, innerWidth - panel.offsetWidth - 8))}px`;
  panel.style.top = `${Math.max(0, Math.min(y + 16, innerHeight - panel.offsetHeight - 8))}px`;
}

/** Lists the first of `nodes`, or nothing for null. */
export function showResults(scene, nodes, choose) {
  if (nodes === null) return byId("results").replaceChildren();
  const button = (node) =>
    Object.assign(element("button", scene.name(node)), { onclick: () => choose(node) });
  const total = element("p", counted(nodes.length, "match", "matches"));
  byId("results").replaceChildren(...nodes.slice(0, MAX_RESULTS).map(button), total);
}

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

/** Offers the address of `link`, which the scene's writer has checked, or nothing. */
export function showLink(link) {
  const href = link?.url ?? "";
  Object.assign(byId("link"), { href, title: href, hidden: !href });
}

/** Shows the facts of `node` and the tooltip of `link` near (x, y), or hides them without either. */
export function showDetails(scene, node, link, x, y) {
  const panel = byId("details");
  panel.hidden = node === null && !link?.tooltip;
  if (panel.hidden) return;
  const tooltip = element("p", link?.tooltip ?? "");
  if (node === null) panel.replaceChildren(tooltip);
  else panel.replaceChildren(element("strong", scene.name(node)), tooltip, factList(scene, node));
  panel.style.left = "0";
  panel.style.left = `${Math.max(0, Math.min(x + 16, innerWidth - panel.offsetWidth - 8))}px`;
  panel.style.top = `${Math.max(0, Math.min(y + 16, innerHeight - panel.offsetHeight - 8))}px`;
}

function factList(scene, node) {
  const list = element("dl");
  for (const [name, value] of scene.facts(node)) {
    const short = value.length > MAX_VALUE ? `${value.slice(0, MAX_VALUE)}…` : value;
    list.append(element("dt", name), element("dd", short));
  }
  return list;
}

/** Lists the first of `nodes`, or nothing for null. */
export function showResults(scene, nodes, choose) {
  if (nodes === null) return byId("results").replaceChildren();
  const button = (node) =>
    Object.assign(element("button", scene.name(node)), { onclick: () => choose(node) });
  const total = element("p", counted(nodes.length, "match", "matches"));
  byId("results").replaceChildren(...nodes.slice(0, MAX_RESULTS).map(button), total);
}

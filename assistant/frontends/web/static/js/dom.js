// Elements described as plain objects, and the patching that makes the document match them.
// Text only ever becomes a text node, so nothing that a recipe or a cook says is read as markup.

const SVG = "http://www.w3.org/2000/svg";
const shown = new WeakMap();

/** An element such as h("p.quiet", {id: "x"}, "text"). Children may be nested; empty ones are left out. */
export function h(selector, ...rest) {
  const [tag, ...classes] = selector.split(".");
  const hasProps = rest[0]?.constructor === Object && !("tag" in rest[0]);
  const props = hasProps ? { ...rest.shift() } : {};
  props.class = [...classes, props.class].filter(Boolean).join(" ") || null;
  return { tag, props, children: rest, key: props.key ?? selector };
}

/** Make these the children of `parent`. Nodes that stay are not moved, and so keep their focus. */
export function render(parent, children) {
  const wanted = [children].flat(Infinity).filter((child) => child || child === 0);
  const spare = [...parent.childNodes];
  const nodes = wanted.map((child) => {
    const place = spare.findIndex((node) => shown.get(node)?.key === child.key);
    return place < 0 ? create(child, parent) : spare.splice(place, 1)[0];
  });
  for (const node of spare) node.remove();
  nodes.forEach((node, place) => {
    if (parent.childNodes[place] !== node) parent.insertBefore(node, parent.childNodes[place] ?? null);
    update(node, wanted[place]);
  });
}

function create(child, parent) {
  if (!child.tag) return document.createTextNode("");
  const isDrawn = child.tag === "svg" || parent.namespaceURI === SVG;
  return isDrawn ? document.createElementNS(SVG, child.tag) : document.createElement(child.tag);
}

function update(node, child) {
  if (!child.tag) {
    if (node.data !== String(child)) node.data = child;
    return;
  }
  const old = shown.get(node)?.props ?? {};
  shown.set(node, child);
  for (const name of Object.keys({ ...old, ...child.props })) {
    if (name === "checked" || old[name] !== child.props[name]) set(node, name, child.props[name]);
  }
  // `drawn` hands the element to a function that fills it, or scrolls it, by itself.
  if (child.children.length || !child.props.drawn) render(node, child.children);
  child.props.drawn?.(node);
}

function set(node, name, value) {
  if (name === "key" || name === "drawn") return;
  if (name.startsWith("on")) node[name] = value ?? null;
  else if (name === "checked") node.checked = value;
  else if (name === "value") node.value = value ?? "";
  else if (name.startsWith("--")) node.style.setProperty(name, value ?? "");
  else if (name.startsWith("aria-") && typeof value === "boolean") node.setAttribute(name, value);
  else if (value === false || value == null) node.removeAttribute(name);
  else node.setAttribute(name, value === true ? "" : value);
}

// Builds and changes SVG from the nodes and patches of patches.py. Nothing is ever parsed as markup.

const SVG = "http://www.w3.org/2000/svg";
const PREFIXES = new Map([["xlink", "http://www.w3.org/1999/xlink"], ["xml", "http://www.w3.org/XML/1998/namespace"]]);

function setAttribute(element, name, value) {
  if (value === null) element.removeAttribute(name);
  else if (name === "style") element.style.cssText = value; // the security policy refuses the attribute
  else if (!name.startsWith("xmlns")) element.setAttributeNS(PREFIXES.get(name.split(":")[0]) ?? null, name, value);
}

function built([tag, attributes, children, text]) {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of attributes) setAttribute(element, name, value);
  element.textContent = text;
  for (const child of children) element.append(built(child));
  return element;
}

export function applyPatches(holder, patches) {
  for (const [path, change, count, nodes] of patches) {
    const element = path.reduce((parent, number) => parent.children[number], holder);
    if (typeof change === "string") {
      element.textContent = change;
    } else if (typeof change === "number") {
      for (let removed = 0; removed < count; removed++) element.children[change].remove();
      const next = element.children[change] ?? null;
      for (const node of nodes) element.insertBefore(built(node), next);
    } else {
      for (const [name, value] of Object.entries(change)) setAttribute(element, name, value);
    }
  }
}

// Small helpers for building the page. Text only ever goes in as text.

export const byId = (id) => document.getElementById(id);

export function element(tag, className = "", ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children.filter(Boolean));
  return node;
}

export function button(content, action, className = "button small") {
  const node = element("button", className, ...[content].flat());
  node.type = "button";
  node.addEventListener("click", action);
  return node;
}

export function setAttribute(node, name, value) {
  if (value) node.setAttribute(name, value);
  else node.removeAttribute(name);
}

export const countCells = (number) =>
  number === 1 ? "1 cell" : `${number.toLocaleString("en-GB")} cells`;

export const sentences = (...parts) =>
  parts
    .filter(Boolean)
    .map((part) => part.replace(/\.$/, ""))
    .join(". ");

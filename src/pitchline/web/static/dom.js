// Building elements. Text goes in as text nodes, so a name in a case stays text.

export const $ = (selector, within = document) => within.querySelector(selector);

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return node;
}

export const html = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const link = (text, onclick, attributes = {}) =>
  html("button", { type: "button", class: "link", onclick, ...attributes }, text);

// Writing even the same value makes the browser lay the element out again.
export function update(node, property, value) {
  if (node[property] !== value) node[property] = value;
}

const formats = {}; // making one takes far longer than using it

export function figure(value, digits = 4) {
  if (typeof value !== "number") return String(value ?? "–");
  const size = Math.abs(value);
  if (size >= 1e7 || (size > 0 && size < 1e-4)) return Number(value.toPrecision(digits)).toExponential().replace("+", "");
  const useGrouping = size >= 1e4;
  return (formats[`${digits} ${useGrouping}`] ??= new Intl.NumberFormat("en", { maximumSignificantDigits: digits, useGrouping })).format(value);
}

export function menu(button, items) {
  const list = button.nextElementSibling;
  const show = (open) => {
    list.hidden = !open;
    button.setAttribute("aria-expanded", open);
  };
  const choose = (action) => {
    show(false);
    button.focus();
    action();
  };
  list.replaceChildren(
    ...items.map(([label, note, action]) => html("button", { onclick: () => choose(action) }, label, note && html("small", {}, note))),
  );
  button.addEventListener("click", () => show(list.hidden));
  document.addEventListener("click", ({ target }) => button.parentElement.contains(target) || show(false));
  button.parentElement.addEventListener("keydown", (event) => {
    const entries = [...list.children];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") choose(() => {});
    if (!step) return;
    event.preventDefault();
    show(true);
    entries.at((Math.max(entries.indexOf(event.target), step < 0 ? 0 : -1) + step) % entries.length).focus();
  });
}

export function download(blob, name) {
  const href = URL.createObjectURL(blob);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

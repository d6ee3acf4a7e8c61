// The form, built from the case's schema: the essentials first, and the rest on demand.

import { $, figure, html, link, update } from "./dom.js";
import { asText, defaultOf, fieldOf, quantityOf, ranges, row, shownValue, title } from "./fields.js";
import { edit, get, isTable, set, state, steps } from "./state.js";
import { newEntries } from "./starters.js";
import { scaleOf, scaled, unitOf, units } from "./units.js";

const NESTED = ["table", "list", "named"];
const OPEN_AT_FIRST = /^(stage|duty|segment|driver|driven|constant_mesh|gear)$|^(stage|duty|segment|gear)\.1$|^stage\.\d+\.(driver|driven|sun|planet|ring)$|^driver\.program\.\d+$/;
const opened = new Map(); // by path, where it differs from the first state
const expanded = new Set(); // tables that show all their keys
let schema;
let defaults = {};

export const useSchema = (given) => (schema = given);
export const kind = () => schema.kinds[state.case.kind] ?? schema.kinds.gearbox;

export function buildForm(focusKey) {
  const form = $("#form");
  const { scrollTop } = form;
  const focused = document.activeElement?.id;
  form.replaceChildren(...rows(kind().model, [], () => {}), html("p", { id: "help" }, "Click a field to read here what it means."), html("datalist", { id: "paths" }));
  $("#materials").replaceChildren(...[...Object.keys(state.case.material ?? {}), ...schema.materials].map((name) => html("option", { value: name })));
  form.scrollTop = scrollTop;
  showDefaults(defaults);
  const target = focusKey ? $("input, select, summary", holder(focusKey) ?? form) : focused?.startsWith("case.") && document.getElementById(focused);
  if (target) target.focus({ preventScroll: !focusKey });
}

function rows(model, path, tidy) {
  const id = path.join(".");
  const table = isTable(get(path)) ? get(path) : {};
  const fields = schema.models[model];
  const first = (field) => field.essential || field.required || field.key in table || (field.key === "diametral_pitch" && units() === "us");
  const shown = fields.filter((field) => expanded.has(id) || first(field));
  // Within a table the values come before the tables, as in the file.
  if (path.length) shown.sort((a, b) => NESTED.includes(a.type) - NESTED.includes(b.type));
  const unknown = Object.keys(table).filter((key) => !fields.some((field) => field.key === key) && (path.length || !["format", "kind", "units"].includes(key)));
  const hidden = fields.filter((field) => !first(field)).length;
  const toggle = () => {
    expanded.has(id) ? expanded.delete(id) : expanded.add(id);
    buildForm();
  };
  return [
    ...shown.map((field) => part(field, [...path, field.key], tidy)),
    ...unknown.map((key) => html("div", { class: "field", "data-key": [...path, key].join(".") }, html("label", {}, key), asText(table[key]), link("remove", () => edit(() => set([...path, key]))))),
    html("div", { class: "actions" }, hidden > 0 && link(expanded.has(id) ? "Fewer" : `${hidden} more`, toggle, { id: `case.${id}+` })),
  ];
}

export function fieldAt(dotted) {
  const keys = steps(dotted);
  let field = { model: kind().model };
  while (field && keys.length) {
    const key = keys.shift();
    field = schema.models[field.model]?.find((other) => other.key === key);
    if (["list", "named"].includes(field?.type)) keys.shift();
  }
  return field;
}

const words = ({ label }) => label.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());

// A path of the case in the form's words, such as "Stage 1 › Driver › Number of teeth".
export function placeInForm(dotted) {
  const keys = steps(dotted);
  const isEntry = (index) => ["list", "named"].includes(fieldAt(keys.slice(0, index).join("."))?.type) && !/^\d+$/.test(keys[index - 1]);
  const named = keys.map((key, index) => (index && isEntry(index) ? ` ${key}` : ` › ${fieldAt(keys.slice(0, index + 1).join("."))?.label ?? key}`));
  return named.join("").slice(3);
}

function part(field, path, tidyAbove) {
  if (field.type === "ranges") return ranges(field, path, fieldAt);
  if (!NESTED.includes(field.type)) return row(field, path, tidyAbove);
  const given = get(path);
  // An empty table goes, unless being there means something.
  const tidy = () => {
    if (get(path) && !Object.keys(get(path)).length && !(field.type === "table" && (field.optional || field.required))) set(path);
    tidyAbove();
  };
  const entryName = field.key === "program" ? "step" : field.key;
  const remove = (at) => link(`Remove ${at.length > path.length ? `${entryName} ${at.at(-1)}` : words(field)}`, () => edit(() => set(at) ?? tidy()));
  const add = (label, at, value) => link(label, () => {
    opened.set(at.join("."), true);
    edit(() => set(at, value()));
    buildForm(at.join("."));
  });
  if (field.type === "table") {
    const absent = field.optional && !given;
    if (absent && field.key === "optimize") return ""; // the Optimize tab starts it
    return group(field.label, path, !given, field.help, () =>
      absent ? [add(`Add ${words(field)}`, path, () => ({}))] : withAction(rows(field.model, path, tidy), field.optional && remove(path)));
  }
  const entry = (name, label) => group(label, [...path, name], false, "", () => withAction(rows(field.model, [...path, name], () => {}), remove([...path, name])));
  return group(field.label, path, !given, field.help, () => {
    if (field.type === "named") return [...Object.keys(given ?? {}).map((name) => entry(name, name)), namer(path)];
    const list = Array.isArray(given) ? given : [];
    const adders = newEntries(field.key, list).map(([label, value]) => link(label, () => {
      opened.set([...path, list.length + 1].join("."), true);
      edit(() => set(path, [...list, value]));
      buildForm([...path, list.length + 1].join("."));
    }));
    return [...list.slice(0, 200).map((_, index) => entry(index + 1, `${title(entryName)} ${index + 1}`)), list.length > 200 && `and ${list.length - 200} more, as in the file`, html("div", { class: "actions" }, adders)];
  });
}

function withAction(nodes, action) {
  if (action) nodes.at(-1).append(action);
  return nodes;
}

function namer(path) {
  const input = html("input", { list: "materials", placeholder: "a name", "aria-label": "Name of a material" });
  const add = () => {
    const name = input.value.trim();
    opened.set([...path, name].join("."), true);
    if (name) edit(() => set([...path, name], get([...path, name]) ?? {}));
  };
  return html("div", { class: "actions" }, input, link("Add", add));
}

// Its content is built when it is first opened.
function group(label, path, unused, help, content) {
  const id = path.join(".");
  const body = html("div");
  const node = html("details", { "data-key": id, open: opened.get(id) ?? (OPEN_AT_FIRST.test(id) || (id === "driver.program" && !unused)) }, html("summary", { class: unused && "unused", title: help, "data-help": help }, label), body);
  const fill = () => node.open && !body.firstChild && body.append(...content().filter(Boolean));
  node.addEventListener("toggle", () => {
    opened.set(id, node.open);
    fill();
    showDefaults(defaults);
  });
  fill();
  return node;
}

const holder = (key) => [...document.querySelectorAll("#form [data-key]")].findLast((node) => `${key}.`.startsWith(`${node.dataset.key}.`));
const inputs = () => [...document.querySelectorAll("#form [data-path]")].map((input) => [input, JSON.parse(input.dataset.path)]);

export function reveal(key) {
  const parts = key.split(".");
  parts.forEach((_, index) => opened.set(parts.slice(0, index + 1).join("."), true));
  buildForm();
  if (holder(key)?.dataset.key !== key) expanded.add(parts.slice(0, -1).join("."));
  buildForm(key);
}

export function showError(refusal) {
  for (const node of document.querySelectorAll("#form .error")) node.remove();
  for (const input of document.querySelectorAll("#form [aria-invalid]")) input.removeAttribute("aria-invalid");
  const node = refusal?.key && holder(refusal.key);
  if (!node) return;
  const exact = node.dataset.key === refusal.key;
  const message = html("p", { class: "error", id: "error" }, exact ? refusal.message : `${placeInForm(refusal.key)}: ${refusal.message}`);
  if (node.tagName === "DETAILS") return node.open ? node.firstChild.after(message) : node.firstChild.append(message);
  node.append(message);
  $("input, select", node)?.setAttribute("aria-invalid", "true");
  $("input, select", node)?.setAttribute("aria-errormessage", "error");
}

// An empty field shows the value that the analysis used for it.
export function showDefaults(used) {
  defaults = used;
  for (const [input, path] of inputs()) {
    const [field, own] = [fieldOf.get(input), used[path.join(".")]];
    const value = typeof own === "number" ? scaled(own, scaleOf(quantityOf(field))) : own;
    if (input.placeholder !== "needed" && input.tagName === "INPUT") update(input, "placeholder", value == null ? defaultOf(field) : figure(value, 6).replaceAll(",", ""));
  }
}

// After a change from outside the form.
export function showValues() {
  for (const [input, path] of inputs()) {
    const quantity = quantityOf(fieldOf.get(input));
    if (input.nextElementSibling.tagName === "SPAN") update(input.nextElementSibling, "textContent", unitOf(quantity));
    if (input !== document.activeElement && (get(path) === undefined || !input.hasAttribute("aria-invalid"))) update(input, "value", shownValue(get(path), quantity));
  }
}

$("#form").addEventListener("submit", (event) => event.preventDefault());
$("#form").addEventListener("focusin", ({ target }) => {
  $("#help").textContent = target.dataset.help ?? "";
  if (target.list?.id === "paths") target.list.replaceChildren(...inputs().map(([, path]) => html("option", { value: path.join(".") })));
});

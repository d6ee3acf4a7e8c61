// One value of a case as a row of the form. What is typed is kept as typed; the server reads it.

import { html, link } from "./dom.js";
import { upload } from "./server.js";
import { edit, get, isTable, set, state } from "./state.js";
import { displayed, scaleOf, stored, unitOf, units } from "./units.js";

const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
export const asNumber = (text) => (PLAIN_NUMBER.test(text.trim()) && Number.isFinite(+text) ? +text : text.trim());
// A comma without a space after it is a decimal comma.
export const items = (text) => text.replace(/^\[|\]$/g, "").split(/;|,\s/).map((item) => item.trim()).filter(Boolean);

const READ = {
  number: (text) => ({ true: true, false: false })[text] ?? asNumber(text),
  numbers: (text) => (items(text).length > 1 ? items(text).map(asNumber) : asNumber(items(text)[0] ?? text)),
  texts: items,
  flag: (text) => text === "true",
  file: (text) => (text.startsWith("[") ? parsed(text) : text),
};

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

export function asText(value) {
  if (Array.isArray(value) && !value.some((item) => item instanceof Object)) return value.join("; ");
  return value instanceof Object ? JSON.stringify(value) : String(value ?? "");
}

// A follower that swings rises by an angle.
export function quantityOf(field) {
  const { motion, torque } = state.case.driven ?? {};
  const swings = ["rise", "fall"].includes(field.key) && (motion ? motion === "rotating" : torque !== undefined);
  return swings ? { unit: "°", shown: {} } : field;
}

export function shownValue(value, quantity) {
  if (!scaleOf(quantity) || isTable(value)) return asText(value);
  return asText(Array.isArray(value) ? value.map((item) => (item instanceof Object ? item : displayed(item, quantity))) : displayed(value, quantity));
}

function readValue(text, field) {
  const scale = scaleOf(quantityOf(field));
  if (!scale) return (READ[field.type] ?? String)(text);
  const values = field.type === "numbers" ? items(text).map((item) => stored(item, scale)) : [];
  return values.length > 1 ? values : (values[0] ?? stored(text, scale));
}

export const title = (key) => (/[A-Z]/.test(key) || key.length < 3 ? key : key[0].toUpperCase() + key.slice(1).replaceAll("_", " "));

export const fieldOf = new WeakMap(); // by input
export const defaultOf = (field) => String(scaleOf(quantityOf(field))?.default ?? field.default);

export function inputFor(field, path, tidy = () => {}) {
  const id = path.join(".");
  const change = ({ target: { value } }) =>
    edit(() => {
      set(path, value.trim() ? readValue(value, field) : undefined);
      if (value.trim()) for (const other of field.replaces) set([...path.slice(0, -1), other]);
      tidy();
    }, { label: id, reshaped: false });
  const input = control(field, shownValue(get(path), quantityOf(field)));
  return Object.assign(input, { oninput: change });
}

export function row(field, path, tidy) {
  const id = path.join(".");
  const input = inputFor(field, path, tidy);
  fieldOf.set(input, field);
  input.id = `case.${id}`;
  Object.assign(input.dataset, { path: JSON.stringify(path), help: [field.help, field.default !== "" && `If empty: ${defaultOf(field)}.`].filter(Boolean).join(" ") });
  input.setAttribute("aria-description", field.help);
  const beside = field.type === "file" ? link("upload", () => choose(path)) : html("span", {}, unitOf(quantityOf(field)));
  const wide = ["name", "description", "objectives", "allow"].includes(field.key);
  return html("div", { class: wide ? "field wide" : "field", "data-key": id, title: field.help }, html("label", { for: input.id }, field.label), input, beside);
}

function control(field, text) {
  const choices = field.type === "flag" ? ["true", "false"] : field.choices;
  if (!choices) {
    const list = field.key === "material" && "materials";
    return html("input", { value: text, placeholder: field.required ? "needed" : defaultOf(field), list, spellcheck: "false" });
  }
  const options = [...new Set([...choices, text])].filter(Boolean).map((choice) => html("option", { selected: choice === text }, choice));
  return html("select", {}, html("option", { value: "" }, field.default === "" ? "–" : `(${field.default})`), options);
}

function choose(path) {
  const picker = html("input", { type: "file" });
  picker.onchange = async () => {
    const [file] = picker.files;
    const id = await upload(file);
    edit(() => {
      set(path, file.name);
      state.files[file.name] = id;
    });
  };
  picker.click();
}

// What a search may vary: a row for each path, with "low; high" or the case file's own form.
export function ranges(field, path, fieldAt) {
  // In metric a range is in its key's own unit, and so is the case file's form in both systems.
  const quantity = (key, inFileForm) => {
    const { unit = "", shown = {} } = quantityOf(fieldAt(key) ?? {});
    return { unit, shown: units() === "us" && !inFileForm ? shown : {} };
  };
  const read = (key, text) => {
    if (text.startsWith("{")) return parsed(text);
    const scale = scaleOf(quantity(key));
    const values = items(text).map((item) => (scale ? stored(item, scale) : asNumber(item)));
    return values.length === 2 ? values : { values: text.startsWith("standard") ? text : values };
  };
  const listed = (value) => (isTable(value) && Object.keys(value).join() === "values" && value.values.length !== 2 ? value.values : value);
  const box = html("div", { "data-key": path.join(".") }, html("p", { class: "caption" }, "Vary each path between low; high, or over three or more values."));
  const entries = new Map(); // by row, so that one that is not touched keeps its unrounded values
  const change = () => edit(() => set(path, Object.fromEntries([...entries.values()].filter(([key]) => key))), { label: "vary", reshaped: false });
  const line = (key, value) => {
    const showUnit = () => (unit.textContent = unitOf(quantity(name.value.trim(), range.value.trim().startsWith("{"))));
    const oninput = () => {
      entries.set(node, [name.value.trim(), read(name.value.trim(), range.value.trim())]);
      showUnit();
      change();
    };
    const name = html("input", { value: key, list: "paths", "aria-label": "Path to vary", oninput });
    const range = html("input", { value: shownValue(listed(value), quantity(key)), "aria-label": "Its range", oninput });
    const unit = html("span");
    const remove = () => {
      entries.delete(node);
      node.remove();
      change();
    };
    const node = html("div", { class: "field range", "data-key": [...path, key].join(".") }, name, range, unit, link("×", remove, { "aria-label": `Do not vary ${key}` }));
    entries.set(node, [key, value]);
    showUnit();
    return node;
  };
  const add = link("Add a variable", () => add.before(line("", "")) ?? add.previousSibling.firstChild.focus());
  box.append(...flattened(get(path) ?? {}).map(([key, value]) => line(key, value)), add);
  return box;
}

function flattened(table, prefix = "") {
  return Object.entries(table).flatMap(([key, value]) =>
    isTable(value) && !("values" in value || "between" in value) ? flattened(value, `${prefix}${key}.`) : [[prefix + key, value]]);
}

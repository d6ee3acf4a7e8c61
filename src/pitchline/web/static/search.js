// The choices of the Optimize tab. The server offers them; what is ticked goes into the case.

import { $, figure, html } from "./dom.js";
import { asNumber, items, shownValue } from "./fields.js";
import { withCase } from "./server.js";
import { edit, get, set, state } from "./state.js";
import { scaleOf, scaled, stored, unitOf } from "./units.js";

const box = $("#search");
const SERIES = { standard: "first-choice standard modules", "standard-2": "standard modules" };
let offer = null;
let offeredFor = null; // the case that the choices on the page belong to

const ticked = (rows) => rows.filter((row) => row.ticked);
const lacks = () => (offer.brief ? "" : !ticked(offer.goals).length ? "Tick at least one objective." : !ticked(offer.variables).length ? "Tick at least one variable." : "");
const isCurrent = () => offeredFor === JSON.stringify(state.case);

export async function showSearch() {
  if (isCurrent()) return;
  const asked = JSON.stringify(state.case);
  const answer = await (await withCase("/ui/search")).json();
  if (asked !== JSON.stringify(state.case) || isCurrent()) return;
  [offer, offeredFor] = [answer, asked];
  const columns = [
    column("Objectives", offer.brief ? "" : "Two or more give a choice of designs.", offer.goals.map(goalRow)),
    column("Variables", "What the search may change, and how far.", variableGroups()),
    column("Requirements", "What every design must meet.", offer.limits.map(limitRow)),
  ];
  $("#choices").replaceChildren(...columns.filter(Boolean));
  $("#purpose").textContent = offer.purpose ? `${offer.brief ? "Optimize finds" : "As ticked, Optimize finds"} ${offer.purpose}.` : "";
  $("#purpose").className = "";
}

// Before a run: the ready choice is in the case only from here on. Says whether it can run.
export async function takeChoices() {
  await showSearch();
  if (!isCurrent()) return false;
  if (!offer.brief && !state.case.optimize) storeChoices();
  return !lacks();
}

// A case with half a search would be refused, so it holds none until the choice is whole.
function storeChoices(edited) {
  edit(() => {
    const [objectives, variables] = [ticked(offer.goals).map((goal) => goal.objective), ticked(offer.variables)];
    if (lacks()) set(["optimize"]);
    else if (objectives.length) set(["optimize", "objectives"], objectives);
    if (!lacks() && !offer.brief) {
      set(["optimize", "vary"], Object.fromEntries(variables.map(({ path, range }) => [path, structuredClone(range)])));
      const ratio = variables.find((variable) => variable.keeps_ratio)?.keeps_ratio;
      if (ratio) set(["optimize", "ratio"], get(["optimize", "ratio"]) ?? ratio);
      else if (edited?.keeps_ratio) for (const key of ["ratio", "ratio_tolerance"]) set(["optimize", key]);
    }
    for (const row of offer.limits) {
      const path = ["require", row.key];
      if (!row.ticked) set(path);
      else if (row === edited || get(path) === undefined) set(path, row.limit);
    }
    if (!Object.keys(state.case.require ?? {}).length) set(["require"]);
    offeredFor = JSON.stringify(state.case);
  }, { label: "search" });
  if (offer.brief) return;
  $("#purpose").textContent = lacks();
  $("#purpose").className = "error";
}

const column = (title, help, rows) => rows.length > 0 && html("fieldset", {}, html("legend", {}, title), help && html("p", { class: "caption" }, help), rows);

function choice(row, note, fields = [], disabled = false) {
  const tick = html("input", { type: "checkbox", checked: row.ticked, disabled, "aria-label": row.group ? `${row.group}: ${row.label}` : row.label });
  tick.addEventListener("change", () => {
    row.ticked = tick.checked;
    storeChoices(row);
  });
  // Typing a value means that it is wanted.
  const oninput = () => {
    row.ticked = tick.checked = true;
    storeChoices(row);
  };
  return html("div", { class: "choice" }, html("label", {}, tick, html("span", {}, row.label, note && html("small", {}, note))), html("div", { oninput }, fields));
}

const goalRow = (goal) => choice(goal, goal.note, [], goal.note === "always");
const present = ({ now, quantity }) => (now == null ? "" : `now ${figure(scaled(now, scaleOf(quantity)))}`);
const unit = ({ quantity }) => html("span", { class: "unit" }, unitOf(quantity));
const read = (text, quantity) => (scaleOf(quantity) ? stored(text, scaleOf(quantity)) : asNumber(text));

// An emptied field keeps its first value, and shows it in grey.
function number(row, name, first, take) {
  const text = shownValue(first, row.quantity);
  const oninput = ({ target: { value } }) => take(value.trim() ? read(value, row.quantity) : first);
  return html("input", { value: text, placeholder: text, "aria-label": [row.group && `${row.group}: `, row.label, name].join(""), oninput });
}

function limitRow(row) {
  if (typeof row.limit === "string") return choice(row, "");
  return choice(row, present(row), [row.bound, number(row, `, ${row.bound}`, row.limit, (value) => (row.limit = value)), unit(row)]);
}

function variableRow(row) {
  const { range, quantity } = row;
  const notes = [present(row), SERIES[range.values], range.step && `in steps of ${shownValue(range.step, quantity)}`, row.keeps_ratio && "the wheel follows"];
  const note = notes.filter(Boolean).join("; ");
  const ends = Array.isArray(range) ? range : range.between;
  if (ends) return choice(row, note, [number(row, ", from", ends[0], (low) => (ends[0] = low)), "to", number(row, ", to", ends[1], (high) => (ends[1] = high)), unit(row)]);
  if (!Array.isArray(range.values)) return choice(row, note);
  const first = range.values;
  const oninput = ({ target: { value } }) => (range.values = items(value).length ? items(value).map((item) => read(item, quantity)) : first);
  const text = shownValue(first, quantity);
  return choice(row, note, [html("input", { class: "list", value: text, placeholder: text, "aria-label": `${row.label}, values`, oninput }), unit(row)]);
}

// Of several stages, each shows what is ticked and folds the rest.
function variableGroups() {
  const groups = [...new Set(offer.variables.map((row) => row.group))].map((name) => [name, offer.variables.filter((row) => row.group === name)]);
  if (groups.length < 2) return offer.variables.map(variableRow);
  return groups.map(([name, rows]) => {
    const others = rows.filter((row) => !row.ticked);
    return [html("h3", {}, name || "Others"), ticked(rows).map(variableRow), others.length > 0 && html("details", {}, html("summary", {}, `${others.length} more`), others.map(variableRow))];
  });
}

export const foldChoices = (folded) => (box.open = !folded);

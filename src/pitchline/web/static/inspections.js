// The table of inspections, from which the hours left are found.

import { $, html, link } from "./dom.js";
import { askJson, withCase } from "./server.js";
import { edit, set, state, steps } from "./state.js";
import { displayed, scaleOf, stored, unitOf, units } from "./units.js";

const COLUMNS = { hours: "hours run", gear: "gear", depth: "deepest wear" };
const body = $("#inspections tbody");
const message = $("#inspections .error");
let depth; // the quantity
let gears = [];
let built = null; // what the table shows, so that typing does not rebuild it

export const useDepth = (given) => (depth = given);
const read = (column, text) => (column === "depth" && scaleOf(depth) ? stored(text, scaleOf(depth)) : text);
const shown = (column, text) => (column === "depth" && scaleOf(depth) ? displayed(text, depth) : text);
const rows = () => (state.inspections?.length ? state.inspections : [blank()]);
const blank = (gear = "") => ({ hours: "", gear, depth: "" });
const cell = (index, column) => $(`[name="${column}"]`, body.rows[index] ?? body);

// A short name such as "driver" stands for the one gear that ends in it.
function gearNamed(name) {
  if (!name) return gears[0] ?? "";
  const path = name.toLowerCase().replace(/[\s_-]+/g, ".");
  const matches = gears.filter((gear) => gear === path || gear.endsWith(`.${path}`));
  return matches.length === 1 ? matches[0] : name;
}

export const inspections = () => rows().map((row) => ({ ...row, gear: gearNamed(row.gear) }));

function change(update, label = null) {
  const changed = inspections();
  update(changed);
  if (label) built = JSON.stringify([gears, units(), changed]);
  showInspectionError(null);
  edit(() => (state.inspections = changed), { label, reshaped: false });
}

function build() {
  const wanted = JSON.stringify([gears, units(), inspections()]);
  if (wanted === built) return;
  built = wanted;
  $("#depth-unit").textContent = unitOf(depth);
  showInspectionError(null);
  body.replaceChildren(...inspections().map((row, index) => {
    const control = (column) => {
      const oninput = ({ target }) => change((all) => (all[index][column] = read(column, target.value)), `inspections.${index}.${column}`);
      const shared = { name: column, "aria-label": `Row ${index + 1}, ${COLUMNS[column]}`, oninput };
      if (column !== "gear") return html("input", { ...shared, value: shown(column, row[column]), onpaste: (event) => paste(event, index, column), onkeydown: runOnEnter });
      return html("select", shared, [...new Set([...gears, row.gear])].map((gear) => html("option", { value: gear, selected: gear === row.gear }, gear.replaceAll(".", " "))));
    };
    const remove = () => {
      change((all) => all.splice(index, 1));
      $("#add-inspection").focus();
    };
    return html("tr", {}, Object.keys(COLUMNS).map((column) => html("td", {}, control(column))), html("td", {}, link("Remove", remove, { "aria-label": `Remove row ${index + 1}` })));
  }));
}

function runOnEnter(event) {
  if (event.key !== "Enter") return;
  event.preventDefault(); // or the same key would press Cancel, which takes the focus
  $('[data-panel="fit"] .start').click();
}

// Several cells fill the table from this row on. One cell is left to the browser.
async function paste(event, index, column) {
  const text = event.clipboardData.getData("text");
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim());
  // A comma before a letter parts cells; between digits it may be a decimal comma.
  const separator = [/\t/, /;/].find((mark) => mark.test(text)) ?? (/,\s*[a-z]/i.test(text) ? /,/ : null);
  if (lines.length < 2 && !separator) return;
  event.preventDefault();
  try {
    const headed = /^\W*[a-z]/i.test(lines[0] ?? "");
    const pasted = headed ? await askJson("/ui/inspections/pasted", { method: "POST", body: text }) : lines.map((line) => pastedRow(separator ? line.split(separator) : [line], column));
    change((all) => pasted.forEach((row, offset) => (all[index + offset] = { ...(all[index + offset] ?? blank(all[index].gear)), ...row })));
    cell(index, column).focus();
  } catch (refusal) {
    showInspectionError({ key: "inspections", message: refusal.message });
  }
}

function pastedRow(cells, column) {
  const names = { 1: [column], 2: ["hours", "depth"], 3: Object.keys(COLUMNS) }[cells.length];
  if (!names) throw new Error(`A pasted row has ${cells.length} cells. Paste hours, gear and depth; or hours and depth.`);
  return Object.fromEntries(names.map((name, index) => [name, read(name, cells[index].trim())]));
}

// Whether the refusal was about this table.
export function showInspectionError(refusal) {
  const [table, number, column] = refusal?.key?.split(".") ?? [];
  const here = table === "inspections";
  $("[aria-invalid]", body)?.removeAttribute("aria-invalid");
  message.hidden = !here;
  message.textContent = here ? (column ? `Row ${number}, ${COLUMNS[column]}: ` : "") + refusal.message : "";
  if (here && column) {
    cell(number - 1, column).setAttribute("aria-invalid", "true");
    cell(number - 1, column).focus();
  }
  return here;
}

export function offerFitted(values) {
  const button = $("#use-fitted");
  button.hidden = !values;
  button.onclick = () => {
    edit(() => Object.entries(values).forEach(([path, value]) => set(steps(path), Number(value.toPrecision(4)))));
    button.hidden = true;
    $('[data-panel="fit"] .start').click();
  };
}

export async function showInspections() {
  if (state.tab !== "fit") return;
  build();
  gears = await withCase("/ui/inspections/gears").then((response) => response.json(), () => gears);
  build();
}

$("#add-inspection").addEventListener("click", () => {
  change((all) => all.push(blank(all.at(-1).gear)));
  cell(rows().length - 1, "hours").focus();
});

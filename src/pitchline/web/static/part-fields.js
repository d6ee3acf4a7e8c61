// The few values of each stage and gear that a tab needs, so that nobody hunts for them in the form.

import { $, html } from "./dom.js";
import { inputFor, quantityOf } from "./fields.js";
import { fieldAt } from "./form.js";
import { isTable, state } from "./state.js";
import { unitOf } from "./units.js";

const ROLES = ["driver", "driven", "sun", "planet", "ring"];
// In place of defaults whose words are too long for a cell.
const IF_EMPTY = { thickness_tolerance: "none", teeth_spanned: "automatic", ball_diameter: "automatic" };

const stages = () => (Array.isArray(state.case.stage) ? state.case.stage : []).map((table, index) => ({ name: `Stage ${index + 1}`, path: ["stage", index + 1], table })).filter(({ table }) => isTable(table));
const bodies = ({ name, path, table }) => ROLES.filter((role) => isTable(table[role])).map((role) => ({ name: name ? `${name} ${role}` : fieldAt(role).label, path: [...path, role], table: table[role] }));
const takes = ({ table }, key) => !(key === "center_distance_tolerance" && table.idler) && !(key === "teeth_spanned" && table.teeth === "rack");

function grid(parts, keys) {
  const field = ({ path }, key) => fieldAt([...path, key].join("."));
  const heading = (key) => [field(parts[0], key).label, unitOf(quantityOf(field(parts[0], key)))].filter(Boolean).join(", ");
  const input = (part, key) => {
    const { label, help } = field(part, key);
    const node = Object.assign(inputFor(field(part, key), [...part.path, key]), { ariaLabel: `${part.name}: ${label}`, title: help });
    return Object.assign(node, { placeholder: IF_EMPTY[key] ?? node.placeholder });
  };
  return parts.length ? html("table", {},
    html("tr", {}, html("td"), keys.map((key) => html("th", {}, heading(key)))),
    parts.map((part) => html("tr", {}, html("th", { scope: "row" }, part.name), keys.map((key) => html("td", {}, takes(part, key) && input(part, key)))))) : "";
}

function show(box, ...grids) {
  if (!box.contains(document.activeElement)) box.replaceChildren(...grids); // what is being typed stays
}

export const showTolerances = () => show($("#tolerances"),
  grid(stages(), ["accuracy_grade", "center_distance_tolerance"]),
  grid(stages().flatMap(bodies), ["thickness_tolerance", "teeth_spanned", "ball_diameter"]));

export const showWearLimits = () => show($("#wear-limits"), grid((state.case.stage ? stages() : [{ path: [], table: state.case }]).flatMap(bodies), ["wear_limit"]));

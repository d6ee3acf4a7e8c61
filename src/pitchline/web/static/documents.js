// Opening and saving cases.

import { $, download, html, link, menu } from "./dom.js";
import { clearJobs, finished } from "./jobs.js";
import { Refusal, ask, askJson, upload, withCase } from "./server.js";
import { NOTES, newCases } from "./starters.js";
import { edit, state } from "./state.js";
import { units, withUnits } from "./units.js";

const CASE_FILE = /\.(toml|json|rexs[jz]?)$/i;
const EXPORTS = { ".json": "The case, as JSON", ".rexs": "A model for other gear tools, as XML", ".rexsj": "A model for other gear tools, as JSON", ".dxf": "Outlines, true to scale", ".xlsx": "Gear data for the drawings" };

export async function open(opened, uploaded = {}) {
  const files = { ...uploaded };
  for (const [name, coded] of Object.entries(opened.files ?? {})) {
    files[name] = await upload(new Blob([Uint8Array.from(atob(coded), (letter) => letter.charCodeAt(0))]));
  }
  clearJobs();
  edit(() => Object.assign(state, { case: opened.case, source: opened.source ?? null, name: opened.name ?? "case", files, inspections: [], stage: 1, load: 1, tab: "analyze" }));
  const notes = html("div", { class: "warnings" });
  notes.innerHTML = opened.notes_html ?? ""; // escaped by the server's template
  $("#notes").hidden = !opened.notes_html;
  $("#notes").replaceChildren(link("Close these notes on the import", () => ($("#notes").hidden = true)), notes);
}

// Files that are no case, and a clutch beside a gearbox, are side files.
async function openFiles(files) {
  const cases = [];
  const uploaded = {};
  for (const file of files) {
    if (CASE_FILE.test(file.name)) {
      const opened = await askJson(`/ui/open?name=${encodeURIComponent(file.name)}`, { method: "POST", body: file }).catch((refusal) => {
        throw new Refusal({ message: `${file.name}: ${refusal.message}` });
      });
      cases.push({ ...opened, name: file.name.replace(CASE_FILE, "") });
    }
    if (files.length > 1 || !cases.length) uploaded[file.name] = await upload(file);
  }
  const main = cases.find((opened) => opened.case.kind !== "clutch") ?? cases[0];
  if (main) await open(main, uploaded);
  else edit(() => Object.assign(state.files, uploaded));
}

async function save(suffix) {
  const response = await withCase(`/ui/save?suffix=${suffix}`, { source: state.source });
  download(await response.blob(), state.name + suffix);
}

async function saveReport() {
  const job = finished[state.tab];
  const response = await (job ? ask(`/ui/jobs/${job.id}/report?units=${units()}`) : withCase("/ui/report"));
  download(await response.blob(), `${state.name}${job ? `-${state.tab}` : ""}.html`);
}

// A file of the user's states its own units; a new case or an example follows the switch.
const inShownUnits = (opened) => (units() === "us" ? { ...opened, case: withUnits(opened.case, "us") } : opened);

export function setUpDocuments(examples) {
  menu($("#new"), Object.keys(newCases()).map((label) => [label, NOTES[label], () => open(inShownUnits({ case: newCases()[label] }))]));
  menu($("#examples"), Object.entries(examples).map(([name, note]) => [name, note, async () => open(inShownUnits(await askJson(`/ui/examples/${name}`)))]));
  menu($("#export"), Object.entries(EXPORTS).map(([suffix, note]) => [`${note} (${suffix})`, "", () => save(suffix)]));
  $("#open").addEventListener("click", () => $("#opened").click());
  $("#opened").addEventListener("change", ({ target }) => openFiles([...target.files]).finally(() => (target.value = "")));
  $("#download-case").addEventListener("click", () => save(".toml"));
  $("#download-workbook").addEventListener("click", () => save(".xlsx"));
  $("#download-dxf").addEventListener("click", () => save(".dxf"));
  $("#download-report").addEventListener("click", saveReport);
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    openFiles([...event.dataTransfer.files]);
  });
}

// Keeps the page in step with the case.

import { open, setUpDocuments } from "./documents.js";
import { $, link, update } from "./dom.js";
import { buildForm, kind, placeInForm, reveal, showDefaults, showError, showValues, useSchema } from "./form.js";
import { showInspections, useDepth } from "./inspections.js";
import { markOutdated, showJobsInUnits } from "./jobs.js";
import { showTolerances, showWearLimits } from "./part-fields.js";
import { chartsOf, drawCharts, showAnswers, showResult, showSections } from "./results.js";
import { showSearch } from "./search.js";
import { Refusal, askJson, dropUnusedFiles, withCase } from "./server.js";
import { showSliders, showStages } from "./sliders.js";
import { newCases } from "./starters.js";
import { edit, events, snapshot, state, store, undo } from "./state.js";
import { showPair } from "./turning-pair.js";
import { showStage } from "./turning.js";
import { switchUnits, units, unitsOf, withUnits } from "./units.js";

const REST = 200; // ms without a change, after which the slower results follow a slider
const USUAL_LOADING = 3; // questions of a second each; a solver that takes more is compiling
const solverReady = waitForSolver();
const design = $('[data-panel="analyze"]');
const contact = $('[data-panel="contact"]');
const drawing = $('[data-panel="drawing"]');
const wholeDuty = $("#whole-duty");
const tabs = [...document.querySelectorAll('[role="tab"]')];
let resting = null;
let reportOf = null;
let asking = false;
let changedMeanwhile = false;
let chartsInView = true;
let chartsBehind = false; // those of a gearbox wait for the sliders to rest while nobody sees them

function showProblem(refusal) {
  $("#problem").hidden = !refusal;
  $("#problem").replaceChildren(refusal?.key ? link(placeInForm(refusal.key), () => reveal(refusal.key) ?? showError(refusal)) : "", refusal?.message ?? "");
  showError(refusal);
}

const askAbout = async (route, view) => (await withCase(route, { case: view.case, files: view.files })).json();
const askDesign = (view = state, charts = true) => askAbout(`/ui/view?stage=${view.stage}&charts=${charts}`, view);
const askAnswers = (view = state) => askAbout("/ui/answers", view);
const askContact = (view = state) => askAbout(`/ui/contact?stage=${view.stage}&load=${view.load}`, view);

// One request at a time; changes during it go into the next.
async function refresh() {
  if (asking) return void (changedMeanwhile = true);
  asking = true;
  resting = clearTimeout(resting);
  document.body.setAttribute("aria-busy", "true");
  do {
    changedMeanwhile = false;
    const panel = { contact, drawing }[state.tab] ?? design;
    try {
      await repinInShownUnits();
      if (panel === contact) showContact(await solverReady.then(() => askContact()));
      else if (panel === drawing) showDrawing(await askAbout("/ui/drawing", state));
      else {
        const charts = chartsInView || !state.case.stage || !$(".sections", design).firstChild;
        showDesign(await askDesign(state, charts), charts);
      }
      showProblem(null);
      panel.classList.remove("stale");
      if (state.tab === "report" && !changedMeanwhile) await showReport();
      if (state.tab === "optimize" && !changedMeanwhile) await showSearch();
    } catch (refusal) {
      showProblem(refusal);
      panel.classList.add("stale");
      if (state.tab === "optimize") await showSearch().catch(() => {}); // a first guess need not be feasible
    }
    $("#pin").disabled = panel.classList.contains("stale");
  } while (changedMeanwhile);
  asking = false;
  document.body.removeAttribute("aria-busy");
  const incomplete = state.tab === "contact" || (state.tab === "analyze" && $(".pending", design));
  if (incomplete && $("#problem").hidden) resting = setTimeout(followWithAllAnswers, REST);
}

async function followWithAllAnswers() {
  const turn = resting;
  if (chartsBehind && state.tab === "analyze") {
    const whole = await askDesign().catch(() => null);
    if (turn !== resting) return;
    if (whole) showSections(design, whole, state.pinned);
    chartsBehind = !whole;
  }
  await solverReady;
  if (turn !== resting) return;
  const outcome = await askAnswers().catch((refusal) => refusal);
  if (turn !== resting) return;
  if (outcome instanceof Error) return showProblem(outcome);
  showHeadAndDefaults(outcome);
  showAnswers(state.tab === "contact" ? wholeDuty : design, outcome, state.pinned);
  wholeDuty.classList.remove("behind");
}

function showContact(result) {
  wholeDuty.classList.add("behind");
  showResult(contact, result, state.pinned?.contact);
  showStages(contact, result?.stages ?? 0);
  if (!changedMeanwhile) showSliders(contact, result?.sliders ?? []);
}

// Both tabs are pinned together, from the case as it stands at the click.
async function pin(pinned = snapshot(), { stage = 1, load = 1 } = state) {
  const view = { ...pinned, stage, load };
  const [{ answers }, ofDesign, ofContact] = await Promise.all([askAnswers(view), askDesign(view), view.case.stage && askContact(view)]);
  return { document: pinned, stage, load, answers, charts: chartsOf(ofDesign), contact: ofContact && { answers: ofContact.answers, charts: chartsOf(ofContact) } };
}

// Its curves share the axes of the next design's. One that cannot be analysed again is unpinned.
async function repinInShownUnits() {
  const old = state.pinned;
  if (!old || unitsOf(old.document.case) === units()) return;
  const again = await pin({ ...old.document, case: withUnits(old.document.case, units()) }, old).catch(() => null);
  if (state.pinned !== old) return;
  state.pinned = again;
  store();
  showTab();
}

// The page waits here, since a request that waited in the server would keep it from stopping.
async function waitForSolver() {
  for (let asked = 1; !(await askJson("/ui/ready").catch(() => true)); asked++) $("#compiling").hidden = asked < USUAL_LOADING;
  $("#compiling").hidden = true;
}

function showHeadAndDefaults(result) {
  Object.assign($("#description"), { textContent: state.case.description ?? "", hidden: !state.case.description });
  update($("#headline"), "textContent", result?.headline ?? state.case.name ?? "");
  update(document, "title", `${state.case.name || state.name} · Pitchline`);
  showDefaults(result?.defaults ?? {});
}

function showDesign(result, withCharts) {
  showHeadAndDefaults(result);
  $("#live").hidden = !result?.turning;
  (withCharts ? showResult : showAnswers)(design, result, state.pinned);
  chartsBehind = !withCharts;
  if (!result?.turning) return;
  showStages(design, result.stages ?? 0);
  if (!changedMeanwhile) showSliders(design, result.sliders);
  (result.turning.gears ? showStage : showPair)(result.turning);
}

function showDrawing(result) {
  showHeadAndDefaults(result);
  showResult(drawing, result);
}

async function showReport() {
  const wanted = JSON.stringify([state.case, state.files]);
  if (reportOf === wanted) return;
  $("#status").textContent = "Writing the report…";
  try {
    // In a srcdoc, a plain link to a section would load the workbench itself.
    $("#report").srcdoc = (await (await withCase("/ui/report")).text()).replaceAll('<a href="#', '<a href="about:srcdoc#');
    reportOf = wanted;
  } finally {
    $("#status").textContent = "";
  }
}

function showTab() {
  const offered = [...kind().jobs, ...(state.case.stage ? ["contact", "drawing"] : []), ...(kind().jobs.includes("analyze") ? ["report"] : [])];
  if (!offered.includes(state.tab)) state.tab = offered[0];
  for (const tab of tabs) {
    const chosen = tab.dataset.tab === state.tab;
    Object.assign(tab, { hidden: !offered.includes(tab.dataset.tab), tabIndex: chosen ? 0 : -1, ariaSelected: chosen });
    $(`[data-panel="${tab.dataset.tab}"]`).hidden = !chosen;
  }
  $("#pin").hidden = !["analyze", "contact"].includes(state.tab);
  update($("#pin"), "textContent", state.pinned ? "Unpin" : "Pin");
  $("#restore").hidden = !state.pinned || $("#pin").hidden;
  $("#undo").disabled = !state.undo.length;
  if (state.tab === "drawing") showTolerances();
  if (state.tab === "fit") showWearLimits();
  showInspections();
}

function chooseTab(tab) {
  state.tab = tab.dataset.tab;
  store();
  showTab();
  tab.focus();
  if (!["wear", "fit"].includes(state.tab)) refresh();
}

function follow({ detail: { reshaped } }) {
  reshaped ? buildForm() : showValues();
  showTab();
  for (const button of $("#units").children) button.ariaPressed = button.value === units();
  markOutdated();
  showJobsInUnits();
  refresh();
}

for (const tab of tabs) {
  tab.addEventListener("click", () => chooseTab(tab));
  tab.addEventListener("keydown", ({ key }) => {
    const offered = tabs.filter(({ hidden }) => !hidden);
    const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
    if (step) chooseTab(offered.at((offered.indexOf(tab) + step) % offered.length));
  });
}
$("#pin").addEventListener("click", async () => {
  state.pinned = state.pinned ? null : await pin();
  store();
  showTab();
  refresh();
});
$("#restore").addEventListener("click", () => edit(() => Object.assign(state, structuredClone(state.pinned.document))));
for (const button of $("#units").children) button.addEventListener("click", () => switchUnits(button.value));
$("#undo").addEventListener("click", undo);
events.addEventListener("change", follow);
events.addEventListener("view", refresh);
events.addEventListener("unsaved", () => ($("#status").textContent = "The browser cannot store this case: download it before you reload."));
// The first 100 px hold only a heading and a caption.
new IntersectionObserver((entries) => (chartsInView = entries.at(-1).isIntersecting), { rootMargin: "0px 0px -100px" }).observe($(".sections", design));
addEventListener("resize", () => drawCharts($(`[data-panel="${state.tab}"]`), { analyze: state.pinned, contact: state.pinned?.contact }[state.tab]));
addEventListener("unhandledrejection", (event) => {
  if (!(event.reason instanceof Refusal)) return;
  event.preventDefault();
  showProblem(event.reason);
});

const start = await askJson("/ui/start");
useSchema(start.schema);
useDepth(start.schema.wear_depth);
setUpDocuments(start.examples);
await dropUnusedFiles();
// The case named on the command line opens once; after that, its edits count.
const fresh = start.opened && start.digest !== state.digest;
state.digest = start.digest ?? state.digest;
if (fresh) await open(start.opened);
else if (state.case) follow({ detail: { reshaped: true } });
else await open({ case: newCases()["Gear pair"] });
